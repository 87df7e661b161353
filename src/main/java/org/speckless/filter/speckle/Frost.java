package org.speckless.filter.speckle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Exponentials;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.RowRing;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/**
 * A mean with weights exp(-damping × Cv² × distance), where Cv is the window's coefficient of variation (Frost et
 * al. 1982). Pixels at one distance share a weight, so each ring is summed first.
 */
public final class Frost implements Kernel {
    /** The default damping is this over sigma², which suits any number of looks. */
    private static final double DAMPING_OF_NOISE = 0.35;

    /** By squared distance, the offsets {dx, dy} with dy ≥ 0; each stands for -dy as well. */
    private final SortedMap<Integer, List<int[]>> rings = new TreeMap<>();

    private final double damping;
    private final Noise unitNoise;
    private final Job job;

    /** On the log scale the variance takes the place of Cv². */
    public Frost(int size, double damping, Scale scale, Job job) {
        this(size, damping, scale, (dx, dy) -> dx * dx + dy * dy, job);
    }

    public Frost(int size, double damping, Scale scale, IntBinaryOperator squaredDistance, Job job) {
        this.damping = damping;
        this.job = job;
        unitNoise = Noise.white(scale, 1, false);
        for (int dy = 0; dy <= size / 2; dy++) {
            for (int dx = -size / 2; dx <= size / 2; dx++) {
                rings.computeIfAbsent(squaredDistance.applyAsInt(dx, dy), unused -> new ArrayList<>())
                        .add(new int[] {dx, dy});
            }
        }
    }

    public static double dampingFor(Noise noise) {
        return DAMPING_OF_NOISE / (noise.sigma() * noise.sigma());
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        int width = out.width();
        WindowMoments windows = WindowMoments.of(in);
        FoldedRows values = new FoldedRows(in, Rows::values);
        FoldedRows validity = in.hasMissing() ? new FoldedRows(in, Rows::validity) : null;
        double[] decay = new double[width];
        Map<Integer, double[]> byDistance = new HashMap<>();
        rings.keySet().forEach(squared -> byDistance.put(squared, new double[width]));
        double[] ring = new double[width];
        double[] sum = new double[width];
        double[] weights = new double[width];
        for (int y = 0; y < out.height(); y++) {
            job.checkCancelled();
            windows.nextRow();
            unitNoise.variance(windows.mean, decay, width);
            toDecay(windows.variance, damping, decay, width);
            Arrays.fill(sum, 0);
            Arrays.fill(weights, 0);
            for (Map.Entry<Integer, List<int[]>> entry : rings.entrySet()) {
                double[] weight = weigh(entry.getKey(), decay, byDistance);
                int pixels = values.sum(y, entry.getValue(), ring);
                Rows.addProduct(weight, ring, sum, width);
                if (validity == null) {
                    Rows.addScaled(weight, pixels, weights, width);
                } else {
                    validity.sum(y, entry.getValue(), ring);
                    Rows.addProduct(weight, ring, weights, width);
                }
            }
            Rows.divide(sum, weights, sum, width);
            Rows.toFloats(sum, out.row(y), width);
        }
    }

    /** Rings come in order of distance, so one that is a multiple of another's distance needs only a product. */
    private static double[] weigh(int squared, double[] decay, Map<Integer, double[]> byDistance) {
        double[] weight = Objects.requireNonNull(byDistance.get(squared));
        if (squared == 0) {
            Arrays.fill(weight, 1);
            return weight;
        }
        for (int times = 2; times <= 3; times++) {
            double[] base = squared % (times * times) == 0 ? byDistance.get(squared / times / times) : null;
            if (base != null) {
                Rows.multiply(base, base, weight, weight.length);
                Rows.multiply(weight, base, weight, times == 3 ? weight.length : 0);
                return weight;
            }
        }
        Exponentials.decay(decay, Math.sqrt(squared), weight, weight.length);
        return weight;
    }

    private static void toDecay(double[] variance, double damping, double[] squaredLevel, int n) {
        for (int x = 0; x < n; x++) {
            squaredLevel[x] = damping * variance[x] / (squaredLevel[x] + Double.MIN_NORMAL);
        }
    }

    /** The sums of the rows dy above and dy below a centre row, which halves the additions. */
    private static final class FoldedRows {
        private final RowRing rows;
        private final int halo;
        private final double[][] folded;
        private final double[] scratch;
        private int centre = -1;

        FoldedRows(PaddedTile tile, RowRing.Reader reader) {
            rows = new RowRing(tile, reader);
            halo = tile.halo();
            folded = new double[halo + 1][tile.paddedWidth()];
            scratch = new double[tile.core().width];
        }

        /** Returns the number of pixels in the ring. */
        int sum(int y, List<int[]> ring, double[] sum) {
            if (y != centre) {
                centre = y;
                folded[0] = rows.row(y);
                for (int dy = 1; dy <= halo; dy++) {
                    Rows.add(rows.row(y - dy), rows.row(y + dy), folded[dy], folded[dy].length);
                }
            }
            int pixels = 0;
            for (int[] offset : ring) {
                if (pixels == 0) {
                    System.arraycopy(folded[offset[1]], halo + offset[0], sum, 0, sum.length);
                } else {
                    Rows.addShifted(folded[offset[1]], halo + offset[0], scratch, sum, sum.length);
                }
                pixels += offset[1] == 0 ? 1 : 2;
            }
            return pixels;
        }
    }
}
