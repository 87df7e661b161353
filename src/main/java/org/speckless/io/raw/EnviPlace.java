package org.speckless.io.raw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Words;
import org.speckless.image.ground.WellKnownText;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Opening;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** The georeferencing of an ENVI header, whose pixels count from 1 at the first one's corner. */
public final class EnviPlace {
    private EnviPlace() {}

    static Place of(Header header, Opening opening) {
        if (header.has("rpc info")) {
            opening.note("The header's RPC model is not kept; gdal_translate turns it into a TIFF that keeps it.");
        }
        Crs crs = Crs.parse(header.text("coordinate system string"));
        if (!header.has("map info")) {
            return header.has("geo points") ? controlPoints(header) : Place.NONE;
        }
        List<String> words = new ArrayList<>();
        Header named = new Header(header.file);
        for (String word : header.word("map info").split(",", -1)) {
            if (word.contains("=")) {
                named.put(word.split("=", 2)[0], word.split("=", 2)[1]);
            } else {
                words.add(word.trim());
            }
        }
        boolean isUtm = words.get(0).equals("utm");
        long numbers =
                words.stream().filter(word -> Texts.toNumber(word) != null).count();
        if (words.size() < 7 || numbers > (isUtm || words.get(0).startsWith("state plane") ? 7 : 6)) {
            throw header.file.problem(
                    "has a map info with the wrong count of numbers; correct it, with a point in place of any decimal comma.");
        }
        double[] values = words.subList(1, 7).stream()
                .mapToDouble(word -> Texts.number(word, "map info", header.file))
                .toArray();
        crs = crs.isKnown() ? crs : crsOf(words);
        if (!crs.isKnown() && !words.get(0).equals("arbitrary")) {
            opening.note("The header names its projection, " + Words.quoted(words.get(0))
                    + ", without defining it, so only the grid is kept.");
        }
        double unit = unit(named.word("units"), crs);
        Arrays.setAll(values, i -> i < 2 ? values[i] : unit * values[i]);
        return Place.NONE
                .withGrid(grid(values, Math.toRadians(named.number("rotation", 0))))
                .withCrs(crs);
    }

    /** In the system's own unit. A system that is defined in words has the header's. */
    private static double unit(String name, Crs crs) {
        if (crs.unit().equals("degree")) {
            return name.equals("radians")
                    ? Math.toDegrees(1)
                    : name.equals("minutes") ? 1.0 / 60 : name.equals("seconds") ? 1.0 / 3600 : 1;
        }
        return crs.unit().equals("m") && Spacing.metres(name) > 0 ? Spacing.metres(name) : 1;
    }

    /** From a pixel, its place, and the pixel size. */
    private static double[] grid(double[] values, double rotation) {
        double cosine = Math.cos(rotation);
        double sine = Math.abs(rotation) == Math.PI ? 0 : Math.sin(rotation);
        // A half turn is how GDAL writes a grid that runs south to north.
        double across = Math.abs(rotation) == Math.PI ? 1 : cosine;
        double[] grid = {0, across * values[4], sine * values[4], 0, sine * values[5], -cosine * values[5]};
        grid[0] = values[2] - (values[0] - 1) * grid[1] - (values[1] - 1) * grid[2];
        grid[3] = values[3] - (values[0] - 1) * grid[4] - (values[1] - 1) * grid[5];
        return grid;
    }

    private static Crs crsOf(List<String> words) {
        if (words.stream().noneMatch(word -> word.matches("wgs.?(19)?84"))) {
            return Crs.NONE;
        }
        if (words.get(0).equals("utm") && words.size() > 8 && words.get(7).matches("\\d\\d?")) {
            return Crs.utm(Integer.parseInt(words.get(7)), words.get(8).startsWith("s"));
        }
        return words.get(0).startsWith("geographic") ? Crs.of(Crs.WGS_84, true) : Crs.NONE;
    }

    /** Each is a column, a row, a latitude and a longitude. */
    private static Place controlPoints(Header header) {
        String text = header.text("geo points");
        double[] values = Texts.listed(text, text.split(",", -1).length / 4 * 4, "geo points", header.file);
        double[] points = IntStream.range(0, values.length / 4)
                .mapToObj(i -> DoubleStream.of(
                        values[4 * i] - 1, values[4 * i + 1] - 1, 0, values[4 * i + 3], values[4 * i + 2], 0))
                .flatMapToDouble(Function.identity())
                .toArray();
        return Place.NONE.withPoints(points).withCrs(Crs.of(Crs.WGS_84, true));
    }

    /** The header's lines for a place, with a note of what they cannot hold. */
    public static String text(Place place, Consumer<String> notes) {
        double[] grid = place.grid();
        if (grid.length == 0) {
            return pointsAsText(place, notes);
        }
        boolean southUp = grid[1] > 0 && grid[5] > 0 && grid[2] == 0 && grid[4] == 0;
        double rotation = southUp ? Math.PI : Math.atan2(grid[2], grid[1]);
        double[] values = {1, 1, grid[0], grid[3], Math.hypot(grid[1], grid[2]), Math.hypot(grid[4], grid[5])};
        double[] again = grid(values, rotation);
        if (IntStream.range(0, 6).anyMatch(i -> Math.abs(again[i] - grid[i]) > 1e-9 * (values[4] + values[5]))) {
            notes.accept(
                    "ENVI cannot hold a sheared or mirrored grid, so the result has no map position; a TIFF keeps it.");
            return "";
        }
        String wkt = WellKnownText.of(place.crs);
        if (place.crs.isKnown() && wkt.isEmpty()) {
            notes.accept(
                    "The projection cannot be spelt out for ENVI, so the result has only the grid; a TIFF keeps both.");
        }
        return "map info = {" + mapInfo(place.crs, Words.exact(values, ", "))
                + (rotation == 0 ? "" : ", rotation=" + Words.exact(Math.toDegrees(rotation))) + "}\n"
                + (wkt.isEmpty() ? "" : "coordinate system string = {" + wkt.replaceAll("[{}]", "_") + "}\n");
    }

    private static String mapInfo(Crs crs, String numbers) {
        int code = crs.code();
        if ((code / 100 == 326 || code / 100 == 327) && code % 100 >= 1 && code % 100 <= 60) {
            return "UTM, " + numbers + ", " + code % 100 + (code > 32700 ? ", South" : ", North") + ", WGS-84";
        }
        return (crs.isGeographic() ? "Geographic Lat/Lon, " : crs.isKnown() ? "Projected, " : "Arbitrary, ")
                + numbers
                + (code == Crs.WGS_84 ? ", WGS-84" : "");
    }

    private static String pointsAsText(Place place, Consumer<String> notes) {
        double[] all = place.withCrs(place.crs).points;
        if (all.length == 0 || !place.crs.isGeographic()) {
            if (place.isKnown()) {
                notes.accept(
                        "ENVI holds only control points in degrees, so the result has no map position; a TIFF keeps it.");
            }
            return "";
        }
        return IntStream.range(0, all.length / Place.POINT)
                .map(point -> point * Place.POINT)
                .mapToObj(at ->
                        Words.exact(new double[] {all[at] + 1, all[at + 1] + 1, all[at + 4], all[at + 3]}, ", "))
                .collect(Collectors.joining(",\n", "geo points = {\n", "}\n"));
    }
}
