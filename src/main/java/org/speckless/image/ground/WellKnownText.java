package org.speckless.image.ground;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.speckless.image.Words;
import org.speckless.image.meta.Crs;

/** A coordinate system in the words of OGC 01-009, for headers that take nothing else. */
public final class WellKnownText {
    private WellKnownText() {}

    /** Empty if it cannot be told. */
    public static String of(Crs crs) {
        String known = crs.code() > 0 ? registered(crs.code()) : crs.wkt();
        MapDefinition map = known.isEmpty() ? MapDefinition.of(crs) : null;
        if (map == null) {
            return known;
        }
        boolean hasParallel = map.figures.containsKey(MapParameter.FIRST_PARALLEL);
        String title = map.method == MapMethod.LAMBERT_CONIC && !hasParallel
                ? map.method.title.replace("2SP", "1SP")
                : hasParallel ? map.method.title.replace("1SP", "2SP") : map.method.title;
        StringBuilder text =
                new StringBuilder("PROJCS[\"unknown\",GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"unknown\","
                        + Words.exact(map.semiMajor) + "," + Words.exact(map.inverseFlattening)
                        + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"" + title
                        + "\"]");
        map.figures.forEach(
                (figure, value) -> text.append(",PARAMETER[\"" + figure.title + "\"," + Words.exact(value) + "]"));
        return text + ",UNIT[\"" + (map.metresInUnit == 1 ? "metre" : "unknown") + "\"," + Words.exact(map.metresInUnit)
                + "]]";
    }

    /**
     * The register's dialect is put into GDAL's, which would take two of its names for other projections. Its axes are in
     * words that the standard does not have and are left out, so Krovak's, which point south and west, cannot be told.
     */
    private static String registered(int code) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(
                        WellKnownText.class.getClassLoader().getResourceAsStream("proj4/wkt/epsg.properties")),
                StandardCharsets.ISO_8859_1))) {
            return lines.lines()
                    .filter(line -> line.startsWith(code + "="))
                    .findFirst()
                    .orElse("")
                    .replaceFirst("^\\d+=", "")
                    .replaceAll(", ?AXIS\\[[^\\]]*\\]", "")
                    .replaceFirst("(?s).*\"Krovak\".*", "")
                    .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"")
                    .replaceFirst(
                            "\"Polar Stereographic \\(variant B\\)\"[^\\]]*\\](.*)Standard_Parallel_1",
                            "\"Polar_Stereographic\"$1latitude_of_origin");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
