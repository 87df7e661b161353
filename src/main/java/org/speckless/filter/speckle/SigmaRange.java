package org.speckless.filter.speckle;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;

/**
 * The interval of the noise that holds a given probability and has the noise's own mean, and the standard deviation
 * within it (Lee et al. 2009). Its ends are factors; for additive noise they are offsets.
 */
public final class SigmaRange {
    /** From here on speckle is as good as normal. */
    private static final double MANY_LOOKS = 1e4;

    public final double low;
    public final double high;
    public final double sigma;

    private SigmaRange(double low, double high, double sigma) {
        this.low = low;
        this.high = high;
        this.sigma = sigma;
    }

    public static SigmaRange of(Noise noise, double probability) {
        if (noise.isAdditive() || noise.looks() > MANY_LOOKS) {
            NormalDistribution normal = new NormalDistribution(null, 0, 1);
            double z = normal.inverseCumulativeProbability((1 + probability) / 2);
            double centre = noise.isAdditive() ? 0 : 1;
            return new SigmaRange(
                    centre - z * noise.sigma(),
                    centre + z * noise.sigma(),
                    noise.sigma() * Math.sqrt(1 - 2 * z * normal.density(z) / probability));
        }
        double looks = Math.max(0.1, noise.looks());
        double power = noise.scale == Scale.AMPLITUDE ? 0.5 : 1;
        GammaDistribution gamma = new GammaDistribution(null, looks, 1, 1e-30);
        // The share of E[x^k] that lies in an interval is that interval's probability under a Gamma law of shape looks
        // + k.
        java.util.function.DoubleBinaryOperator share = (below, k) ->
                Gamma.regularizedGammaP(looks + k, gamma.inverseCumulativeProbability(below + probability))
                        - Gamma.regularizedGammaP(looks + k, gamma.inverseCumulativeProbability(below));
        double below = new BrentSolver(1e-12)
                .solve(200, p -> share.applyAsDouble(p, power) - probability, 1e-12, (1 - probability) * (1 - 1e-6));
        double mean = Math.exp(Gamma.logGamma(looks + power) - Gamma.logGamma(looks));
        double meanSquare = Math.exp(Gamma.logGamma(looks + 2 * power) - Gamma.logGamma(looks))
                * share.applyAsDouble(below, 2 * power)
                / probability;
        return new SigmaRange(
                Math.pow(gamma.inverseCumulativeProbability(below), power) / mean,
                Math.pow(gamma.inverseCumulativeProbability(below + probability), power) / mean,
                Math.sqrt(meanSquare / (mean * mean) - 1));
    }
}
