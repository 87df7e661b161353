package org.speckless.filter.rank;

import java.util.Arrays;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.RowRing;

/** Medians of the centre and the means of its eight arms. An arm with no valid pixel counts as the centre. */
public final class FirMedianHybrid implements Kernel {
    /** The window with which other filters are polished. */
    private static final int POLISH_SIZE = 5;

    /** Opposite arms stand next to each other: first the upright cross, then the diagonal one. */
    private static final int[][] ARMS = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-1, -1}, {1, 1}, {1, -1}, {-1, 1}};

    /** How each cross is reduced to one value. */
    public enum Variant {
        /** The median of its four arms and the centre. */
        FIVE_POINT,
        /** The median of its two lines' medians and the centre. */
        THREE_LEVEL
    }

    private final Variant variant;

    public FirMedianHybrid(Variant variant) {
        this.variant = variant;
    }

    /** Removes the specks that an adaptive filter leaves. */
    public static Plane polish(Plane plane) {
        return plane.windowed(POLISH_SIZE, new FirMedianHybrid(Variant.FIVE_POINT));
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        int width = out.width();
        RowRing values = new RowRing(in, Rows::values);
        RowRing validity = in.hasMissing() ? new RowRing(in, Rows::validity) : null;
        double[][] arms = new double[ARMS.length][width];
        double[] centre = new double[width];
        double[] count = new double[width];
        double[] scratch = new double[width];
        Arrays.fill(count, in.halo());
        for (int y = 0; y < out.height(); y++) {
            System.arraycopy(values.row(y), in.halo(), centre, 0, width);
            for (int a = 0; a < ARMS.length; a++) {
                sumArm(values, y, in.halo(), ARMS[a], scratch, arms[a]);
                if (validity != null) {
                    sumArm(validity, y, in.halo(), ARMS[a], scratch, count);
                }
                Rows.divide(arms[a], count, arms[a], width);
                if (validity != null) {
                    fillEmpty(arms[a], count, centre);
                }
            }
            reduceCross(arms, 0, centre);
            reduceCross(arms, 4, centre);
            median(arms[0], arms[4], centre);
            Rows.toFloats(arms[0], out.row(y), width);
        }
    }

    private static void sumArm(RowRing rows, int y, int length, int[] direction, double[] scratch, double[] sum) {
        System.arraycopy(rows.row(y + direction[1]), length + direction[0], sum, 0, sum.length);
        for (int step = 2; step <= length; step++) {
            Rows.addShifted(rows.row(y + step * direction[1]), length + step * direction[0], scratch, sum, sum.length);
        }
    }

    private static void fillEmpty(double[] arm, double[] count, double[] centre) {
        for (int x = 0; x < arm.length; x++) {
            if (count[x] == 0) {
                arm[x] = centre[x];
            }
        }
    }

    /** Leaves the cross's value in its first arm. */
    private void reduceCross(double[][] arms, int first, double[] centre) {
        if (variant == Variant.FIVE_POINT) {
            keepMiddleTwo(arms[first], arms[first + 1], arms[first + 2], arms[first + 3]);
        } else {
            median(arms[first], arms[first + 1], centre);
            median(arms[first + 2], arms[first + 3], centre);
        }
        median(arms[first], arms[first + 2], centre);
    }

    /** Leaves them in a and c; the extremes of four can never be the median of five. */
    private static void keepMiddleTwo(double[] a, double[] b, double[] c, double[] d) {
        for (int x = 0; x < a.length; x++) {
            double lower = Math.max(Math.min(a[x], b[x]), Math.min(c[x], d[x]));
            double upper = Math.min(Math.max(a[x], b[x]), Math.max(c[x], d[x]));
            a[x] = lower;
            c[x] = upper;
        }
    }

    /** Leaves it in a. */
    private static void median(double[] a, double[] b, double[] c) {
        for (int x = 0; x < a.length; x++) {
            a[x] = Math.max(Math.min(a[x], b[x]), Math.min(Math.max(a[x], b[x]), c[x]));
        }
    }
}
