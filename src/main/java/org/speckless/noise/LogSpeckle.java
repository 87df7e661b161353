package org.speckless.noise;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.speckless.image.meta.Scale;

/** The moments of the logarithm of speckle. */
public final class LogSpeckle {
    /** Less variance than this is nothing to filter. */
    public static final double LEAST_VARIANCE = 1e-6;

    private LogSpeckle() {}

    /** The power that turns values into intensity. */
    public static int power(Scale scale) {
        return scale == Scale.AMPLITUDE ? 2 : 1;
    }

    public static double varianceOf(double looks, Scale scale) {
        return Gamma.trigamma(looks) / (power(scale) * power(scale));
    }

    /** NaN for a display, whose gain is unknown. */
    static double looksOf(double variance, Scale scale) {
        return scale == Scale.LOG || variance < LEAST_VARIANCE
                ? Double.NaN
                : Math.exp(new BrentSolver(1e-12)
                        .solve(200, t -> Math.log(varianceOf(Math.exp(t), scale) / variance), -10, 25));
    }

    /** How far the mean of the logarithm lies from the logarithm of the mean. */
    public static double bias(Noise noise) {
        double looks = noise.looks();
        return noise.isAdditive()
                ? 0
                : (Gamma.digamma(looks) - Math.log(looks)) / power(noise.scale) - logOfMean(noise);
    }

    /** The logarithm of the values' mean, where the mean intensity is 1. */
    public static double logOfMean(Noise noise) {
        double looks = noise.looks();
        int power = power(noise.scale);
        return Gamma.logGamma(looks + 1.0 / power) - Gamma.logGamma(looks) - Math.log(looks) / power;
    }
}
