package org.speckless.noise.simulation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.speckless.image.BadInputException;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;

/** Multiplicative noise of one law. */
public final class Speckle {
    /** Each look of correlated speckle, or of a Rayleigh mean, is drawn by itself. */
    private static final int MOST_DRAWN_LOOKS = 100;

    /** The distribution of the multiplier. */
    public enum Law {
        /** Gamma intensity with mean 1; on amplitude, its root. */
        GAMMA,
        /** The mean of Rayleigh amplitudes, with mean 1. */
        RAYLEIGH,
        /** Gamma with mean 1 on any scale; exponential at one look. */
        EXPONENTIAL,
        /** Normal with mean 1, clipped at 0. */
        GAUSSIAN,
        NONE
    }

    private final Law law;
    private final double looks;
    private final double sigma;
    private final boolean correlated;
    private final GaussianField field;

    /** The correlation is that of neighbours' intensities, on both axes. */
    public Speckle(Law law, double looks, double sigma, double correlation) {
        this.law = law;
        this.looks = looks;
        this.sigma = sigma;
        correlated = correlation > 0;
        boolean drawnByLook = law == Law.RAYLEIGH || (correlated && (law == Law.GAMMA || law == Law.EXPONENTIAL));
        if (drawnByLook && (looks != Math.rint(looks) || looks > MOST_DRAWN_LOOKS)) {
            throw new BadInputException("Correlated or Rayleigh speckle needs a whole number of looks from 1 to "
                    + MOST_DRAWN_LOOKS + ", not " + Words.exact(looks) + ".");
        }
        // Squaring a normal field squares its correlation.
        field = new GaussianField(law == Law.GAUSSIAN ? correlation : Math.sqrt(correlation));
    }

    boolean isNone() {
        return law == Law.NONE;
    }

    /** The multipliers of a region, row after row. */
    double[] draw(long seed, Region region, Scale scale, Job job) {
        double[] factors;
        switch (law) {
            case NONE:
                factors = new double[region.width * region.height];
                Arrays.fill(factors, 1);
                return factors;
            case GAUSSIAN:
                return Arrays.stream(field.draw(seed, region))
                        .map(z -> Math.max(0, 1 + sigma * z))
                        .toArray();
            case RAYLEIGH:
                return meanOfLooks(seed, region, intensity -> Math.sqrt(intensity * 4 / Math.PI), job);
            default:
                factors = correlated
                        ? meanOfLooks(seed, region, intensity -> intensity, job)
                        : whiteGamma(seed, region, looks);
                return law == Law.GAMMA && scale == Scale.AMPLITUDE
                        ? Arrays.stream(factors).map(Math::sqrt).toArray()
                        : factors;
        }
    }

    private double[] meanOfLooks(long seed, Region region, DoubleUnaryOperator ofIntensity, Job job) {
        double[] mean = new double[region.width * region.height];
        for (int look = 0; look < looks; look++) {
            job.checkCancelled();
            double[] intensity = oneLook(Draws.derive(seed, look), region);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += ofIntensity.applyAsDouble(intensity[i]) / looks;
            }
        }
        return mean;
    }

    private double[] oneLook(long seed, Region region) {
        if (!correlated) {
            return whiteGamma(seed, region, 1);
        }
        double[] real = field.draw(Draws.derive(seed, 0), region);
        double[] imaginary = field.draw(Draws.derive(seed, 1), region);
        Arrays.setAll(real, i -> (real[i] * real[i] + imaginary[i] * imaginary[i]) / 2);
        return real;
    }

    private static double[] whiteGamma(long seed, Region region, double shape) {
        Draws draws = new Draws(seed);
        double[] factors = new double[region.width * region.height];
        Arrays.setAll(
                factors,
                i -> draws.at(region.x + i % region.width, region.y + i / region.width)
                                .gamma(shape)
                        / shape);
        return factors;
    }

    /** Whether its statistics are those of radar on whichever scale it is drawn for. */
    boolean followsScale() {
        return law == Law.GAMMA;
    }
}
