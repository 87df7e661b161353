package org.speckless.filter.nonlocal;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.estimate.LevelCurve;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** Despeckle's untrained method: finds the scale and the noise of each plane, and filters it if there is any. */
public final class Despeckle {
    private final Despeckler despeckler;
    private final double strength;

    public Despeckle(Quality quality, double strength) {
        despeckler = new Despeckler(quality, strength);
        this.strength = strength;
    }

    public Filter filter(NoiseSettings settings) {
        return LinearPlane.filter(
                settings,
                Scales.Use.BEST_GUESS,
                (given, job) -> given.stabilisedIfCounts(input -> {
                    Plane result = filter(input.amplitude(), input, job);
                    return result == null ? input.plane() : input.fromAmplitude(result);
                }));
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
        Noise noise = SpeckleSearch.inAmplitudes(plane, noiseIsGiven ? source.noise() : null, job);
        if (noise == null) {
            return SpeckleSearch.none(job);
        }
        job.notes.ofPlane(SpeckleSearch.found(noise, noiseIsGiven));
        return despeckler.amplitude(plane, noise, job);
    }

    private @Nullable Plane display(Plane plane, double givenSigma, Job job) {
        Plane usable = job.scratch.cached(Plateaus.hidden(plane), Recipe.MARGIN);
        Grain grain = Grain.of(usable, job);
        LevelCurve curve = new LevelCurve(grain.reduce(usable), job);
        Noise noise = SpeckleSearch.estimate(curve.evened(), true, job);
        if (!Double.isNaN(givenSigma)) {
            // The reduced pixels are within one grain, so they keep nearly all of its variance.
            noise = (noise == null ? Noise.white(Scale.LOG, 0, false) : noise).withVariance(givenSigma * givenSigma);
        }
        if (noise == null || noise.variance == 0) {
            return SpeckleSearch.none(job);
        }
        Finding found = Kind.ESTIMATED
                .of(
                        "noise",
                        "Estimated " + (Double.isNaN(givenSigma) ? "sigma={sigma} and " : "")
                                + "a grain of {grain_width} x {grain_height} pixels.")
                .with("grain_width", grain.width)
                .with("grain_height", grain.height);
        job.notes.ofPlane(Double.isNaN(givenSigma) ? found.with("sigma", noise.sigma()) : found);
        return despeckler.display(plane, grain, noise, Double.isNaN(givenSigma) ? curve.varianceFactor() : null, job);
    }
}
