package org.speckless.io.cf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Place;
import org.speckless.image.rows.Rows;
import org.speckless.io.BandStack;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Turning;
import org.speckless.io.source.Bytes;

/** An array as a picture, by the CF conventions that NISAR and netCDF follow. */
public final class CfPicture {
    /** netCDF's defaults for cells that were never written, by SampleFormat's order. Bytes have none. */
    private static final double[] FILLS = {
        Double.NaN,
        Double.NaN,
        65535,
        -32767,
        4294967295.0,
        -2147483647,
        0x1p64,
        -0x1p63,
        Double.NaN,
        9.969209968386869e36,
        9.969209968386869e36
    };

    private final Variable variable;
    private final CfAxes axes;
    private final Place place;
    private final Raster raster;

    private CfPicture(Variable variable) {
        this.variable = variable;
        axes = new CfAxes(variable);
        // MATLAB stores by columns, so its axes come in reverse.
        boolean byColumns = !variable.text("MATLAB_class").isEmpty();
        Raster stored = byColumns
                ? Turning.upright(variable.read(matlabsLetters(variable.sizes())), Turning.TRANSPOSED)
                : variable.read(axes.letters);
        Place given = CfGrid.of(variable, axes, stored.stored.bounds());
        double[] grid = given.grid();
        boolean southUp = grid.length > 0 && grid[5] > 0;
        raster = southUp ? Turning.upright(stored, Turning.UPSIDE_DOWN) : stored;
        place = southUp
                ? given.withGrid(grid[0], grid[1], 0, grid[3] + grid[5] * stored.stored.bounds().height, 0, -grid[5])
                : given;
    }

    /** Its third axis holds colours if it is short, and its last is time. */
    private static String matlabsLetters(int[] sizes) {
        int rank = sizes.length;
        boolean colours = rank == 5 || (rank > 2 && sizes[rank - 3] <= 4);
        return (colours ? "tzc".substring(0, rank - 3) + "c" : "tz".substring(0, rank - 2)) + "yx";
    }

    /** The arrays that the user named, with commas between them, as the bands of one picture. */
    public static Raster chosen(SortedMap<String, Variable> pictures, Bytes file, Opening opening) {
        if (pictures.isEmpty()) {
            throw file.problem(
                    "holds no array of numbers with two to five dimensions; name a file that holds a picture.");
        }
        List<String> names = new ArrayList<>(pictures.keySet());
        // ICEYE keeps the parts of its one complex picture apart.
        boolean parts = opening.reading.dataset.isEmpty() && names.containsAll(Arrays.asList("/s_i", "/s_q"));
        List<Raster> layers = Stream.of((parts ? "/s_i,/s_q" : opening.reading.dataset).split(",", -1))
                .map(name -> Objects.requireNonNull(pictures.get(names.get(opening.choose(names, name.trim(), file)))))
                .map(variable -> of(variable, opening))
                .collect(Collectors.toList());
        return layers.size() == 1 ? layers.get(0) : BandStack.of(layers, file);
    }

    public static Raster of(Variable variable, Opening opening) {
        return new CfPicture(variable).described(opening);
    }

    private DoubleStream fill() {
        List<SampleFormat> formats = Arrays.asList(SampleFormat.values());
        int kind = formats.indexOf(raster.format);
        boolean isDefault = variable.numbers("_FillValue").length == 0
                && kind < FILLS.length
                && !Double.isNaN(FILLS[kind])
                && variable.fillsWith(FILLS[kind]);
        return isDefault ? DoubleStream.of(FILLS[kind]) : stored("_FillValue").limit(1);
    }

    private Raster described(Opening opening) {
        // A declared mark goes first, and so becomes the result's.
        double[] marks = (variable.numbers("_FillValue").length > 0
                        ? DoubleStream.concat(fill(), stored("missing_value"))
                        : DoubleStream.concat(stored("missing_value"), fill()))
                .distinct()
                .toArray();
        Raster described = (raster.stored.type().isComplex() ? raster : withoutInvalid(marks)).described(image -> {
            for (Band.Builder band : image.bands) {
                band.name = image.bands.size() == 1 ? variable.name() : "";
                band.unit = variable.text("units");
                band.pack(variable.number("scale_factor", 1), variable.number("add_offset", 0));
                band.nodata = marks.length == 0 || Double.isInfinite(marks[0]) ? null : Double.valueOf(marks[0]);
            }
            image.place = place;
            image.setAcquisitions(CfDates.of(variable, axes, image.axes.frames).stream()
                    .flatMap(date ->
                            Collections.nCopies(image.axes.channels * image.axes.slices, new Acquisition("", date))
                                    .stream())
                    .collect(Collectors.toList()));
        });
        if (!place.isKnown()) {
            opening.note(
                    "Found no map grid for this dataset, so the result has no georeferencing; orbits and other metadata are not kept.");
        } else if (!place.crs.isKnown()) {
            opening.note("Found the dataset's grid, but no definition of its projection.");
        }
        return described;
    }

    private Raster withoutInvalid(double[] marks) {
        double[] range = stored("valid_range").sorted().toArray();
        float least = Rows.toFloat(
                range.length == 2 ? range[0] : stored("valid_min").findFirst().orElse(Double.NaN));
        float most = Rows.toFloat(
                range.length == 2 ? range[1] : stored("valid_max").findFirst().orElse(Double.NaN));
        if (marks.length < 2 && Float.isNaN(least) && Float.isNaN(most)) {
            return raster;
        }
        return raster.masked(index -> raster.stored.plane(index).map(value -> {
            boolean valid = !(value < least || value > most);
            for (double mark : marks) {
                valid &= value != Rows.toFloat(mark);
            }
            return valid ? 1 : 0;
        }));
    }

    /** An attribute's values as the samples hold them. */
    private DoubleStream stored(String name) {
        SampleFormat format = raster.format;
        DoubleStream values = DoubleStream.of(variable.numbers(name));
        if (name.startsWith("valid") && format.type().isInteger() && variable.holdsFloats(name)) {
            // Limits of another type than the samples' are unpacked ones.
            return values.map(value ->
                    Math.rint((value - variable.number("add_offset", 0)) / variable.number("scale_factor", 1)));
        }
        double wrap = variable.isMarkedUnsigned() && format.type().isInteger() ? Math.scalb(1.0, 8 * format.bytes) : 0;
        return values.map(value -> value < 0 ? value + wrap : value);
    }
}
