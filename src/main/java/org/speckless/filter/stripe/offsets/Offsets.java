package org.speckless.filter.stripe.offsets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/** Ways to find one offset for each line. */
public final class Offsets {
    /** With fewer valid pixels, a line's noise would be taken for a stripe. */
    static final int FEWEST_PIXELS = 4;

    /** In standard deviations of the sum of independent offsets. */
    private static final double MOST_AGREEMENT = 3.3;

    private static final int MOST_ROUNDS = 8;
    private static final int CREST = 4;

    private Offsets() {}

    /** As published: each line's mean less the running median of the means. */
    static Correction fromMeans(Lines lines, int size) {
        double[] means = new double[lines.count()];
        lines.forEach((index, line) -> means[index] = IntStream.range(0, line.length)
                .mapToDouble(x -> line[x])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
        int[] usable = IntStream.range(0, means.length)
                .filter(index -> !Double.isNaN(means[index]))
                .toArray();
        return Correction.offsets(
                means.length,
                usable,
                excess(Arrays.stream(usable).mapToDouble(index -> means[index]).toArray(), size));
    }

    /** The same from median steps, which objects do not sway, and only where it exceeds its own error. */
    static double[] isolated(Steps steps, int size, double threshold) {
        double[] offsets = excess(steps.profile(), size);
        Arrays.setAll(
                offsets,
                i -> threshold == 0 || Math.abs(offsets[i]) > threshold * (steps.error(i - 1) + steps.error(i)) / 2
                        ? offsets[i]
                        : 0);
        return offsets;
    }

    /** A line that tops a wider ridge belongs to the scene, as the joints of a brick wall do. */
    static void spareCrests(double[] offsets, Steps steps) {
        double[] left = steps.without(offsets).profile();
        for (int i = CREST; i < offsets.length - CREST; i++) {
            boolean crest =
                    Math.min((left[i] - left[i - CREST]) / offsets[i], (left[i] - left[i + CREST]) / offsets[i]) > 0.5;
            offsets[i] = crest ? 0 : offsets[i];
        }
    }

    /** An outermost line is a stripe only if it ends no slope and is no stronger than others; else it is a frame. */
    static void spareBorders(double[] offsets, Steps steps, double variance) {
        int last = offsets.length - 1;
        double strongest = IntStream.range(1, last)
                .mapToDouble(i -> Math.abs(offsets[i]))
                .max()
                .orElse(0);
        for (int end : new int[] {0, last}) {
            double next = last < 2 ? 0 : steps.median[end == 0 ? 1 : last - 2];
            offsets[end] = Math.abs(offsets[end]) > 1.5 * strongest + 10 * Math.sqrt(variance)
                            || Math.abs(offsets[end]) < 4 * Math.abs(next)
                    ? 0
                    : offsets[end];
        }
    }

    /** The variance of independent offsets, each step being the difference of two. */
    static double variance(Steps steps) {
        return squaredSpread(steps.median.clone()) / 2;
    }

    /** Overwrites the values. */
    static double squaredSpread(double[] values) {
        return Math.pow(Robust.spread(values, values.length, Robust.median(values, values.length)), 2);
    }

    /** The most probable independent offsets of that variance, trusting each step as far as its positions agree. */
    static double[] dense(Steps steps, double variance) {
        return dense(steps.median, i -> doubt(steps, i, variance), variance);
    }

    private static double doubt(Steps steps, int pair, double variance) {
        return Math.max(steps.spread[pair] * steps.spread[pair] / 8 / variance, 1e-3);
    }

    /**
     * The same, but where neighbouring offsets agree more than independent ones would, they hold a slope of the scene,
     * and the steps there are trusted less until they no longer do.
     */
    static double[] plausible(Steps steps, double variance) {
        double[] doubts = new double[steps.median.length];
        Arrays.setAll(doubts, i -> doubt(steps, i, variance));
        for (int round = 0; ; round++) {
            double[] offsets = dense(steps.median, i -> doubts[i], variance);
            BitSet suspect = new BitSet();
            for (int width = 5; width <= 45; width *= 3) {
                double sum = 0;
                for (int i = 0; i < offsets.length; i++) {
                    sum += offsets[i] - (i >= width ? offsets[i - width] : 0);
                    if (Math.abs(sum) > MOST_AGREEMENT * Math.sqrt(variance * width)) {
                        suspect.set(Math.max(0, i - width), Math.min(doubts.length, i + 1));
                    }
                }
            }
            if (suspect.isEmpty() || round == MOST_ROUNDS) {
                return offsets;
            }
            suspect.stream().forEach(i -> doubts[i] *= 4);
        }
    }

    /** A step's doubt is its squared error over the offsets' variance. */
    static double[] dense(double[] steps, IntToDoubleFunction doubt, double variance) {
        int n = steps.length + 1;
        double[] offsets = new double[n];
        if (!(variance > 0)) {
            return offsets;
        }
        // The normal equations are tridiagonal: one sweep eliminates, one substitutes.
        double[] upper = new double[n];
        double weightBefore = 0;
        for (int i = 0; i < n; i++) {
            double weight = i == n - 1 ? 0 : 1 / doubt.applyAsDouble(i);
            double pivot = 1 + weight + (i == 0 ? 0 : weightBefore * (1 - upper[i - 1]));
            double pulled = i == 0 ? 0 : weightBefore * (steps[i - 1] + offsets[i - 1]);
            offsets[i] = (pulled - (i == n - 1 ? 0 : weight * steps[i])) / pivot;
            upper[i] = weight / pivot;
            weightBefore = weight;
        }
        for (int i = n - 2; i >= 0; i--) {
            offsets[i] += upper[i] * offsets[i + 1];
        }
        return offsets;
    }

    private static double[] excess(double[] profile, int size) {
        double[] medians = runningMedian(profile, size);
        Arrays.setAll(medians, i -> profile[i] - medians[i]);
        return medians;
    }

    public static double[] runningMedian(double[] values, int size) {
        double[] window = new double[size];
        return IntStream.range(0, values.length)
                .mapToDouble(i -> {
                    Arrays.setAll(window, k -> values[Tile.mirror(i + k - size / 2, values.length)]);
                    return Robust.median(window, size);
                })
                .toArray();
    }
}
