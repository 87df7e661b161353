package org.speckless.filter.nonlocal;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Filter;
import org.speckless.image.Job;
import org.speckless.image.Moments;
import org.speckless.image.Plane;
import org.speckless.image.Survey;
import org.speckless.image.Words;
import org.speckless.noise.LevelCurve;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.Plateaus;
import org.speckless.noise.Scale;
import org.speckless.noise.Scales;
import org.speckless.noise.SpeckleEstimate;
import org.speckless.noise.SpeckleSearch;

/** Despeckle's untrained method: finds the scale and the noise of each plane, and filters it if there is any. */
public final class Despeckle {
    private final Despeckler despeckler;
    private final double strength;

    public Despeckle(Quality quality, double strength) {
        despeckler = new Despeckler(quality, strength);
        this.strength = strength;
    }

    public Filter filter(NoiseSettings settings) {
        return LinearPlane.filter(settings, Scales.Use.BEST_GUESS, (input, job) -> {
            Plane result = filter(input.amplitude(), input, job);
            return result == null ? input.plane() : input.fromAmplitude(result);
        });
    }

    /**
     * Null, with a note, if there is nothing to remove.
     *
     * @param plane amplitudes, or a log display
     * @param source gives the scale, and the noise if the user did
     */
    public @Nullable Plane filter(Plane plane, LinearPlane source, Job job) {
        return filter(plane, plane, source, source.isNoiseGiven(), null, job);
    }

    /**
     * The same for a mean of several dates.
     *
     * @param noiseAlone amplitudes with the mean's speckle and none of its scene
     * @param varianceFactor where the noise is weaker or stronger than in most places
     */
    public @Nullable Plane filterMean(Plane mean, Plane noiseAlone, LinearPlane source, Plane varianceFactor, Job job) {
        return filter(mean, noiseAlone, source, false, varianceFactor, job);
    }

    private @Nullable Plane filter(
            Plane plane,
            Plane noiseSample,
            LinearPlane source,
            boolean noiseIsGiven,
            @Nullable Plane varianceFactor,
            Job job) {
        if (strength == 0 || !Moments.of(Survey.of(plane, 1, job)).varies()) {
            return null;
        }
        if (source.scale() == Scale.LOG) {
            return display(plane, noiseIsGiven ? source.noise().sigma() : Double.NaN, job);
        }
        SpeckleEstimate noise = SpeckleSearch.inAmplitudes(noiseSample, noiseIsGiven ? source.noise() : null, job);
        if (noise == null) {
            return SpeckleSearch.none(job);
        }
        job.note(SpeckleSearch.found(noise, noiseIsGiven));
        return despeckler.amplitude(plane, noise, varianceFactor, job);
    }

    private @Nullable Plane display(Plane plane, double givenSigma, Job job) {
        Plane usable = job.cached(Plateaus.hidden(plane), Recipe.MARGIN);
        Grain grain = Grain.of(usable, job);
        LevelCurve curve = new LevelCurve(grain.reduce(usable), job);
        SpeckleEstimate noise = SpeckleSearch.estimate(curve.evened(), true, job);
        if (!Double.isNaN(givenSigma)) {
            // The reduced pixels are within one grain, so they keep nearly all of its variance.
            noise = (noise == null ? SpeckleEstimate.white(0) : noise).withVariance(givenSigma * givenSigma);
        }
        if (noise == null || noise.variance == 0) {
            return SpeckleSearch.none(job);
        }
        job.note("Estimated "
                + (Double.isNaN(givenSigma) ? "sigma=" + Words.rounded(Math.sqrt(noise.variance)) + " and " : "")
                + "a grain of " + grain.width + " x " + grain.height + " pixels.");
        return despeckler.display(plane, grain, noise, Double.isNaN(givenSigma) ? curve.varianceFactor() : null, job);
    }
}
