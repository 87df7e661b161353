package org.speckless.noise;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;

/** Finds the speckle that despeckle is to remove, and tells the user. */
public final class SpeckleSearch {
    /** Weaker noise than this, over the mean, cannot be told from a clean picture's texture. */
    private static final double CLEAN_VARIANCE = 1e-4;
    /** Holes can leave a plane of this many pixels without whole blocks, and it still has enough small windows. */
    private static final int ENOUGH_PIXELS = 48 * 48;

    private SpeckleSearch() {}

    /** Null if the plane is too small. */
    public static @Nullable SpeckleEstimate estimate(Plane plane, boolean additive, Job job) {
        SpeckleEstimate noise = SpeckleEstimate.of(plane, additive, job);
        if (noise != null || plane.bounds().area() < ENOUGH_PIXELS) {
            return noise;
        }
        return SpeckleEstimate.white(Math.pow(VariationMode.of(Survey.of(plane, job), additive, job), 2));
    }

    /**
     * Null if there is none.
     *
     * @param given the strength, if the user gave it; the grain is estimated even so
     */
    public static @Nullable SpeckleEstimate inAmplitudes(Plane plane, @Nullable Noise given, Job job) {
        SpeckleEstimate noise = estimate(plane, false, job);
        if (given != null) {
            double variance =
                    given.sigma() == 0 ? 0 : Math.pow(Scale.AMPLITUDE.sigmaOf(Math.max(0.1, given.looks())), 2);
            noise = noise == null ? SpeckleEstimate.white(variance) : noise.withVariance(variance);
        }
        return noise == null || noise.variance < (given != null ? 1e-8 : CLEAN_VARIANCE) ? null : noise;
    }

    public static String found(SpeckleEstimate noise, boolean strengthIsGiven) {
        double[] correlation = noise.intensityCorrelation();
        return "Estimated " + (strengthIsGiven ? "" : "looks=" + Words.rounded(noise.looks()) + " and ")
                + "a correlation of " + Words.exact(Math.rint(100 * correlation[0]) / 100) + " along x and "
                + Words.exact(Math.rint(100 * correlation[1]) / 100) + " along y.";
    }

    /** Says that there is nothing to remove, and returns null. */
    public static @Nullable Plane none(Job job) {
        job.note(
                "Left the image unchanged: it is too small or too clean to estimate its noise from; give looks or sigma if it has some.");
        return null;
    }
}
