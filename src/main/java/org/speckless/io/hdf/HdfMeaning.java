package org.speckless.io.hdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.io.Band;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.geo.Crs;
import org.speckless.io.geo.Place;

/** What a dataset's attributes and neighbours say, by the CF conventions that NISAR and netCDF follow. */
final class HdfMeaning {
    private static final List<String> X_NAMES = Arrays.asList("xCoordinates", "x_coordinates", "x", "lon", "longitude");
    private static final List<String> Y_NAMES = Arrays.asList("yCoordinates", "y_coordinates", "y", "lat", "latitude");

    private HdfMeaning() {}

    static Raster describe(Dataset dataset, Raster raster, Opening opening) {
        double fill = number(dataset, "_FillValue", number(dataset, "missing_value", Double.POSITIVE_INFINITY));
        for (Band band : raster.meaning.bands) {
            band.name = raster.meaning.bands.size() == 1 ? dataset.getName() : "";
            band.unit = text(dataset, "units");
            band.pack(number(dataset, "scale_factor", 1), number(dataset, "add_offset", 0));
            band.nodata = Double.isInfinite(fill) ? null : Double.valueOf(fill);
        }
        raster.meaning.place = place(dataset, raster.stored.bounds());
        if (!raster.meaning.place.isKnown()) {
            opening.note(
                    "Found no map grid for this dataset, so the result has no georeferencing; orbits and other metadata are not kept.");
        } else if (!raster.meaning.place.crs.isKnown()) {
            opening.note("Found the dataset's grid, but no definition of its projection.");
        }
        return raster;
    }

    private static Place place(Dataset dataset, Region bounds) {
        Map<String, Node> neighbours = dataset.getParent().getChildren();
        for (int i = 0; i < X_NAMES.size(); i++) {
            double[] x = axis(neighbours.get(X_NAMES.get(i)), bounds.width);
            double[] y = axis(neighbours.get(Y_NAMES.get(i)), bounds.height);
            if (x.length > 0 && y.length > 0) {
                String mapping = text(dataset, "grid_mapping");
                Crs crs = crs(neighbours.get(mapping.isEmpty() ? "projection" : mapping));
                return Place.NONE
                        .withGrid(x[0] - x[1] / 2, x[1], 0, y[0] - y[1] / 2, 0, y[1])
                        .withCrs(!crs.isKnown() && X_NAMES.get(i).startsWith("lon") ? Crs.of(Crs.WGS_84, true) : crs);
            }
        }
        return Place.NONE;
    }

    /** The first pixel's centre and the step; empty unless they are evenly spaced. */
    private static double[] axis(@Nullable Node node, int count) {
        if (!(node instanceof Dataset)
                || node.isLink()
                || count < 2
                || !Arrays.equals(((Dataset) node).getDimensions(), new int[] {count})
                || ((Dataset) node).getStorageInBytes() == 0) {
            return new double[0];
        }
        double[] centres = numbers(((Dataset) node).getData());
        double step = centres.length == count ? (centres[count - 1] - centres[0]) / (count - 1) : 0;
        boolean even = step != 0
                && IntStream.range(0, count)
                        .allMatch(i -> Math.abs(centres[0] + i * step - centres[i]) < Math.abs(step) / 10);
        return even ? new double[] {centres[0], step} : new double[0];
    }

    private static Crs crs(@Nullable Node node) {
        if (!(node instanceof Dataset) || node.isLink()) {
            return Crs.NONE;
        }
        Dataset mapping = (Dataset) node;
        Crs written =
                Crs.parse(text(mapping, "crs_wkt").isEmpty() ? text(mapping, "spatial_ref") : text(mapping, "crs_wkt"));
        double[] own = mapping.getName().equals("projection") && mapping.getSize() == 1
                ? numbers(mapping.getData())
                : new double[0];
        Crs coded = Crs.of((int) number(mapping, "epsg_code", own.length == 0 ? 0 : own[0]));
        return coded.isKnown() ? coded : written;
    }

    private static @Nullable Object attribute(Node node, String name) {
        return node.getAttributes().containsKey(name) ? node.getAttribute(name).getData() : null;
    }

    private static String text(Node node, String name) {
        Object value = attribute(node, name);
        Object first = value instanceof String[] && Array.getLength(value) > 0 ? Array.get(value, 0) : value;
        return first instanceof String ? ((String) first).trim() : "";
    }

    private static double number(Node node, String name, double otherwise) {
        double[] values = numbers(attribute(node, name));
        return values.length == 0 ? otherwise : values[0];
    }

    /** Of a number, an array of them, or a complex number's parts. */
    static double[] numbers(@Nullable Object value) {
        if (value instanceof Map) {
            return ((Map<?, ?>) value)
                    .values().stream()
                            .flatMapToDouble(part -> DoubleStream.of(numbers(part)))
                            .toArray();
        }
        if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .flatMapToDouble(part -> DoubleStream.of(numbers(part)))
                    .toArray();
        }
        return value instanceof Number ? new double[] {((Number) value).doubleValue()} : new double[0];
    }
}
