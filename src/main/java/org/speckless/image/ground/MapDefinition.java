package org.speckless.image.ground;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.speckless.image.Words;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Epsg;

/** A map projection that a file spells out, in GeoTIFF's keys, well-known text or CF's attributes, instead of giving its code. */
public final class MapDefinition {
    private static final int GEOGRAPHIC_CODE = 2048;
    private static final int DATUM = 2050;
    private static final int SEMI_MAJOR = 2057;
    private static final int SEMI_MINOR = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int UNIT = 3076;
    private static final int UNIT_SIZE = 3077;
    private static final String NUMBER = "([-+]?[\\d.]{1,30}(?:[eE][-+]?\\d{1,3})?)";

    final MapMethod method;

    /** Eastings and northings are in the map's unit. */
    final Map<MapParameter, Double> figures = new EnumMap<>(MapParameter.class);

    double semiMajor = 6378137;

    /** 0 for a sphere. */
    double inverseFlattening = 298.257223563;

    double metresInUnit = 1;

    MapDefinition(MapMethod method) {
        this.method = method;
    }

    /** Null if it is of no usual kind. */
    static @Nullable MapDefinition of(Crs crs) {
        return crs.wkt().isEmpty() ? ofKeys(crs) : ofText(crs.wkt());
    }

    private static @Nullable MapDefinition ofKeys(Crs crs) {
        int utm = (int) crs.number(PROJECTION) - 16000;
        boolean isUtm = utm > 0 && utm < 200 && utm % 100 <= 60;
        MapMethod method = isUtm ? MapMethod.TRANSVERSE_MERCATOR : MapMethod.of(crs.number(METHOD));
        if (method == null) {
            return null;
        }
        MapDefinition map = new MapDefinition(method);
        double unit = crs.number(UNIT);
        map.metresInUnit = unit == 9002
                ? 0.3048
                : unit == 9003 ? 1200.0 / 3937 : unit == 9036 ? 1000 : or(crs.number(UNIT_SIZE), 1);
        if (isUtm) {
            map.set(MapParameter.LONGITUDE, 6 * (utm % 100) - 183);
            map.set(MapParameter.SCALE, 0.9996);
            map.set(MapParameter.EASTING, 500_000 / map.metresInUnit);
            map.set(MapParameter.NORTHING, utm > 100 ? 10_000_000 / map.metresInUnit : 0);
        }
        Stream.of(MapParameter.values()).forEach(figure -> map.set(figure, crs.number(figure.keys)));
        map.takeEllipsoid(crs);
        return map;
    }

    private void takeEllipsoid(Crs crs) {
        // A datum's code is that of its geographic system plus 2000.
        for (double code : new double[] {crs.number(DATUM) - 2000, crs.number(GEOGRAPHIC_CODE)}) {
            if (code > 0 && code < 30_000 && !Epsg.parameters((int) code).isEmpty()) {
                Ellipsoid named = Projection.system(Epsg.parameters((int) code))
                        .getProjection()
                        .getEllipsoid();
                setEllipsoid(named.getA(), named.getB(), Double.NaN);
            }
        }
        setEllipsoid(crs.number(SEMI_MAJOR), crs.number(SEMI_MINOR), crs.number(INVERSE_FLATTENING));
    }

    /** From whichever of the last two is not NaN. */
    void setEllipsoid(double major, double minor, double inverse) {
        if (major > 0) {
            semiMajor = major;
            inverseFlattening = or(inverse, minor < major ? major / (major - minor) : 0);
        }
    }

    private static @Nullable MapDefinition ofText(String wkt) {
        MapMethod method = null;
        for (Matcher name = Pattern.compile("(?i)(?:PROJECTION|METHOD)\\[\"([^\"]*)\"")
                        .matcher(wkt);
                method == null && name.find(); ) {
            method = MapMethod.named(letters(name.group(1)));
        }
        if (method == null) {
            return null;
        }
        MapDefinition map = new MapDefinition(method);
        for (Matcher entry = Pattern.compile("(?i)(\\w{1,20})\\[\"([^\"]*)\"," + NUMBER + "(?:," + NUMBER + ")?")
                        .matcher(wkt);
                entry.find(); ) {
            String kind = letters(entry.group(1));
            String name = letters(entry.group(2));
            double value = Words.toNumber(entry.group(3), Double.NaN);
            if (kind.equals("parameter")) {
                map.set(name, value);
            } else if (kind.matches("spheroid|ellipsoid")) {
                map.setEllipsoid(value, Double.NaN, Words.toNumber(String.valueOf(entry.group(4)), 0));
            } else if (kind.matches("(length)?unit") && !name.matches("deg.*|grad")) {
                map.metresInUnit = value;
            }
        }
        return map;
    }

    /**
     * A grid mapping of the CF conventions, appendix F; NONE if it is of no usual kind.
     *
     * @param attributes its numbers by their names
     */
    public static Crs ofMapping(String name, Map<String, double[]> attributes) {
        ToDoubleFunction<String> number = key -> DoubleStream.of(attributes.getOrDefault(key, new double[0]))
                .findFirst()
                .orElse(Double.NaN);
        MapMethod method = MapMethod.named(letters(name));
        if (method == null || method.codes.length == 0) {
            return name.equalsIgnoreCase("latitude_longitude") ? Crs.of(Crs.WGS_84, true) : Crs.NONE;
        }
        MapDefinition map = new MapDefinition(method);
        attributes.forEach((key, values) -> map.set(letters(key), number.applyAsDouble(key)));
        double[] parallels = attributes.getOrDefault("standard_parallel", new double[0]);
        if (parallels.length > 0 && (method == MapMethod.LAMBERT_CONIC || method == MapMethod.ALBERS)) {
            map.set(MapParameter.SECOND_PARALLEL, parallels[parallels.length - 1]);
        } else if (parallels.length > 0 && method == MapMethod.POLAR_STEREOGRAPHIC) {
            map.figures.remove(MapParameter.FIRST_PARALLEL);
            map.set(MapParameter.LATITUDE, parallels[0]);
        }
        map.setEllipsoid(
                or(number.applyAsDouble("semi_major_axis"), number.applyAsDouble("earth_radius")),
                number.applyAsDouble("semi_minor_axis"),
                number.applyAsDouble("inverse_flattening"));
        return map.inKeys();
    }

    private Crs inKeys() {
        // A projected system, its datum, ellipsoid and projection all the user's own, in degrees and metres.
        SortedMap<Integer, Number> keys = new TreeMap<>();
        IntStream.of(GEOGRAPHIC_CODE, DATUM, 2056, 3072, PROJECTION).forEach(key -> keys.put(key, 32767));
        keys.put(1024, 1);
        keys.put(1025, 1);
        keys.put(2054, 9102);
        keys.put(UNIT, 9001);
        keys.put(METHOD, method.codes[0]);
        keys.put(SEMI_MAJOR, semiMajor);
        keys.put(
                inverseFlattening == 0 ? SEMI_MINOR : INVERSE_FLATTENING,
                inverseFlattening == 0 ? semiMajor : inverseFlattening);
        figures.forEach((figure, value) -> keys.put(figure.keys[0], value));
        return Crs.of(keys);
    }

    private void set(String name, double value) {
        Stream.of(MapParameter.values())
                .filter(figure -> name.matches(figure.inText))
                .forEach(figure -> set(figure, value));
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }

    /** Passes over NaN. */
    void set(MapParameter figure, double value) {
        if (!Double.isNaN(value)) {
            figures.put(figure, value);
        }
    }

    /** As PROJ takes them. */
    List<String> parameters() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("proj", method.inProj);
        figures.forEach((figure, value) -> all.put(
                figure.inProj,
                figure == MapParameter.EASTING || figure == MapParameter.NORTHING ? value * metresInUnit : value));
        double parallel =
                figures.getOrDefault(MapParameter.FIRST_PARALLEL, figures.getOrDefault(MapParameter.LATITUDE, 0.0));
        if (method == MapMethod.LAMBERT_CONIC) {
            all.put("lat_1", parallel);
            all.putIfAbsent("lat_2", parallel);
        } else if (method == MapMethod.POLAR_STEREOGRAPHIC) {
            all.put("lat_0", Math.copySign(90, parallel));
            all.put("lat_ts", parallel);
        } else if (figures.containsKey(MapParameter.FIRST_PARALLEL) && method != MapMethod.ALBERS) {
            all.put("lat_ts", parallel);
        }
        all.put("a", semiMajor);
        all.put(
                "b",
                inverseFlattening == 0 || method == MapMethod.WEB_MERCATOR
                        ? semiMajor
                        : semiMajor * (1 - 1 / inverseFlattening));
        all.put("to_meter", metresInUnit);
        return all.entrySet().stream()
                .map(entry -> "+" + entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.toList());
    }
}
