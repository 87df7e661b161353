package org.speckless.image.meta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** A coordinate reference system, as the numbered keys of the OGC GeoTIFF standard, which can hold any. */
public final class Crs {
    public static final Crs NONE = new Crs(new long[0], new double[0], "");
    public static final int WGS_84 = 4326;

    private static final int MODEL = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_CODE = 2048;
    private static final int PROJECTED_CODE = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int LINEAR_UNIT = 3076;
    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int POINT = 2;
    private static final int USER_DEFINED = 32767;
    private static final int IN_DOUBLES = 34736;
    private static final int IN_TEXT = 34737;
    private static final int METRE = 9001;

    /** GDAL and ArcGIS read a definition from a citation that starts so. */
    private static final String DEFINITION = "ESRI PE String = ";

    public final long[] keys;
    public final double[] doubles;
    public final String text;

    public Crs(long[] keys, double[] doubles, String text) {
        this.keys = keys;
        this.doubles = doubles;
        this.text = text;
    }

    /** By its EPSG code. */
    public static Crs of(int code, boolean geographic) {
        SortedMap<Integer, Number> keys = new TreeMap<>();
        keys.put(MODEL, geographic ? GEOGRAPHIC : PROJECTED);
        keys.put(RASTER_TYPE, 1);
        keys.put(geographic ? GEOGRAPHIC_CODE : PROJECTED_CODE, code);
        return code > 0 && code < USER_DEFINED ? of(keys) : NONE;
    }

    /** From keys that are each an Integer or a Double. */
    public static Crs of(SortedMap<Integer, Number> values) {
        LongStream.Builder keys = LongStream.builder().add(1).add(1).add(0).add(values.size());
        List<Double> doubles = new ArrayList<>();
        values.forEach((id, value) -> {
            boolean isDouble = value instanceof Double;
            keys.add(id).add(isDouble ? IN_DOUBLES : 0).add(1).add(isDouble ? doubles.size() : value.longValue());
            if (isDouble) {
                doubles.add(value.doubleValue());
            }
        });
        return new Crs(
                keys.build().toArray(),
                doubles.stream().mapToDouble(Double::doubleValue).toArray(),
                "");
    }

    /** By its EPSG code alone. */
    public static Crs of(int code) {
        return of(code, Epsg.isGeographic(code));
    }

    public static Crs utm(int zone, boolean south) {
        return of((south ? 32700 : 32600) + zone, false);
    }

    /** From well-known text: by its code if it has one or is UTM or WGS 84, and else as it is written. Else NONE. */
    public static Crs parse(String written) {
        String wkt = written.trim().replaceAll("\\s+", " ").replaceAll(" ?([\\[\\],]) ?", "$1");
        String upper = wkt.toUpperCase(Locale.ROOT);
        boolean geographic = upper.startsWith("GEO");
        if (upper.matches("EPSG:\\d{1,5}")) {
            return of(Integer.parseInt(upper.substring("EPSG:".length())));
        }
        if (!upper.matches("[A-Z_]{5,16}\\[.{1,20000}\\]")) {
            return NONE;
        }
        Matcher code = Pattern.compile(",(?:AUTHORITY|ID)\\[\"EPSG\",\"?(\\d{1,5})\"?\\]\\]$")
                .matcher(upper);
        if (code.find() && Integer.parseInt(code.group(1)) < USER_DEFINED && upper.matches("(GEO|PROJ).*")) {
            return of(Integer.parseInt(code.group(1)), geographic);
        }
        String name = upper.replaceAll("^[A-Z_]+\\[\"([^\"]*)\".*", "$1").replaceAll("[^A-Z0-9]", "");
        Matcher utm = Pattern.compile("WGS(?:19)?84UTMZONE(\\d\\d?)([NS])").matcher(name);
        if (utm.matches() && !upper.matches(".*UNIT\\[\"[^\"]*(FOOT|FEET|KILOMET).*")) {
            return utm(Integer.parseInt(utm.group(1)), utm.group(2).equals("S"));
        }
        if (geographic && name.matches("(GCS)?WGS(19)?84(DD)?")) {
            return of(WGS_84, true);
        }
        String citation = DEFINITION + wkt.replaceAll("[^ -{]", "_") + "|";
        long[] keys = {
            1,
            1,
            0,
            3,
            MODEL,
            0,
            1,
            USER_DEFINED,
            RASTER_TYPE,
            0,
            1,
            1,
            PROJECTED_CITATION,
            IN_TEXT,
            citation.length(),
            0
        };
        return new Crs(keys, new double[0], citation);
    }

    public boolean isKnown() {
        return keys.length > 0;
    }

    /** Whether pixel (0, 0) means the first pixel's centre rather than its corner. */
    boolean countsFromCentres() {
        return key(RASTER_TYPE) == POINT;
    }

    Crs countingFromCorners() {
        long[] changed = keys.clone();
        for (int i = 4; i + 3 < keys.length; i += 4) {
            changed[i + 3] = keys[i] == RASTER_TYPE ? 1 : keys[i + 3];
        }
        return new Crs(changed, doubles, text);
    }

    public boolean isGeographic() {
        return key(MODEL) == GEOGRAPHIC;
    }

    /** Its EPSG code; 0 if it has none. */
    public int code() {
        long code = key(isGeographic() ? GEOGRAPHIC_CODE : PROJECTED_CODE);
        return code > 0 && code < USER_DEFINED ? (int) code : 0;
    }

    /** Its well-known text, if that is how it is defined; else empty. */
    public String wkt() {
        int start = text.indexOf(DEFINITION);
        return start < 0 ? "" : text.substring(start + DEFINITION.length()).split("\\|", 2)[0];
    }

    /** The first of those keys that it has; NaN if it has none of them. */
    public double number(int... ids) {
        for (int id : ids) {
            for (int i = 4; i + 3 < keys.length; i += 4) {
                if (keys[i] == id && keys[i + 1] == 0) {
                    return (double) keys[i + 3];
                }
                if (keys[i] == id && keys[i + 1] == IN_DOUBLES && keys[i + 3] >= 0 && keys[i + 3] < doubles.length) {
                    return doubles[(int) keys[i + 3]];
                }
            }
        }
        return Double.NaN;
    }

    public String unit() {
        if (isGeographic()) {
            return "degree";
        }
        boolean isUtm = key(PROJECTED_CODE) > 32600 && key(PROJECTED_CODE) <= 32761;
        return key(LINEAR_UNIT) == METRE || isUtm ? "m" : "map unit";
    }

    /** A definition in words cannot be held against one in keys, so there the grids alone must tell. */
    boolean isSameAs(Crs other) {
        return (isKnown() && other.isKnown() && text.contains(DEFINITION) != other.text.contains(DEFINITION))
                || definition().equals(other.definition());
    }

    /** The code if there is one, or else every parameter; not the names. */
    private List<Object> definition() {
        if (code() > 0) {
            return new ArrayList<>(Collections.singletonList(code()));
        }
        List<Object> parameters = new ArrayList<>();
        for (int i = 4; i + 3 < keys.length; i += 4) {
            boolean isDouble = keys[i + 1] == IN_DOUBLES && keys[i + 3] >= 0 && keys[i + 3] < doubles.length;
            if (keys[i] != RASTER_TYPE && keys[i + 1] != IN_TEXT) {
                // As floats, since programs round parameters differently.
                Collections.addAll(
                        parameters, keys[i], isDouble ? (float) doubles[(int) keys[i + 3]] : (float) keys[i + 3]);
            }
        }
        parameters.add(text.contains(DEFINITION) ? text.substring(text.indexOf(DEFINITION)) : "");
        return parameters;
    }

    /** A key that is one number; 0 if it is absent. */
    private long key(int id) {
        for (int i = 4; i + 3 < keys.length; i += 4) {
            if (keys[i] == id) {
                return keys[i + 3];
            }
        }
        return 0;
    }
}
