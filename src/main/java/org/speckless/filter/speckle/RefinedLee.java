package org.speckless.filter.speckle;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Area;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/** Lee's estimate from the half of a 7 × 7 window that lies on the pixel's own side of the strongest edge (Lee 1981). */
public final class RefinedLee implements Kernel {
    public static final int SIZE = 7;

    private static final int HALF = SIZE / 2;
    /** Directions across an edge, as dx and dy; the second four are the first reversed. */
    private static final int[][] ACROSS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {-1, 0}, {0, -1}, {-1, -1}, {-1, 1}};

    private final Noise noise;

    public RefinedLee(Noise noise) {
        this.noise = noise;
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        int stride = in.paddedWidth();
        float[] pixels = in.flat();
        float[] means = blockMeans(in, stride);
        int[][] halves = Stream.of(ACROSS)
                .map(d -> offsets(HALF, 1, stride, (dx, dy) -> dx * d[0] + dy * d[1] >= 0))
                .toArray(int[][]::new);
        int[][] blocks = Stream.of(ACROSS)
                .map(d -> offsets(1, 2, stride, (dx, dy) -> dx * d[0] + dy * d[1] > 0))
                .toArray(int[][]::new);
        Sample sample = new Sample(noise.relative(), noise.absolute());
        for (int y = 0; y < out.height(); y++) {
            for (int x = 0; x < out.width(); x++) {
                int centre = (y + HALF) * stride + x + HALF;
                sample.clear();
                for (int offset : halves[side(means, centre, stride, blocks)]) {
                    sample.add(pixels[centre + offset]);
                }
                out.row(y)[x] = (float) sample.estimate(pixels[centre]);
            }
        }
    }

    /** The gradient of the nine block means picks the edge; the side is the one whose block is more like the centre's. */
    private static int side(float[] means, int centre, int stride, int[][] blocks) {
        int edge = 0;
        double steepest = -1;
        for (int d = 0; d < ACROSS.length / 2; d++) {
            double gradient = 0;
            for (int offset : blocks[d]) {
                gradient += mean(means, centre, offset) - mean(means, centre, -offset);
            }
            if (Math.abs(gradient) > steepest) {
                steepest = Math.abs(gradient);
                edge = d;
            }
        }
        int offset = 2 * (ACROSS[edge][1] * stride + ACROSS[edge][0]);
        return Math.abs(mean(means, centre, offset) - means[centre])
                        <= Math.abs(mean(means, centre, -offset) - means[centre])
                ? edge
                : edge + ACROSS.length / 2;
    }

    /** An empty block shows no edge. */
    private static double mean(float[] means, int centre, int offset) {
        return Float.isNaN(means[centre + offset]) ? means[centre] : means[centre + offset];
    }

    private static float[] blockMeans(PaddedTile in, int stride) {
        PaddedTile wider = in.regrouped(HALF - 1, 1);
        WindowMoments windows = WindowMoments.withoutVariance(wider);
        float[] means = new float[stride * (in.core().height + 2 * HALF)];
        for (int y = 0; y < wider.core().height; y++) {
            windows.nextRow();
            for (int x = 0; x < wider.core().width; x++) {
                means[(y + 1) * stride + x + 1] = (float) windows.mean[x];
            }
        }
        return means;
    }

    private static int[] offsets(int half, int spacing, int stride, Area.Shape shape) {
        int size = 2 * half + 1;
        return IntStream.range(0, size * size)
                .filter(i -> shape.contains(i % size - half, i / size - half))
                .map(i -> spacing * ((i / size - half) * stride + i % size - half))
                .toArray();
    }
}
