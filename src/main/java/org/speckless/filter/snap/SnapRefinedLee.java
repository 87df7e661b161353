package org.speckless.filter.snap;

import java.util.Arrays;
import org.speckless.filter.speckle.Sample;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.window.WindowMoments;

/** Refined Lee with a noise of its own for each window, and edges from single blocks. */
final class SnapRefinedLee implements Kernel {
    static final int SIZE = 7;
    private static final int QUIETEST = 5;

    /** As dx and dy, in the order that settles ties. */
    private static final int[][] ACROSS = {{-1, 0}, {1, -1}, {0, -1}, {-1, -1}};

    @Override
    public void apply(PaddedTile in, Tile out) {
        PaddedTile wider = in.regrouped(2, 1);
        WindowMoments blocks = WindowMoments.of(wider);
        double[][] means = new double[wider.core().height][];
        double[][] variations = new double[means.length][wider.core().width];
        for (int y = 0; y < means.length; y++) {
            blocks.nextRow();
            means[y] = blocks.mean.clone();
            Arrays.setAll(
                    variations[y],
                    x -> blocks.count[x] == 9 ? blocks.variance[x] / (blocks.mean[x] * blocks.mean[x]) : Double.NaN);
        }
        double[] nine = new double[9];
        for (int y = 0; y < out.height(); y++) {
            for (int x = 0; x < out.width(); x++) {
                for (int i = 0; i < 9; i++) {
                    nine[i] = variations[y + i / 3 * 2][x + i % 3 * 2];
                }
                Sample sample = new Sample(Math.sqrt(noise(nine)), 0);
                int[] side = isWhole(in, x, y) ? side(means, x + 2, y + 2) : new int[2];
                for (int dy = -SIZE / 2; dy <= SIZE / 2; dy++) {
                    for (int dx = -SIZE / 2; dx <= SIZE / 2; dx++) {
                        sample.add(dx * side[0] + dy * side[1] >= 0 ? in.at(x + dx, y + dy) : Double.NaN);
                    }
                }
                out.row(y)[x] = (float) sample.estimate(in.at(x, y));
            }
        }
    }

    private static boolean isWhole(PaddedTile in, int x, int y) {
        for (int i = 0; in.hasMissing() && i < SIZE * SIZE; i++) {
            if (Float.isNaN(in.at(x + i % SIZE - SIZE / 2, y + i / SIZE - SIZE / 2))) {
                return false;
            }
        }
        return true;
    }

    private static double noise(double[] variations) {
        Arrays.sort(variations);
        double sum = 0;
        int count = 0;
        while (count < QUIETEST && !Double.isNaN(variations[count])) {
            sum += variations[count++];
        }
        return sum / Math.max(1, count);
    }

    private static int[] side(double[][] means, int x, int y) {
        double steepest = -1;
        int[] side = ACROSS[0];
        for (int[] way : ACROSS) {
            double ahead = means[y + 2 * way[1]][x + 2 * way[0]];
            double behind = means[y - 2 * way[1]][x - 2 * way[0]];
            if (Math.abs(ahead - behind) > steepest) {
                steepest = Math.abs(ahead - behind);
                side = Math.abs(ahead - means[y][x]) < Math.abs(behind - means[y][x])
                        ? way
                        : new int[] {-way[0], -way[1]};
            }
        }
        return side;
    }
}
