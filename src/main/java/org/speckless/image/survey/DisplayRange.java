package org.speckless.image.survey;

import java.util.stream.DoubleStream;
import org.speckless.image.PaddedTile;

/** The values to show as black and white. */
public final class DisplayRange {
    private static final double DARK = 0.01;
    private static final double BRIGHT = 0.97;
    private static final int EVERY = 3;

    private DisplayRange() {}

    /** Radar values have a long bright tail, so more is given up at that end. Zeros, often a border, are passed over. */
    public static double[] of(Survey survey) {
        DoubleStream.Builder sample = DoubleStream.builder();
        for (PaddedTile patch : survey.patches()) {
            for (int i = 0; i < patch.core().area(); i += EVERY) {
                sample.add(patch.at(i % patch.core().width, i / patch.core().width));
            }
        }
        double[] sorted = sample.build()
                .filter(value -> Double.isFinite(value) && value != 0)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new double[] {0, 1};
        }
        double low = sorted[(int) (DARK * sorted.length)];
        double high = sorted[(int) (BRIGHT * sorted.length)];
        return high > low ? new double[] {low, high} : new double[] {low - Math.abs(low), high + Math.abs(high)};
    }
}
