package org.speckless.filter.nonlocal;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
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

    /** From amplitudes or a log display. Null, with a note, if there is nothing to remove. */
    private @Nullable Plane filter(Plane plane, LinearPlane source, Job job) {
        boolean noiseIsGiven = source.isNoiseGiven();
        if (strength == 0 || !Moments.of(Survey.of(plane, 1, job)).varies()) {
            return null;
        }
        if (source.scale() == Scale.LOG) {
            return display(plane, noiseIsGiven ? source.noise().sigma() : Double.NaN, job);
        }
        SpeckleEstimate noise = SpeckleSearch.inAmplitudes(plane, noiseIsGiven ? source.noise() : null, job);
        if (noise == null) {
            return SpeckleSearch.none(job);
        }
        job.note(SpeckleSearch.found(noise, noiseIsGiven));
        return despeckler.amplitude(plane, noise, job);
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
