package org.speckless.io.cf;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.image.ground.MapDefinition;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Place;

/** Where an array lies, by the coordinates beside it. */
final class CfGrid {
    private CfGrid() {}

    static Place of(Variable variable, CfAxes axes, Region bounds) {
        // The long form is "crs: x y".
        String mapping = variable.text("grid_mapping").split(":", 2)[0].trim();
        Crs crs = crs(variable.neighbour(mapping.isEmpty() ? "projection" : mapping));
        boolean turned = axes.isTurned();
        for (int i = -1; i < CfAxes.X_NAMES.size(); i++) {
            Variable east = i < 0 ? axes.coordinates('x') : variable.neighbour(CfAxes.X_NAMES.get(i));
            double[] x = axis(east, turned ? bounds.height : bounds.width, crs);
            double[] y = axis(
                    i < 0 ? axes.coordinates('y') : variable.neighbour(CfAxes.Y_NAMES.get(i)),
                    turned ? bounds.width : bounds.height,
                    crs);
            if (east != null && x.length > 0 && y.length > 0) {
                Place grid = turned
                        ? Place.NONE.withGrid(x[0] - x[1] / 2, 0, x[1], y[0] - y[1] / 2, y[1], 0)
                        : Place.NONE.withGrid(x[0] - x[1] / 2, x[1], 0, y[0] - y[1] / 2, 0, y[1]);
                boolean isLongitude =
                        east.name().startsWith("lon") || east.text("units").matches("degrees?_?(E|east)");
                return grid.withCrs(!crs.isKnown() && isLongitude ? Crs.of(Crs.WGS_84, true) : crs);
            }
        }
        return Place.NONE;
    }

    /** The first pixel's centre and the step; empty unless they are evenly spaced. */
    private static double[] axis(@Nullable Variable own, int count, Crs crs) {
        if (own == null || count < 2 || !Arrays.equals(own.sizes(), new int[] {count})) {
            return new double[0];
        }
        // Coordinates in kilometres usually come with a projection in metres.
        double unit =
                own.text("units").matches("km|kilomet(er|re)s?") && !crs.text.matches("(?is).*kilomet.*") ? 1000 : 1;
        double factor = own.number("scale_factor", 1);
        double offset = own.number("add_offset", 0);
        double[] centres = DoubleStream.of(own.values())
                .map(stored -> unit * (stored * factor + offset))
                .toArray();
        double step = centres.length == count ? (centres[count - 1] - centres[0]) / (count - 1) : 0;
        boolean even = step != 0
                && IntStream.range(0, count)
                        .allMatch(i -> Math.abs(centres[0] + i * step - centres[i]) < Math.abs(step) / 10);
        return even ? new double[] {centres[0], step} : new double[0];
    }

    /** By its code, or else its well-known text, or else its parameters. */
    private static Crs crs(@Nullable Variable mapping) {
        if (mapping == null) {
            return Crs.NONE;
        }
        double[] value = mapping.name().equals("projection")
                        && IntStream.of(mapping.sizes()).allMatch(size -> size == 1)
                ? mapping.values()
                : new double[0];
        Crs coded = Crs.of((int) mapping.number("epsg_code", value.length == 0 ? 0 : value[0]));
        Crs written = Crs.parse(mapping.text(mapping.text("crs_wkt").isEmpty() ? "spatial_ref" : "crs_wkt"));
        return coded.isKnown()
                ? coded
                : written.isKnown()
                        ? written
                        : MapDefinition.ofMapping(
                                mapping.text("grid_mapping_name"),
                                mapping.attributes().stream()
                                        .collect(Collectors.toMap(name -> name, mapping::numbers)));
    }
}
