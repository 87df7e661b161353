package org.speckless.image.ground;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.image.meta.Place;

/** The ground that an image shows, by its map, its control points or its sensor's polynomials. */
public final class Footprint {
    private static final int SAMPLES = 32;

    /** Of a pixel. Rounding must not add a row to a box that ends where one does. */
    private static final double SLACK = 1e-4;

    public final Box box;
    private final Region bounds;

    /** In pixels. Control points may mean a pixel's centre or its corner. */
    private int doubt;

    private final UnaryOperator<double[]> toPixel;

    private Footprint(Box box, Region bounds, UnaryOperator<double[]> toPixel) {
        this.box = box;
        this.bounds = bounds;
        this.toPixel = toPixel;
    }

    /** Null if the image has no place, or one in a projection that is not known. */
    public static @Nullable Footprint of(Place place, Region bounds) {
        Projection projection = place.isMapped() ? Projection.of(place.crs) : null;
        if (projection != null && place.grid().length > 0) {
            return ofGrid(place.grid(), projection, bounds);
        }
        if (projection != null
                && place.points.length >= 3 * Place.POINT
                && DoubleStream.of(place.points).allMatch(Double::isFinite)) {
            return ofPoints(place.points, projection, bounds);
        }
        return place.polynomials.length < 92 ? null : ofPolynomials(place.polynomials, bounds);
    }

    private static Footprint ofGrid(double[] grid, Projection projection, Region bounds) {
        List<double[]> samples = new ArrayList<>();
        for (int i = 0; i < (SAMPLES + 1) * (SAMPLES + 1); i++) {
            double x = i % (SAMPLES + 1) * (double) bounds.width / SAMPLES;
            double y = Math.floorDiv(i, SAMPLES + 1) * (double) bounds.height / SAMPLES;
            samples.add(projection.toDegrees(grid[0] + x * grid[1] + y * grid[2], grid[3] + x * grid[4] + y * grid[5]));
        }
        double middle = grid[0] + (bounds.width * grid[1] + bounds.height * grid[2]) / 2;
        double area = grid[1] * grid[5] - grid[2] * grid[4];
        UnaryOperator<double[]> toPixel = degrees -> {
            double[] map = projection.toMap(degrees);
            double east = (projection.isGeographic ? Box.near(map[0], degrees[0]) : map[0]) - grid[0];
            double north = map[1] - grid[3];
            return new double[] {(east * grid[5] - north * grid[2]) / area, (north * grid[1] - east * grid[4]) / area};
        };
        return around(samples, projection.isGeographic ? middle : samples.get(samples.size() / 2)[0], bounds, toPixel);
    }

    private static Footprint ofPoints(double[] numbers, Projection projection, Region bounds) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i + Place.POINT <= numbers.length; i += Place.POINT) {
            double[] place = projection.toDegrees(numbers[i + 3], numbers[i + 4]);

            points.add(new double[] {numbers[i], numbers[i + 1], place[0], place[1]});
        }
        ControlPoints fit = new ControlPoints(points);
        double longitude = points.get(points.size() / 2)[2];
        // The points may cover only the middle of the image, or, once it is cropped, much more than it.
        List<double[]> edge = new Box(0, 0, bounds.width, bounds.height)
                .outline().stream().map(fit::toDegrees).collect(Collectors.toList());
        Footprint footprint = around(edge, longitude, bounds, fit::toPixel);
        footprint.doubt = 1;
        return footprint;
    }

    /** At the height that they take for the scene's mean. */
    private static Footprint ofPolynomials(double[] rpc, Region bounds) {
        Box box = new Box(
                rpc[5] - Math.abs(rpc[10]),
                rpc[4] - Math.abs(rpc[9]),
                rpc[5] + Math.abs(rpc[10]),
                rpc[4] + Math.abs(rpc[9]));
        return new Footprint(box, bounds, degrees -> {
            double l = (degrees[0] - rpc[5]) / rpc[10];
            double p = (degrees[1] - rpc[4]) / rpc[9];
            double[] terms = {1, l, p, 0, l * p, 0, 0, l * l, p * p, 0, 0, l * l * l, l * p * p, 0, l * l * p, p * p * p
            };
            IntToDoubleFunction sum = first -> IntStream.range(0, terms.length)
                    .mapToDouble(i -> terms[i] * rpc[first + i])
                    .sum();
            return new double[] {
                0.5 + rpc[3] + rpc[8] * sum.applyAsDouble(52) / sum.applyAsDouble(72),
                0.5 + rpc[2] + rpc[7] * sum.applyAsDouble(12) / sum.applyAsDouble(32)
            };
        });
    }

    /** An image that holds a pole has every longitude. */
    private static Footprint around(
            List<double[]> samples, double longitude, Region bounds, UnaryOperator<double[]> toPixel) {
        Box box = Box.around(samples, longitude);
        double pole = Math.copySign(90, box.north + box.south);
        double[] at = toPixel.apply(new double[] {longitude, pole});
        boolean holdsPole =
                box.east - box.west > 180 && at[0] > 0 && at[0] < bounds.width && at[1] > 0 && at[1] < bounds.height;
        return new Footprint(
                holdsPole ? new Box(-180, Math.min(pole, box.south), 180, Math.max(pole, box.north)) : box,
                bounds,
                toPixel);
    }

    /** The smallest rectangle with every pixel that the box touches; null if there is none. */
    public @Nullable Region pixelsOf(Box wanted) {
        java.awt.geom.Area covered = new java.awt.geom.Area();
        // Far from the image, a projection may fold over or have no value.
        for (Box part : wanted.within(box.grown(box.east - box.west > 180 ? 0 : 0.05))) {
            Path2D.Double outline = new Path2D.Double();
            part.outline().stream()
                    .map(toPixel)
                    .filter(pixel -> Double.isFinite(pixel[0] + pixel[1]))
                    .forEach(pixel -> {
                        if (outline.getCurrentPoint() == null) {
                            outline.moveTo(pixel[0], pixel[1]);
                        }
                        outline.lineTo(pixel[0], pixel[1]);
                    });
            covered.add(new java.awt.geom.Area(outline));
        }
        covered.intersect(new java.awt.geom.Area(new Rectangle2D.Double(0, 0, bounds.width, bounds.height)));
        Rectangle2D inside = covered.getBounds2D();
        int left = (int) (inside.getMinX() + SLACK);
        int top = (int) (inside.getMinY() + SLACK);
        Region region = new Region(
                left,
                top,
                (int) Math.ceil(inside.getMaxX() - SLACK) - left,
                (int) Math.ceil(inside.getMaxY() - SLACK) - top);
        return region.width > 0 && region.height > 0 ? region.grown(doubt).overlap(bounds) : null;
    }
}
