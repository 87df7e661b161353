package org.speckless.filter.series;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/** Speckle as it appears in the logarithm of a frame. */
final class LogNoise {
    /** Less variance than this is nothing to filter. */
    static final double LEAST_VARIANCE = 1e-6;

    final double variance;
    /** The part of the variance that is the same in every frame. */
    final double frozen;

    final double correlationX;
    final double correlationY;
    /** The distance at which it is uncorrelated. */
    final int lag;
    /** The power that turns values into intensity; 0 for a log display, whose noise adds. */
    final int power;

    final double looks;

    LogNoise(double variance, double correlationX, double correlationY, int lag, int power) {
        this(variance, 0, correlationX, correlationY, lag, power);
    }

    private LogNoise(double variance, double frozen, double correlationX, double correlationY, int lag, int power) {
        this.frozen = frozen;
        this.variance = variance;
        this.correlationX = correlationX;
        this.correlationY = correlationY;
        this.lag = lag;
        this.power = power;
        looks = power == 0 || variance < LEAST_VARIANCE
                ? Double.NaN
                : Math.exp(new BrentSolver(1e-12)
                        .solve(200, t -> Math.log(varianceOf(Math.exp(t), power) / variance), -10, 25));
    }

    static double varianceOf(double looks, int power) {
        return Gamma.trigamma(looks) / (power * power);
    }

    LogNoise times(double factor) {
        return new LogNoise(factor * variance, correlationX, correlationY, lag, power);
    }

    /** This noise, of whose variance only a share changes from frame to frame. */
    LogNoise changingBy(double share) {
        return new LogNoise(variance, (1 - share) * variance, correlationX, correlationY, lag, power);
    }

    /** A share of the way to another estimate. */
    LogNoise towards(LogNoise other, double share) {
        return new LogNoise(
                variance + share * (other.variance - variance),
                correlationX + share * (other.correlationX - correlationX),
                correlationY + share * (other.correlationY - correlationY),
                Math.max(lag, other.lag),
                power);
    }

    /** How far the mean of the logarithm lies from the logarithm of the mean. */
    double bias() {
        return power == 0 ? 0 : (Gamma.digamma(looks) - Math.log(looks)) / power - logMeanOfValues();
    }

    /** The logarithm of the values' mean, where the mean intensity is 1. */
    double logMeanOfValues() {
        return Gamma.logGamma(looks + 1.0 / power) - Gamma.logGamma(looks) - Math.log(looks) / power;
    }
}
