package org.speckless.image.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Epsg;

/** Between a map's coordinates, and longitude and latitude in WGS 84. A point that has no image gives NaN. */
final class Projection {
    /** The kinds in which Proj4J agrees with GDAL. In some others it is kilometres off. */
    private static final String TRUSTED =
            "\\+proj=(longlat|utm|tmerc|merc|somerc|lcc|laea|aea|aeqd|sterea?|eqc|sinu|cea) .*";

    private static final String EXCEPT = ".*(longlat .*\\+pm=|eqc .*\\+lat_ts=(?!0(\\.0)? )).*";

    private final UnaryOperator<double[]> toMap;
    private final UnaryOperator<double[]> toDegrees;
    final boolean isGeographic;

    private Projection(UnaryOperator<double[]> toMap, UnaryOperator<double[]> toDegrees, boolean isGeographic) {
        this.toMap = toMap;
        this.toDegrees = toDegrees;
        this.isGeographic = isGeographic;
    }

    /** Null if it is not known. */
    static @Nullable Projection of(Crs crs) {
        List<String> parameters = crs.code() == 0 ? Collections.emptyList() : Epsg.parameters(crs.code());
        boolean isGeographic = parameters.isEmpty()
                ? crs.isGeographic() || crs.wkt().matches("(?is)GEO.*")
                : parameters.contains("+proj=longlat");
        if (isGeographic && (parameters.isEmpty() || crs.code() == Crs.WGS_84)) {
            return new Projection(point -> point, point -> point, true);
        }
        try {
            MapDefinition spelt = parameters.isEmpty() ? MapDefinition.of(crs) : null;
            String text = String.join(" ", spelt == null ? parameters : spelt.parameters());
            if (!text.matches(TRUSTED) || text.matches(EXCEPT)) {
                return null;
            }
            CoordinateReferenceSystem map = system(Arrays.asList(text.split(" ", -1)));
            // Without a known shift, degrees are the same on every ellipsoid, as GDAL has them.
            CoordinateReferenceSystem degrees = text.matches(".*\\+(towgs84|datum|pm|nadgrids)=.*")
                    ? system(Epsg.parameters(Crs.WGS_84))
                    : map.createGeographic();
            return new Projection(between(degrees, map), between(map, degrees), isGeographic);
        } catch (Proj4jException e) {
            return null;
        }
    }

    static CoordinateReferenceSystem system(List<String> parameters) {
        CoordinateReferenceSystem system = new CRSFactory().createFromParameters("", parameters.toArray(new String[0]));
        double parallel = system.getProjection().getTrueScaleLatitude();
        if (parallel == 0 || !parameters.contains("+proj=merc")) {
            return system;
        }
        // Proj4J passes over Mercator's standard parallel, so it gets the scale that this stands for.
        double squared = system.getProjection().getEllipsoid().getEccentricitySquared();
        List<String> scaled = new ArrayList<>(parameters);
        scaled.removeIf(parameter -> parameter.matches("\\+(lat_ts|k|k_0)=.*"));
        scaled.add("+k_0=" + Math.cos(parallel) / Math.sqrt(1 - squared * Math.pow(Math.sin(parallel), 2)));
        return system(scaled);
    }

    private static UnaryOperator<double[]> between(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        CoordinateTransform transform = new CoordinateTransformFactory().createTransform(from, to);
        return point -> {
            try {
                double x = from.isGeographic() ? Math.IEEEremainder(point[0], 360) : point[0];
                ProjCoordinate made = transform.transform(new ProjCoordinate(x, point[1]), new ProjCoordinate());
                return new double[] {made.x, made.y};
            } catch (Proj4jException | IllegalStateException e) {
                return new double[] {Double.NaN, Double.NaN};
            }
        };
    }

    double[] toMap(double... degrees) {
        return toMap.apply(degrees);
    }

    double[] toDegrees(double... map) {
        return toDegrees.apply(map);
    }
}
