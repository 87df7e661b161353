package org.speckless.filter.series.dates;

import org.speckless.filter.series.change.ChangeTest;
import org.speckless.image.Plane;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/** Tells where a speckled date differs from what is expected of it. */
final class Differences {
    /** Lone pixels of a town glint from date to date, so they need more evidence than windows do. */
    private static final double LONE = 0.65;

    /** In amplitude: 7 dB. */
    private static final double BRIGHTER = 2.24;
    /** The logarithm of a likelihood ratio that starts to decide; twice as much does. */
    private static final double DECISIVE = 7;

    private final double looks;
    private final ChangeTest test;
    private final double sigma;
    private final double shortfall;
    private final Plane excess;

    /** The excess variation multiplies the noise at each pixel. */
    Differences(Noise noise, Plane excess) {
        this.excess = excess;
        // Correlated neighbours repeat each other's evidence.
        looks = noise.looks() / ((1 + noise.alongX[1]) * (1 + noise.alongY[1]));
        test = new ChangeTest(noise.alongX[1], noise.alongY[1], noise.looks(), LONE);
        // The fourth root varies a little more than half as much as the square root.
        sigma = 0.55 * Math.sqrt(noise.variance);
        shortfall = Math.min(0.15, 3 / (32 * noise.looks()));
    }

    /** From fourth roots of intensity over their mean to standard deviations. */
    Plane standardised(Plane ratio) {
        return ratio.plus(-1).times(1 / sigma).over(excess);
    }

    /** For such ratios: 1 where they differ from 1 by speckle alone, 0 where by more. */
    Plane trust(Plane ratio) {
        return test.trust(standardised(ratio));
    }

    /** The same for amplitudes and the root of their mean intensity. */
    Plane trust(Plane amplitude, Plane expected) {
        return trust(amplitude.over(expected).sqrt().times(1 / (1 - shortfall)));
    }

    /**
     * 0 where something bright in the joint estimate is not there on this date. Speckle can be very dark by chance, so
     * this takes the likelihood of the date's own estimate against the joint one. All are amplitudes.
     */
    Plane presence(Plane amplitude, Plane joint, Plane alone) {
        Plane evidence = amplitude.zip(
                joint,
                alone,
                (seen, usual, own) -> usual > BRIGHTER * own
                        ? 2 * Math.log(usual / own) + Math.pow(seen / usual, 2) - Math.pow(seen / own, 2)
                        : 0 * seen);
        return evidence.over(excess.squared())
                .windowed(3, WindowMoments.MEAN)
                .zip(evidence, (mean, own) -> own == 0 ? 1 : Math.max(0, Math.min(1, 2 - 9 * mean * looks / DECISIVE)));
    }
}
