package org.speckless.filter.stripe.offsets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.filter.stripe.direction.Slant;

/**
 * A slanted stripe falls between pixels, differently at each position. Positions of like phase see the same offsets,
 * so each group of them is corrected as a picture of its own, once the common offsets are gone.
 */
final class Phases {
    /** Interpolation and the mix of phases hide this much of the variance that slanted stripes have at large scales; more if they are steep. */
    static final double HIDDEN_VARIANCE = 3;

    private static final int FEWEST_POSITIONS = 32;
    private static final int MOST_GROUPS = 16;

    private Phases() {}

    /** The offsets hold at the middle of each line. */
    static Correction between(Correction offsets, int count, Slant slant) {
        return (line, position) -> {
            double phase = slant.phase(position);
            int other = Math.max(0, Math.min(count - 1, line + (int) Math.signum(phase)));
            return offsets.at(line, 0) + Math.abs(phase) * (offsets.at(other, 0) - offsets.at(line, 0));
        };
    }

    /** @param isolated gives the offsets of the few lines that stand out, from the steps given to it */
    static Correction find(Lines lines, int[] usable, Slant slant, Function<Steps, double[]> isolated) {
        int length = lines.length();
        int groups = Math.max(1, Math.min(MOST_GROUPS, length / FEWEST_POSITIONS));
        int[] byPhase = IntStream.range(0, length)
                .boxed()
                .sorted(Comparator.comparingDouble(slant::phase))
                .mapToInt(position -> position)
                .toArray();
        Correction[] ofGroup = new Correction[groups];
        double[] centres = new double[groups];
        for (int k = 0; k < groups; k++) {
            int[] positions = Arrays.copyOfRange(byPhase, k * length / groups, (k + 1) * length / groups);
            centres[k] =
                    IntStream.of(positions).mapToDouble(slant::phase).average().orElse(0);
            Steps steps = lines.steps(usable, positions);
            double variance = steps.varianceBeyondNoise();
            double[] offsets = Offsets.dense(
                    steps.median, i -> Math.PI / 2 * Math.pow(steps.error(i), 2) / variance + 0.02, variance);
            double[] few = isolated.apply(steps.without(offsets));
            Arrays.setAll(offsets, i -> offsets[i] + few[i]);
            ofGroup[k] = Correction.offsets(lines.count(), usable, offsets);
        }
        int[] lower = new int[length];
        double[] onward = new double[length];
        for (int position = 0; position < length; position++) {
            double phase = slant.phase(position);
            int k = Math.max(
                    0,
                    (int) DoubleStream.of(centres)
                                    .filter(centre -> centre <= phase)
                                    .count()
                            - 1);
            double gap = centres[Math.min(groups - 1, k + 1)] - centres[k];
            lower[position] = k;
            onward[position] = gap > 0 ? Math.max(0, (phase - centres[k]) / gap) : 0;
        }
        return (line, position) -> (1 - onward[position]) * ofGroup[lower[position]].at(line, 0)
                + onward[position] * ofGroup[Math.min(groups - 1, lower[position] + 1)].at(line, 0);
    }
}
