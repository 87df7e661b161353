package org.speckless.filter.stripe.offsets;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.image.Plane;

/** How the stripes of one scan are found, in lines whose stripes add. */
public final class StripeMethod {
    /** The methods, by the names that users know. */
    public enum Kind {
        AUTO,
        DENSE,
        ROBUST,
        SORTED,
        SHADOWS,
        CURTAINS,
        PAPER;

        public boolean isForShadows() {
            return this == SHADOWS || this == CURTAINS;
        }
    }

    private static final int SHORTEST_HALF = 32;
    private static final double LEAST_IN_HALF = 0.75;
    private static final int SHORTEST_PART = 16;
    private static final int MOST_PARTS = 8;
    private static final double LEAST_IN_PART = 0.25;

    public final Kind kind;
    private final int size;
    private final double threshold;

    public StripeMethod(Kind kind, int size, double threshold) {
        this.kind = kind;
        this.size = size;
        this.threshold = threshold;
    }

    /**
     * The corrected lines.
     *
     * @param trusted the same lines, with the pixels that must not sway the estimate missing
     * @param faulty is told of the lines that auto cannot correct
     */
    public Plane correct(Lines lines, Lines trusted, Slant slant, Consumer<FaultyLines> faulty) {
        if (kind == Kind.SORTED) {
            return sorted(lines);
        }
        if (kind == Kind.PAPER) {
            return lines.less(Offsets.fromMeans(lines, size)).plane();
        }
        int[] usable = trusted.usable(Offsets.FEWEST_PIXELS);
        if (usable.length < 2) {
            return lines.plane();
        }
        Steps steps = trusted.steps(usable);
        if (kind == Kind.AUTO && slant.slope == 0) {
            faulty.accept(new FaultyLines(trusted, usable, steps, size / 2));
        }
        return lines.less(offsets(trusted, usable, steps, slant)).plane();
    }

    /** Evens out responses that are neither offsets nor gains. */
    public Plane sorted(Lines lines) {
        return lines.stored(sink -> SortedLines.correct(lines, size, sink));
    }

    private Correction offsets(Lines lines, int[] usable, Steps steps, Slant slant) {
        double variance =
                kind == Kind.ROBUST ? 0 : kind == Kind.DENSE ? Offsets.variance(steps) : steps.varianceBeyondSlopes();
        double prior =
                slant.slope == 0 ? variance : Phases.HIDDEN_VARIANCE * (1 + slant.slope * slant.slope) * variance;
        Steps level = kind == Kind.AUTO ? steps.withoutSlopes(prior) : steps;
        double[] offsets =
                kind == Kind.AUTO ? Offsets.plausible(level.withoutEdges(prior), prior) : Offsets.dense(steps, prior);
        double[] isolated = kind == Kind.DENSE
                ? new double[usable.length]
                : Offsets.isolated(steps.without(offsets), size, threshold);
        if (kind == Kind.AUTO) {
            Offsets.spareBorders(isolated, steps, variance);
            Offsets.spareCrests(isolated, steps.without(offsets));
            keepThroughout(isolated, lines, usable, offsets);
            spareUnfinished(isolated, lines, usable, offsets);
        }
        // A slanted line that cuts a corner is too short to tell a stripe from the scene.
        int shortest = slant.slope == 0 ? 0 : Math.min(lines.length(), usable.length) / 2;
        Arrays.setAll(isolated, i -> steps.count[Math.min(i, steps.count.length - 1)] < shortest ? 0 : isolated[i]);
        Arrays.setAll(offsets, i -> offsets[i] + isolated[i]);
        Correction steady = Correction.offsets(lines.count(), usable, offsets);
        if (slant.slope != 0) {
            Correction common = slant.isStepped ? steady : Phases.between(steady, lines.count(), slant);
            return common.plus(Phases.find(
                    lines.less(common).stored(),
                    usable,
                    slant,
                    left -> beside(isolated, Offsets.isolated(left, size + 2, threshold / 3))));
        }
        return kind == Kind.AUTO ? steady.plus(Drift.find(lines.less(steady), usable, variance)) : steady;
    }

    /** A thin upright object is seldom as strong in both halves of the picture. This halves what photographs lose. */
    private void keepThroughout(double[] isolated, Lines lines, int[] usable, double[] dense) {
        int half = lines.length() / 2;
        for (int from = 0; threshold > 0 && half >= SHORTEST_HALF && from <= half; from += half) {
            Steps steps = lines.part(from, half).steps(usable).without(dense);
            double[] there = Offsets.isolated(steps, size, 0);
            Arrays.setAll(
                    isolated,
                    i -> there[i] / isolated[i] + 2 * steps.error(i) / Math.abs(isolated[i]) < LEAST_IN_HALF
                            ? 0
                            : isolated[i]);
        }
    }

    /** Where a line is plainly level with both neighbours, its correction would draw a stripe. Only strong lines can show that. */
    private void spareUnfinished(double[] isolated, Lines lines, int[] usable, double[] dense) {
        int length = Math.max(SHORTEST_PART, lines.length() / MOST_PARTS);
        boolean any = threshold > 0 && DoubleStream.of(isolated).anyMatch(offset -> offset != 0);
        for (int from = 0; any && from + length <= lines.length(); from += length) {
            Steps steps = lines.part(from, length).steps(usable).without(dense);
            // A wide line is a run of offsets, all of whose steps must be level.
            for (int first = 1; first < isolated.length - 1; ) {
                int last = first;
                double least = Math.abs(isolated[first]);
                while (least > 0 && last + 2 < isolated.length && isolated[last + 1] != 0) {
                    least = Math.min(least, Math.abs(isolated[++last]));
                }
                double allowed = LEAST_IN_PART * least;
                if (IntStream.rangeClosed(first - 1, last)
                        .allMatch(pair -> Math.abs(steps.median[pair]) + 3 * steps.error(pair) < allowed)) {
                    Arrays.fill(isolated, first, last + 1, 0);
                }
                first = last + 1;
            }
        }
    }

    /** A few positions are too few to find a stripe by themselves. */
    private static double[] beside(double[] known, double[] offsets) {
        Arrays.setAll(
                offsets,
                i -> IntStream.range(Math.max(0, i - 1), Math.min(known.length, i + 2))
                                .anyMatch(near -> known[near] != 0)
                        ? offsets[i]
                        : 0);
        return offsets;
    }
}
