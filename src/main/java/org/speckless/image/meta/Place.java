package org.speckless.image.meta;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where an image lies: by a grid, by ground control points, or by a sensor's polynomials; a volume, by its pose. What it lacks is empty. */
public final class Place {
    /** The numbers of a point: its column, row and 0, then x, y and height. */
    public static final int POINT = 6;

    private static final double[] EMPTY = {};
    public static final Place NONE = new Place(EMPTY, EMPTY, EMPTY, EMPTY, Crs.NONE);

    /** Of a north-up grid's pixel, with which the first point ties it down. */
    public final double[] step;

    public final double[] points;

    /** From pixels to the ground, 4 × 4 by rows, for any other grid. */
    public final double[] matrix;

    /** The 92 numbers of RPC00B. */
    public final double[] polynomials;

    public final Crs crs;
    public final @Nullable Pose pose;

    public Place(double[] step, double[] points, double[] matrix, double[] polynomials, Crs crs) {
        this(step, points, matrix, polynomials, crs, null);
    }

    private Place(double[] step, double[] points, double[] matrix, double[] polynomials, Crs crs, @Nullable Pose pose) {
        this.pose = pose;
        this.step = step;
        this.points = points;
        this.matrix = matrix;
        this.polynomials = polynomials;
        this.crs = crs;
    }

    /** In GDAL's order: the corner's x, x's steps along a row and down a column, then the same for y. */
    public Place withGrid(double... grid) {
        Crs corners = crs.countingFromCorners();
        if (grid[2] == 0 && grid[4] == 0 && grid[1] > 0 && grid[5] < 0) {
            double[] corner = {0, 0, 0, grid[0], grid[3], 0};
            return new Place(new double[] {grid[1], -grid[5], 0}, corner, EMPTY, polynomials, corners);
        }
        double[] turned = {grid[1], grid[2], 0, grid[0], grid[4], grid[5], 0, grid[3], 0, 0, 0, 0, 0, 0, 0, 1};
        return new Place(EMPTY, EMPTY, turned, polynomials, corners);
    }

    /** Counted from the first pixel's corner. */
    public Place withPoints(double[] controlPoints) {
        return new Place(EMPTY, controlPoints, EMPTY, polynomials, crs.countingFromCorners());
    }

    public Place withPolynomials(double[] others) {
        return new Place(step, points, matrix, others, crs);
    }

    public Place withCrs(Crs other) {
        Place corners = grid().length > 0 ? withGrid(grid()) : withPoints(pointsFromCorner());
        return new Place(corners.step, corners.points, corners.matrix, polynomials, other);
    }

    public Place withPose(@Nullable Pose other) {
        return new Place(step, points, matrix, polynomials, crs, other);
    }

    /** Whether there is anything that moving the pixels would make wrong. */
    public boolean exists() {
        return isKnown() || pose != null;
    }

    /** Whether it is placed on the ground. */
    public boolean isKnown() {
        return isMapped() || polynomials.length > 0;
    }

    /** Whether it has a grid or control points. */
    public boolean isMapped() {
        return points.length + matrix.length > 0;
    }

    /** As withGrid takes it. */
    public double[] grid() {
        double[] grid = step.length >= 2 && step[0] != 0 && points.length >= POINT
                ? new double[] {
                    points[3] - points[0] * step[0], step[0], 0, points[4] + points[1] * step[1], 0, -step[1]
                }
                : matrix.length >= 8
                        ? new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]}
                        : EMPTY;
        for (int i = 0; i < grid.length && crs.countsFromCentres(); i += 3) {
            grid[i] -= (grid[i + 1] + grid[i + 2]) / 2;
        }
        return grid;
    }

    private double[] pointsFromCorner() {
        double[] moved = points.clone();
        for (int i = 0; i < moved.length && crs.countsFromCentres(); i++) {
            moved[i] += i % POINT < 2 ? 0.5 : 0;
        }
        return moved;
    }

    /** Width and height of a pixel; empty without a grid. */
    public double[] pixelSize() {
        double[] grid = grid();
        return grid.length == 0 ? grid : new double[] {Math.hypot(grid[1], grid[4]), Math.hypot(grid[2], grid[5])};
    }

    /** Whether each pixel of that size of image lies on the same ground in both, to a hundredth of a pixel. */
    public boolean hasGridOf(Place other, int width, int height) {
        double[] mine = grid();
        double[] theirs = other.grid();
        if (!crs.isSameAs(other.crs) || mine.length != theirs.length) {
            return false;
        }
        if (mine.length == 0) {
            return agree(pointsFromCorner(), other.pointsFromCorner(), 0) && agree(polynomials, other.polynomials, 2);
        }
        double[] reach = {1, width, height};
        double slack = Math.min(pixelSize()[0], pixelSize()[1]) / 100;
        return IntStream.range(0, mine.length).allMatch(i -> Math.abs(mine[i] - theirs[i]) * reach[i % 3] <= slack);
    }

    /** The pixel of the other's grid at which this image starts; null unless they differ only by whole pixels. */
    public int @Nullable [] offsetOn(Place other, int width, int height) {
        double[] mine = grid();
        double[] theirs = other.grid();
        int[] offset = {0, 0};
        if (mine.length > 0 && theirs.length > 0) {
            double east = mine[0] - theirs[0];
            double north = mine[3] - theirs[3];
            double area = theirs[1] * theirs[5] - theirs[2] * theirs[4];
            offset[0] = (int) Math.rint((east * theirs[5] - north * theirs[2]) / area);
            offset[1] = (int) Math.rint((north * theirs[1] - east * theirs[4]) / area);
        }
        return hasGridOf(other.startingAt(offset[0], offset[1]), width, height) ? offset : null;
    }

    /** The polynomials' first two numbers only estimate their error. */
    private static boolean agree(double[] mine, double[] theirs, int from) {
        return mine.length == theirs.length
                && IntStream.range(from, mine.length)
                        .allMatch(i -> Math.abs(mine[i] - theirs[i]) <= 1e-9 * Math.abs(mine[i]));
    }

    /** For the image whose pixels are blocks of that many of these. */
    public Place coarser(int across, int down) {
        double[] scaledPolynomials = polynomials.clone();
        for (int axis = 0; axis < 2 && polynomials.length > 8; axis++) {
            // They give the row first, and count from a pixel's centre.
            int block = axis == 0 ? down : across;
            scaledPolynomials[2 + axis] = (polynomials[2 + axis] + 0.5) / block - 0.5;
            scaledPolynomials[7 + axis] /= block;
        }
        double[] grid = grid();
        double[] scaledPoints = pointsFromCorner();
        for (int i = 0; i + POINT <= points.length; i += POINT) {
            scaledPoints[i] /= across;
            scaledPoints[i + 1] /= down;
        }
        Place scaled = grid.length == 0
                ? withPoints(scaledPoints)
                : withGrid(grid[0], grid[1] * across, grid[2] * down, grid[3], grid[4] * across, grid[5] * down);
        return scaled.withPolynomials(scaledPolynomials)
                .withPose(pose == null ? null : pose.resampled((across - 1) / 2.0, (down - 1) / 2.0, across, down));
    }

    /** For the part of the image that starts at a pixel. */
    public Place startingAt(int x, int y) {
        double[] movedPoints = points.clone();
        for (int i = 0; i + POINT <= points.length; i += POINT) {
            if (step.length >= 2 && step[0] != 0) {
                movedPoints[i + 3] += x * step[0];
                movedPoints[i + 4] -= y * step[1];
            } else {
                movedPoints[i] -= x;
                movedPoints[i + 1] -= y;
            }
        }
        double[] movedMatrix = matrix.clone();
        for (int row = 0; row + 4 <= Math.min(8, matrix.length); row += 4) {
            movedMatrix[row + 3] += matrix[row] * x + matrix[row + 1] * y;
        }
        double[] movedPolynomials = polynomials.clone();
        if (polynomials.length > 3) {
            movedPolynomials[2] -= y;
            movedPolynomials[3] -= x;
        }
        return new Place(
                step,
                movedPoints,
                movedMatrix,
                movedPolynomials,
                crs,
                pose == null ? null : pose.resampled(x, y, 1, 1));
    }
}
