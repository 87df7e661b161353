package org.speckless.image.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.speckless.image.Lattice;

/**
 * From degrees to pixels by control points. They lie on the terrain, so no one formula fits them: what a plane misses
 * is interpolated from point to point, and the two together are inverted step by step.
 */
final class ControlPoints {
    private static final int MOST_STEPS = 200;

    private final double[] centre;
    private final RealMatrix plane;

    /** In pixels along x and y: by how much the plane misplaces the point at a pixel. */
    private final Lattice[] misses = new Lattice[2];

    /** Each point is its column, row, longitude and latitude. */
    ControlPoints(List<double[]> points) {
        centre = Arrays.copyOfRange(points.get(points.size() / 2), 2, 4);
        DecompositionSolver solver = new SingularValueDecomposition(new Array2DRowRealMatrix(points.stream()
                        .map(point -> flattened(point[2], point[3]))
                        .toArray(double[][]::new)))
                .getSolver();
        plane = solver.solve(new Array2DRowRealMatrix(
                points.stream().map(point -> Arrays.copyOf(point, 2)).toArray(double[][]::new)));
        List<List<double[]>> rows = inRows(points);
        Arrays.setAll(
                misses,
                axis -> new Lattice(
                        rows.stream().mapToDouble(row -> row.get(0)[1]).toArray(),
                        each(rows, point -> point[0]),
                        each(rows, point -> point[axis] - onPlane(point[2], point[3])[axis])));
    }

    private static double[][] each(List<List<double[]>> rows, ToDoubleFunction<double[]> figure) {
        return rows.stream()
                .map(row -> row.stream().mapToDouble(figure).toArray())
                .toArray(double[][]::new);
    }

    /** Points of joined bursts have rows that differ by fractions of a pixel. Of two in one place, the first counts. */
    private static List<List<double[]>> inRows(List<double[]> points) {
        List<Set<double[]>> rows = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (double[] point : points.stream()
                .sorted(Comparator.comparingDouble(one -> one[1]))
                .collect(Collectors.toList())) {
            if (point[1] - last >= 1) {
                rows.add(new TreeSet<>(Comparator.comparingDouble(one -> one[0])));
            }
            rows.get(rows.size() - 1).add(point);
            last = point[1];
        }
        return rows.stream().map(ArrayList::new).collect(Collectors.toList());
    }

    /** As seen from high above the centre, which serves across 180° and at the poles; and 1, for the plane's offset. */
    private double[] flattened(double longitude, double latitude) {
        double east = Math.toRadians(longitude - centre[0]);
        double north = Math.toRadians(latitude);
        double middle = Math.toRadians(centre[1]);
        return new double[] {
            Math.cos(north) * Math.sin(east),
            Math.cos(middle) * Math.sin(north) - Math.sin(middle) * Math.cos(north) * Math.cos(east),
            1
        };
    }

    private double[] onPlane(double longitude, double latitude) {
        return plane.preMultiply(flattened(longitude, latitude));
    }

    double[] toDegrees(double[] pixel) {
        double x = pixel[0] - misses[0].at(pixel[0], pixel[1]) - plane.getEntry(2, 0);
        double y = pixel[1] - misses[1].at(pixel[0], pixel[1]) - plane.getEntry(2, 1);
        double area = plane.getEntry(0, 0) * plane.getEntry(1, 1) - plane.getEntry(0, 1) * plane.getEntry(1, 0);
        double east = (x * plane.getEntry(1, 1) - y * plane.getEntry(1, 0)) / area;
        double north = (y * plane.getEntry(0, 0) - x * plane.getEntry(0, 1)) / area;
        double up = Math.sqrt(1 - east * east - north * north);
        double middle = Math.toRadians(centre[1]);
        return new double[] {
            centre[0] + Math.toDegrees(Math.atan2(east, up * Math.cos(middle) - north * Math.sin(middle))),
            Math.toDegrees(Math.asin(up * Math.sin(middle) + north * Math.cos(middle)))
        };
    }

    double[] toPixel(double[] degrees) {
        double[] first = onPlane(degrees[0], degrees[1]);
        double[] pixel = first.clone();
        for (int step = 0; step < MOST_STEPS; step++) {
            double right = first[0] + misses[0].at(pixel[0], pixel[1]) - pixel[0];
            double down = first[1] + misses[1].at(pixel[0], pixel[1]) - pixel[1];
            // Half steps settle even on steep slopes.
            pixel[0] += right / 2;
            pixel[1] += down / 2;
            if (Math.hypot(right, down) < 1e-4) {
                break;
            }
        }
        return pixel;
    }
}
