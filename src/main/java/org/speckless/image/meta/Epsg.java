package org.speckless.image.meta;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.proj4j.io.Proj4FileReader;

/** The EPSG's register of coordinate systems. */
public final class Epsg {
    private static final Map<Integer, List<String>> FOUND = new ConcurrentHashMap<>();

    private Epsg() {}

    /** As PROJ writes them, such as +proj=utm; empty for a code that is not known. */
    public static List<String> parameters(int code) {
        return FOUND.computeIfAbsent(code, Epsg::lookUp);
    }

    private static List<String> lookUp(int code) {
        // Searching the register takes a tenth of a second, which the usual codes are spared.
        if (code == Crs.WGS_84) {
            return Arrays.asList("+proj=longlat", "+datum=WGS84");
        }
        if (code / 100 == 326 && code % 100 >= 1 && code % 100 <= 60) {
            return Arrays.asList("+proj=utm", "+zone=" + code % 100, "+datum=WGS84");
        }
        String[] found = new Proj4FileReader().getParameters("epsg:" + code);
        return found == null ? Collections.emptyList() : Arrays.asList(found);
    }

    /** A code that is newer than the register goes by its range, in which most geographic systems lie. */
    static boolean isGeographic(int code) {
        List<String> known = parameters(code);
        return known.isEmpty() ? code / 1000 == 4 : known.contains("+proj=longlat");
    }
}
