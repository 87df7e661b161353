package org.speckless.image.meta;

import org.apache.commons.math3.special.Gamma;

/** What an image's values measure. */
public enum Scale {
    AUTO,
    INTENSITY,
    AMPLITUDE,
    DB,
    /** A log-compressed display of unknown gain, on which speckle adds instead of multiplying. */
    LOG,
    /** Light as a camera or photomultiplier counts it: the noise's variance is gain × (value − offset). */
    COUNTS;

    private static final double NEPERS_PER_DB = Math.log(10) / 10;

    /** Beyond this the exact formula cancels its own digits, and its series is exact to rounding. */
    private static final double MANY_LOOKS = 1000;

    /** The speckle's coefficient of variation. Amplitude is the root of an intensity with that many looks. */
    public double sigmaOf(double looks) {
        if (this != AMPLITUDE) {
            return 1 / Math.sqrt(looks);
        }
        if (looks > MANY_LOOKS) {
            return Math.sqrt((1 + 1 / (8 * looks)) / (4 * looks));
        }
        return Math.sqrt(looks * Math.exp(2 * (Gamma.logGamma(looks) - Gamma.logGamma(looks + 0.5))) - 1);
    }

    public double looksOf(double sigma) {
        double looks = 1 / (sigma * sigma);
        // Looks × sigma² hardly depends on the looks, so this converges within a few rounds.
        for (int round = 0; round < 20 && this == AMPLITUDE && sigma > 0; round++) {
            looks *= Math.pow(sigmaOf(looks) / sigma, 2);
        }
        return looks;
    }

    public static float dbToIntensity(float db) {
        return (float) Math.min(Math.exp(db * NEPERS_PER_DB), Float.MAX_VALUE);
    }

    /** Zero has no level in dB, and minus infinity would count as missing, so it gives the lowest level there is. */
    public static float intensityToDb(double intensity) {
        return (float) (Math.log(Math.max(intensity, Float.MIN_VALUE)) / NEPERS_PER_DB);
    }
}
