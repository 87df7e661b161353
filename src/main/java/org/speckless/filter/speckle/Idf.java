package org.speckless.filter.speckle;

import org.speckless.image.HeldPlane;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.estimate.VariationMode;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Multiplicative;

/** Iterative direction filtering (Zhu, Shui and Zhang 2014): each pass surveys the noise left by the one before. */
public final class Idf {
    /** Below this the image is clean. */
    private static final double STOP_SIGMA = 1e-3;
    /** Stronger speckle is filtered as its square root, whose edges stand out better. */
    private static final double ROOT_SIGMA = 0.75;

    private static final int LEVEL_WINDOW = 21;

    /** Where a neighbour's weight takes its shape and its decay from. */
    public enum Variant {
        /** Shape from the centre, decay from whichever of the two varies more. */
        GUARDED,
        /** Both from the centre. */
        CENTRE,
        /** Both from the neighbour, as printed. */
        PAPER
    }

    private final int statsSize;
    private final int iterations;
    private final Variant variant;
    private final IdfWeights weights;

    public Idf(int size, int statsSize, int iterations, Variant variant) {
        this.statsSize = statsSize;
        this.iterations = iterations;
        this.variant = variant;
        weights = new IdfWeights(size);
    }

    public Plane apply(LinearPlane input, Job job) {
        if (input.noise().sigma() == 0) {
            return input.plane();
        }
        job.progress.expectPasses(iterations);
        Multiplicative linear = input.multiplicative();
        Plane plane = linear.plane();
        double sigma = input.noise().isEstimated() && statsSize != Survey.WINDOW
                ? estimate(plane, job)
                : linear.sigma(input.noise());
        if (variant == Variant.PAPER || sigma <= ROOT_SIGMA) {
            Plane result = linear.restore(iterate(plane, sigma, job));
            return input.isSpeckled() ? result : atLevelOf(input.plane(), result);
        }
        Plane root = plane.sqrt();
        double rootSigma = estimate(root, job);
        if (rootSigma < STOP_SIGMA) {
            return input.plane();
        }
        Plane smooth = job.scratch.cached(iterate(root, rootSigma, job), 0).squared();
        Survey survey = Survey.of(plane, job);
        double brightening = Moments.of(survey).mean()
                / Moments.of(survey.samePatchesOf(smooth, job)).mean();
        return smooth.map(value -> value * brightening);
    }

    /** A mean of expanded values is brighter than the display's own. */
    private static Plane atLevelOf(Plane display, Plane result) {
        return HeldPlane.through(
                result,
                LEVEL_WINDOW / 2,
                held -> held.plus(display.plus(held, -1).windowed(LEVEL_WINDOW, WindowMoments.MEAN), 1));
    }

    private Plane iterate(Plane input, double firstSigma, Job job) {
        int halo = weights.half + Math.max(variant == Variant.PAPER ? weights.half : 0, statsSize / 2);
        Plane plane = input;
        Kept passes = new Kept(job);
        for (int pass = 0; pass < iterations; pass++) {
            if (pass > 0) {
                plane = passes.setAround(plane, (iterations - pass) * halo);
            }
            double sigma = pass == 0 ? firstSigma : estimate(plane, job);
            if (sigma < STOP_SIGMA) {
                break;
            }
            plane = plane.windowed(2 * halo + 1, new IdfPass(weights, statsSize, variant, sigma, job));
        }
        return plane;
    }

    private double estimate(Plane plane, Job job) {
        return VariationMode.of(Survey.of(plane, statsSize, job), false, job);
    }
}
