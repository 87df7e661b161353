package org.speckless.io.hdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Place;

/** Where a dataset lies, by the coordinates beside it. */
final class HdfGrid {
    private static final List<String> X_NAMES = Arrays.asList("xCoordinates", "x_coordinates", "x", "lon", "longitude");
    private static final List<String> Y_NAMES = Arrays.asList("yCoordinates", "y_coordinates", "y", "lat", "latitude");

    private final Attributes attributes;
    private final Map<String, Node> neighbours;
    private final int rank;

    HdfGrid(Dataset dataset) {
        attributes = new Attributes(dataset);
        neighbours = dataset.getParent().getChildren();
        rank = dataset.getDimensions().length;
    }

    /** Whether the file says that another axis follows those of the map. */
    boolean precedesLastAxis() {
        return IntStream.range(0, X_NAMES.size())
                .anyMatch(i -> Math.min(xAxis(i), yAxis(i)) == rank - 3
                        && Math.max(xAxis(i), yAxis(i)) == rank - 2
                        && rank > 2);
    }

    private int xAxis(int name) {
        return attributes.axisOf(neighbours.get(X_NAMES.get(name)));
    }

    private int yAxis(int name) {
        return attributes.axisOf(neighbours.get(Y_NAMES.get(name)));
    }

    Place place(Region bounds) {
        String mapping = attributes.text("grid_mapping");
        Crs crs = crs(neighbours.get(mapping.isEmpty() ? "projection" : mapping));
        for (int i = 0; i < X_NAMES.size(); i++) {
            boolean turned = xAxis(i) >= 0 && xAxis(i) < yAxis(i);
            double[] x = axis(neighbours.get(X_NAMES.get(i)), turned ? bounds.height : bounds.width, crs);
            double[] y = axis(neighbours.get(Y_NAMES.get(i)), turned ? bounds.width : bounds.height, crs);
            if (x.length > 0 && y.length > 0) {
                Place grid = turned
                        ? Place.NONE.withGrid(x[0] - x[1] / 2, 0, x[1], y[0] - y[1] / 2, y[1], 0)
                        : Place.NONE.withGrid(x[0] - x[1] / 2, x[1], 0, y[0] - y[1] / 2, 0, y[1]);
                return grid.withCrs(
                        !crs.isKnown() && X_NAMES.get(i).startsWith("lon") ? Crs.of(Crs.WGS_84, true) : crs);
            }
        }
        return Place.NONE;
    }

    /** The first pixel's centre and the step; empty unless they are evenly spaced. */
    private static double[] axis(@Nullable Node node, int count, Crs crs) {
        if (!(node instanceof Dataset)
                || node.isLink()
                || count < 2
                || !Arrays.equals(((Dataset) node).getDimensions(), new int[] {count})
                || ((Dataset) node).getStorageInBytes() == 0) {
            return new double[0];
        }
        Attributes own = new Attributes(node);
        // Coordinates in kilometres usually come with a projection in metres.
        double unit =
                own.text("units").matches("km|kilomet(er|re)s?") && !crs.text.matches("(?is).*kilomet.*") ? 1000 : 1;
        double[] centres = DoubleStream.of(Attributes.numbersIn(((Dataset) node).getData()))
                .map(stored -> unit * (stored * own.number("scale_factor", 1) + own.number("add_offset", 0)))
                .toArray();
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
        Attributes own = new Attributes(mapping);
        Crs written = Crs.parse(own.text(own.text("crs_wkt").isEmpty() ? "spatial_ref" : "crs_wkt"));
        double[] value = mapping.getName().equals("projection") && mapping.getSize() == 1
                ? Attributes.numbersIn(mapping.getData())
                : new double[0];
        Crs coded = Crs.of((int) own.number("epsg_code", value.length == 0 ? 0 : value[0]));
        return coded.isKnown() ? coded : written;
    }
}
