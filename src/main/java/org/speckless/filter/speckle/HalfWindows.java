package org.speckless.filter.speckle;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.WindowMoments;

/** For each pixel of a tile, the half of its 7 × 7 window that lies on one side of the strongest edge. */
public final class HalfWindows {
    public static final int SIZE = 7;
    private static final int HALF = SIZE / 2;

    /** Directions across an edge, as dx and dy; the second four are the first reversed. */
    private static final int[][] ACROSS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 0}, {0, -1}, {-1, -1}, {-1, 1}};

    private final int stride;
    private final double[] means;
    private final int[][] halves;
    private final int[] towards;
    private final int[] sides;

    public HalfWindows(PaddedTile in) {
        stride = in.paddedWidth();
        means = doubles(blockMeans(in, stride));
        halves = Stream.of(ACROSS).map(across -> half(across, stride)).toArray(int[][]::new);
        towards = IntStream.range(0, ACROSS.length)
                .map(d -> 2 * (ACROSS[d][1] * stride + ACROSS[d][0]))
                .toArray();
        sides = new int[in.core().width];
    }

    /** Where a row of the core starts among the padded rows, laid end to end. */
    public int start(int y) {
        return (y + HALF) * stride + HALF;
    }

    /** From a pixel of the row that was last chosen for, the offsets of its half. */
    public int[] at(int x) {
        return halves[sides[x]];
    }

    /** The side whose block is more like the centre's. */
    public void chooseAlike(int y) {
        int first = start(y);
        findEdges(first);
        for (int x = 0; x < sides.length; x++) {
            double ahead = Math.abs(mean(means, first + x, towards[sides[x]]) - means[first + x]);
            double behind = Math.abs(mean(means, first + x, -towards[sides[x]]) - means[first + x]);
            sides[x] += ACROSS.length / 2 * (int) (Double.doubleToRawLongBits(behind - ahead) >>> 63);
        }
    }

    /** The side whose three blocks are darker. */
    public void chooseDarker(int y) {
        int first = start(y);
        findEdges(first);
        for (int x = 0; x < sides.length; x++) {
            int[] across = ACROSS[sides[x]];
            double gradient = 0;
            for (int d = 0; d < ACROSS.length / 2; d++) {
                gradient += Integer.signum(ACROSS[d][0] * across[0] + ACROSS[d][1] * across[1])
                        * rise(means, first + x, towards[d]);
            }
            sides[x] += gradient > 0 ? ACROSS.length / 2 : 0;
        }
    }

    /** The gradient of the nine block means picks the edge. */
    private void findEdges(int first) {
        int right = towards[0];
        int down = towards[1];
        for (int x = 0; x < sides.length; x++) {
            int centre = first + x;
            double across = rise(means, centre, right);
            double along = rise(means, centre, down);
            double falling = rise(means, centre, right + down);
            double rising = rise(means, centre, right - down);
            long steepest = larger(
                    larger(ranked(rising + across + falling, 0), ranked(along - rising + falling, 1)),
                    larger(ranked(across + along + falling, 2), ranked(rising - along + across, 3)));
            sides[x] = 3 - (int) (steepest & 3);
        }
    }

    static double[] doubles(float[] values) {
        double[] doubles = new double[values.length];
        Rows.toDoubles(values, doubles, values.length);
        return doubles;
    }

    /** Math.max would branch. */
    private static long larger(long a, long b) {
        return a ^ ((a ^ b) & ((a - b) >> 63));
    }

    /** In the order of the gradients' sizes, the earlier direction winning a tie. */
    private static long ranked(double gradient, int direction) {
        return (Double.doubleToRawLongBits(Math.abs(gradient)) & ~3L) | (3 - direction);
    }

    private static double rise(double[] means, int centre, int offset) {
        return mean(means, centre, offset) - mean(means, centre, -offset);
    }

    /** An empty block shows no edge. */
    private static double mean(double[] means, int centre, int offset) {
        return Double.isNaN(means[centre + offset]) ? means[centre] : means[centre + offset];
    }

    private static float[] blockMeans(PaddedTile in, int stride) {
        PaddedTile wider = in.regrouped(HALF - 1, 1);
        WindowMoments windows = WindowMoments.withoutVariance(wider);
        float[] means = new float[stride * (in.core().height + 2 * HALF)];
        float[] row = new float[wider.core().width];
        for (int y = 0; y < wider.core().height; y++) {
            windows.nextRow();
            Rows.toFloats(windows.mean, row, row.length);
            System.arraycopy(row, 0, means, (y + 1) * stride + 1, row.length);
        }
        return means;
    }

    private static int[] half(int[] across, int stride) {
        return IntStream.range(0, SIZE * SIZE)
                .filter(i -> (i % SIZE - HALF) * across[0] + (i / SIZE - HALF) * across[1] >= 0)
                .map(i -> (i / SIZE - HALF) * stride + i % SIZE - HALF)
                .toArray();
    }
}
