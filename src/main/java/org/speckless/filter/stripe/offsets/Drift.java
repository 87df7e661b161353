package org.speckless.filter.stripe.offsets;

import java.util.stream.IntStream;
import org.speckless.order.window.Robust;

/** Offsets that change slowly along each line, as a thermal camera's do with the brightness of the scene. */
final class Drift {
    private static final int STRETCH = 48;
    /** The variance of a median over that of a mean. */
    private static final double MEDIAN_INEFFICIENCY = Math.PI / 2;
    /** Bounds the memory on very long lines, whose stretches are longer instead. */
    private static final int MOST_STRETCHES = 64;

    private Drift() {}

    /** Finds offsets in overlapping stretches and blends between them. They never exceed the given variance. */
    static Correction find(Lines lines, int[] usable, double mostVariance) {
        int length = lines.length();
        if (length < 2 * STRETCH || usable.length < STRETCH || !(mostVariance > 0)) {
            return Correction.NONE;
        }
        int stretch = Math.max(STRETCH, 2 * length / MOST_STRETCHES);
        int gaps = Math.round(2f * length / stretch);
        double spacing = (length - 1.0) / gaps;
        Correction[] knots = new Correction[gaps + 1];
        for (int k = 0; k <= gaps; k++) {
            int from = (int) Math.max(0, Math.min(length - stretch, Math.round(k * spacing) - stretch / 2));
            Steps steps = lines.part(from, stretch).steps(usable);
            knots[k] = Correction.offsets(
                    lines.count(), usable, Offsets.dense(steps, Math.min(mostVariance, variance(steps, stretch))));
        }
        return (line, position) -> {
            int k = Math.min(gaps - 1, (int) (position / spacing));
            double onward = position / spacing - k;
            return (1 - onward) * knots[k].at(line, 0) + onward * knots[k + 1].at(line, 0);
        };
    }

    /** An offset makes the steps on its two sides opposite, which a scene's edges do not; noise is taken off. */
    private static double variance(Steps steps, int stretch) {
        double[] s = steps.median;
        double opposed = Offsets.squaredSpread(
                IntStream.range(1, s.length).mapToDouble(i -> s[i] - s[i - 1]).toArray());
        double alike = Offsets.squaredSpread(
                IntStream.range(1, s.length).mapToDouble(i -> s[i] + s[i - 1]).toArray());
        double spread = Robust.median(steps.spread.clone(), s.length);
        return (opposed - alike) / 4 - MEDIAN_INEFFICIENCY * spread * spread / stretch;
    }
}
