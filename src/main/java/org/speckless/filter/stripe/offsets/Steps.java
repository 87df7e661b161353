package org.speckless.filter.stripe.offsets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.order.window.Robust;

/** The differences between neighbouring lines, taken position by position. */
final class Steps {
    /** The number of lines whose median is the level on one side of an edge. */
    private static final int SIDE = 7;

    final double[] median;
    /** How far the positions disagree, as a standard deviation; infinite if the lines share no valid one. */
    final double[] spread;

    final int[] count;

    Steps(int pairs) {
        median = new double[pairs];
        spread = new double[pairs];
        count = new int[pairs];
    }

    void measure(int pair, float[] before, float[] after, int[] positions, double[] work) {
        int n = 0;
        for (int x : positions) {
            work[n] = (double) after[x] - before[x];
            n += Double.isNaN(work[n]) ? 0 : 1;
        }
        count[pair] = n;
        median[pair] = n == 0 ? 0 : Robust.median(work, n);
        spread[pair] = n < Math.min(Offsets.FEWEST_PIXELS, before.length)
                ? Double.POSITIVE_INFINITY
                : Robust.spread(work, n, median[pair]);
    }

    /** The steps that are left once these offsets are taken off the lines. */
    Steps without(double[] offsets) {
        Steps left = new Steps(median.length);
        Arrays.setAll(left.median, i -> count[i] == 0 ? 0 : median[i] - (offsets[i + 1] - offsets[i]));
        System.arraycopy(spread, 0, left.spread, 0, spread.length);
        System.arraycopy(count, 0, left.count, 0, count.length);
        return left;
    }

    /**
     * These steps, with no trust in those that offsets of the given variance cannot explain: very large ones, and
     * those behind which the level stays changed. They are the scene's own upright edges, or isolated stripes.
     */
    Steps withoutEdges(double variance) {
        Steps kept = without(new double[median.length + 1]);
        double deviation = Math.sqrt(2 * variance);
        double[] levels = Offsets.runningMedian(profile(), SIDE);
        for (int i = 0; i < median.length; i++) {
            double lasting = levels[Math.min(levels.length - 1, i + 1 + SIDE / 2)] - levels[Math.max(0, i - SIDE / 2)];
            if (Math.abs(median[i]) > 4 * deviation
                    || (Math.abs(lasting) > 2 * deviation && median[i] * Math.signum(lasting) > 1.5 * deviation)) {
                kept.spread[i] = Double.POSITIVE_INFINITY;
            }
        }
        return kept;
    }

    /** The variance of independent offsets, without what a smooth slope of the scene adds, as a sinogram's does. */
    double varianceBeyondSlopes() {
        double[] slopes = slopes();
        Arrays.setAll(slopes, i -> median[i] - slopes[i]);
        return Math.min(Offsets.variance(this), 1.1 * Offsets.squaredSpread(slopes) / 2);
    }

    /** These steps, less the slopes that are too steep for offsets of that variance to make. */
    Steps withoutSlopes(double variance) {
        Steps left = without(new double[median.length + 1]);
        double[] slopes = slopes();
        for (int i = 0; i < slopes.length; i++) {
            double n = Math.min(slopes.length, i + SIDE) - Math.max(0, i + 1 - SIDE);
            double steepest = 4 * Math.sqrt(12 * variance / (n * (n + 1) * (n + 2)));
            // An edge raises only the fits that hold it.
            double slope = Robust.median(
                    new double[] {
                        slopes[Math.max(0, i - SIDE)], slopes[i], slopes[Math.min(slopes.length - 1, i + SIDE)]
                    },
                    3);
            left.median[i] -= Math.abs(slope) > steepest ? slope * (1 - Math.pow(steepest / slope, 4)) : 0;
        }
        return left;
    }

    /** Of straight lines fitted to the profile around each step, with its edges left out. */
    private double[] slopes() {
        double[] usual = Offsets.runningMedian(median, SIDE);
        double limit = 4
                * Math.sqrt(Offsets.squaredSpread(IntStream.range(1, median.length)
                                .mapToDouble(i -> median[i] - median[i - 1])
                                .toArray())
                        / 3);
        double[] slopes = new double[median.length];
        for (int i = 0; i < slopes.length; i++) {
            int from = Math.max(0, i + 1 - SIDE);
            int n = Math.min(slopes.length, i + SIDE) - from;
            for (int k = 0; k < n; k++) {
                double step = Math.abs(median[from + k] - usual[from + k]) > limit ? usual[from + k] : median[from + k];
                slopes[i] += 6.0 * (k + 1) * (n - k) / (n * (n + 1) * (n + 2)) * step;
            }
        }
        return slopes;
    }

    /** An offset makes the steps on its two sides opposite, which a scene's edges do not; noise is taken off. */
    double varianceBeyondNoise() {
        int[] measured = IntStream.range(1, median.length)
                .filter(i -> Double.isFinite(spread[i] + spread[i - 1]))
                .toArray();
        double opposed = Offsets.squaredSpread(IntStream.of(measured)
                .mapToDouble(i -> median[i] - median[i - 1])
                .toArray());
        double alike = Offsets.squaredSpread(IntStream.of(measured)
                .mapToDouble(i -> median[i] + median[i - 1])
                .toArray());
        double noise = Math.PI
                / 2
                * Math.pow(
                        Robust.median(
                                IntStream.of(measured).mapToDouble(this::error).toArray(), measured.length),
                        2);
        return Math.max((opposed - alike) / 4, opposed / 6 - noise / 3);
    }

    /** Each line's level, from 0 at the first. */
    double[] profile() {
        double[] profile = new double[median.length + 1];
        for (int i = 1; i < profile.length; i++) {
            profile[i] = profile[i - 1] + median[i - 1];
        }
        return profile;
    }

    /** The standard error of a step, for the neighbour on that side if there is no such step. */
    double error(int pair) {
        int nearest = Math.max(0, Math.min(median.length - 1, pair));
        return spread[nearest] / Math.sqrt(count[nearest]);
    }
}
