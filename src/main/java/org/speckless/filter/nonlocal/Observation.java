package org.speckless.filter.nonlocal;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Pyramid;
import org.speckless.image.job.Job;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/**
 * A noisy plane as the passes want it: without bias, in units of the scene's bright level, and with its holes filled. On a linear scale it
 * is amplitude over the speckle's mean; on a log display, the values over a few times the noise.
 */
final class Observation {
    /** The least amplitude, so that there is always a logarithm. */
    static final float FLOOR = 1e-4f;

    /** Speckle exceeds the outlier limit this rarely. */
    private static final double OUTLIER_RATE = 1e-6;

    final Noise noise;
    final boolean additive;
    /** With its holes as NaN. */
    final Plane holed;

    private final Plane values;
    private final Plane holes;
    private final @Nullable Plane varianceFactor;

    /** The factor says where the noise is weaker or stronger than stated, if anywhere. */
    Observation(Plane holed, Noise noise, boolean additive, @Nullable Plane varianceFactor, Job job) {
        this.holed = holed;
        this.noise = noise;
        this.additive = additive;
        this.varianceFactor = varianceFactor == null ? null : job.scratch.cached(varianceFactor, Recipe.MARGIN);
        values = job.scratch.cached(Holes.filled(holed), Recipe.MARGIN);
        holes = Holes.marks(holed);
    }

    /** E[amplitude^power] for speckle of unit mean intensity. */
    static double moment(double looks, double power) {
        return Math.exp(Gamma.logGamma(looks + power / 2) - Gamma.logGamma(looks) - power / 2 * Math.log(looks));
    }

    /** An observation this many times its estimate is a target, not speckle. */
    double outlierRatio() {
        double looks = noise.looks();
        return Math.sqrt(new GammaDistribution(null, looks, 1 / looks).inverseCumulativeProbability(1 - OUTLIER_RATE))
                / moment(looks, 1);
    }

    Observation halved(Job job) {
        return new Observation(
                Pyramid.reduce(holed, 2, 2),
                noise.reduced(2, 2),
                additive,
                varianceFactor == null ? null : Pyramid.reduce(varianceFactor, 2, 2),
                job);
    }

    /** Without a pilot the noise must be read off the data. A square root evens it out, and so does some blur in the guide. */
    Layers roots(double blur) {
        Plane blurred = blur == 0 ? values : values.mix(values.windowed(3, WindowMoments.MEAN), blur / (1 + blur));
        return roots(values, blurred, values.times(1 / Math.pow(meanRoot(), 2) - 1));
    }

    Layers roots(Plane pilot, double noiseInGuide) {
        Plane data = withoutOutliers(pilot);
        return roots(data, pilot.mix(data, noiseInGuide), pilot.times(1 / Math.pow(meanRoot(), 2) - 1));
    }

    private Layers roots(Plane data, Plane guide, Plane variance) {
        return additive
                ? new Layers(data, null, guide, adjusted(Plane.constant(data.bounds(), (float) noise.variance)), holes)
                : new Layers(data.sqrt().times(1 / meanRoot()), null, guide.log(FLOOR), adjusted(variance), holes);
    }

    Plane fromRoots(Plane result) {
        return additive ? result : result.atLeast((float) Math.sqrt(FLOOR)).squared();
    }

    /**
     * @param noiseInGuide the guide keeps some of the noise, or patches would match on the pilot's own errors
     * @param noiseInData 1 for the observation itself
     */
    Layers guidedBy(Plane pilot, double noiseInGuide, double noiseInData) {
        Plane data = withoutOutliers(pilot);
        Plane guide = pilot.mix(data, noiseInGuide);
        Plane unitVariance = additive ? Plane.constant(pilot.bounds(), 1) : pilot.squared();
        return new Layers(
                noiseInData == 1 ? data : pilot.mix(data, noiseInData),
                pilot,
                additive ? guide : guide.log(FLOOR),
                adjusted(unitVariance.times(noise.variance * noiseInData * noiseInData)),
                holes);
    }

    private Plane withoutOutliers(Plane pilot) {
        if (additive) {
            return values;
        }
        float limit = (float) outlierRatio();
        return values.zipRows(pilot, (row, expected, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = row[x] > limit * expected[x] ? expected[x] : row[x];
            }
        });
    }

    Plane floored(Plane result) {
        return additive ? result : result.atLeast(FLOOR);
    }

    private double meanRoot() {
        return additive ? 1 : moment(noise.looks(), 0.5) / Math.sqrt(moment(noise.looks(), 1));
    }

    private Plane adjusted(Plane variance) {
        return varianceFactor == null ? variance : variance.zip(varianceFactor, (stated, factor) -> stated * factor);
    }
}
