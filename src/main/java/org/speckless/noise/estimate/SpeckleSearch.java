package org.speckless.noise.estimate;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.Noise;

/** Finds the speckle that despeckle is to remove, and tells the user. */
public final class SpeckleSearch {
    /** Weaker noise than this, over the mean, cannot be told from a clean picture's texture. */
    private static final double CLEAN_VARIANCE = 1e-4;
    /** Holes can leave a plane of this many pixels without whole blocks, and it still has enough small windows. */
    private static final int ENOUGH_PIXELS = 48 * 48;

    private SpeckleSearch() {}

    /** From the flattest blocks of amplitudes or a log display. Null if too few whole ones have noise in them. */
    public static @Nullable Noise bySpectrum(Plane plane, boolean additive, Job job) {
        FlatBlocks blocks = FlatBlocks.of(plane, additive, job);
        return blocks.isEnough() ? SpectrumFit.of(blocks.spectrum(), blocks.count(), scale(additive)) : null;
    }

    private static Scale scale(boolean additive) {
        return additive ? Scale.LOG : Scale.AMPLITUDE;
    }

    /** Null if the plane is too small. */
    public static @Nullable Noise estimate(Plane plane, boolean additive, Job job) {
        Noise noise = bySpectrum(plane, additive, job);
        if (noise != null || plane.bounds().area() < ENOUGH_PIXELS) {
            return noise;
        }
        return Noise.white(scale(additive), VariationMode.of(Survey.of(plane, job), additive, job), true);
    }

    /**
     * Null if there is none.
     *
     * @param given the strength, if the user gave it; the grain is estimated even so
     */
    public static @Nullable Noise inAmplitudes(Plane plane, @Nullable Noise given, Job job) {
        Noise noise = estimate(plane, false, job);
        if (given != null) {
            double variance =
                    given.sigma() == 0 ? 0 : Math.pow(Scale.AMPLITUDE.sigmaOf(Math.max(0.1, given.looks())), 2);
            noise = (noise == null ? Noise.white(Scale.AMPLITUDE, 0, false) : noise).withVariance(variance);
        }
        return noise == null || noise.variance < (given != null ? 1e-8 : CLEAN_VARIANCE) ? null : noise;
    }

    public static Finding found(Noise noise, boolean strengthIsGiven) {
        double[] correlation = noise.intensityCorrelation();
        Finding found = Kind.ESTIMATED
                .of(
                        "noise",
                        "Estimated " + (strengthIsGiven ? "" : "looks={looks} and ")
                                + "a correlation of {correlation_x} along x and {correlation_y} along y.")
                .with("correlation_x", Math.rint(100 * correlation[0]) / 100)
                .with("correlation_y", Math.rint(100 * correlation[1]) / 100);
        return strengthIsGiven ? found : found.with("looks", noise.looks());
    }

    /** Says that there is nothing to remove, and returns null. */
    public static @Nullable Plane none(Job job) {
        job.notes.ofPlane(
                Kind.DOUBT.of(
                        "unchanged",
                        "Left the image unchanged: it is too small or too clean to estimate its noise from; give looks or sigma if it has some."));
        return null;
    }
}
