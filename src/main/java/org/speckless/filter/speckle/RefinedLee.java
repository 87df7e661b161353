package org.speckless.filter.speckle;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/** Lee's estimate from the half of a 7 × 7 window that lies on the pixel's own side of the strongest edge (Lee 1981). */
public final class RefinedLee implements Kernel {
    public static final int SIZE = 7;
    private static final int HALF = SIZE / 2;
    private static final int IN_HALF = SIZE * (HALF + 1);

    /** Directions across an edge, as dx and dy; the second four are the first reversed. */
    private static final int[][] ACROSS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 0}, {0, -1}, {-1, -1}, {-1, 1}};

    private final Noise noise;

    public RefinedLee(Noise noise) {
        this.noise = noise;
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        int stride = in.paddedWidth();
        double[] pixels = doubles(in.flat());
        double[] means = doubles(blockMeans(in, stride));
        int[][] halves = Stream.of(ACROSS).map(across -> half(across, stride)).toArray(int[][]::new);
        int[] towards = IntStream.range(0, ACROSS.length)
                .map(d -> 2 * (ACROSS[d][1] * stride + ACROSS[d][0]))
                .toArray();
        int[] sides = new int[out.width()];
        Sample sample = new Sample(noise.relative(), noise.absolute());
        for (int y = 0; y < out.height(); y++) {
            int first = (y + HALF) * stride + HALF;
            sides(means, first, towards, sides);
            estimate(pixels, first, halves, sides, sample, out.row(y));
        }
    }

    private static double[] doubles(float[] values) {
        double[] doubles = new double[values.length];
        Rows.toDoubles(values, doubles, values.length);
        return doubles;
    }

    private static void estimate(double[] pixels, int first, int[][] halves, int[] sides, Sample sample, float[] row) {
        for (int x = 0; x < sides.length; x++) {
            collect(pixels, first + x, halves[sides[x]], sample);
            row[x] = (float) sample.estimate(pixels[first + x]);
        }
    }

    /** Four at a time, since each addition to a sum must wait for the one before. */
    private static void collect(double[] pixels, int centre, int[] half, Sample sample) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < IN_HALF; i += 4) {
            double a = pixels[centre + half[i]];
            double b = pixels[centre + half[i + 1]];
            double c = pixels[centre + half[i + 2]];
            double d = pixels[centre + half[i + 3]];
            sum += (a + b) + (c + d);
            squares += (a * a + b * b) + (c * c + d * d);
        }
        sample.set(half.length, sum, squares);
        if (Double.isNaN(sum)) {
            sample.clear();
            for (int offset : half) {
                sample.add(pixels[centre + offset]);
            }
        }
    }

    /** The gradient of the nine block means picks the edge; the side is the one whose block is more like the centre's. */
    private static void sides(double[] means, int first, int[] towards, int[] sides) {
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
        for (int x = 0; x < sides.length; x++) {
            double ahead = Math.abs(mean(means, first + x, towards[sides[x]]) - means[first + x]);
            double behind = Math.abs(mean(means, first + x, -towards[sides[x]]) - means[first + x]);
            sides[x] += ACROSS.length / 2 * (int) (Double.doubleToRawLongBits(behind - ahead) >>> 63);
        }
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
