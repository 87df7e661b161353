package org.speckless.filter.nonlocal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.radiometry.Radiometry;
import org.speckless.image.Kernel;
import org.speckless.image.Plane;
import org.speckless.image.Pyramid;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.mask.Plateaus;
import org.speckless.order.window.Robust;

/** The whole of despeckle on one plane of amplitudes or of a log display: both resolutions, and the radiometry. */
final class Despeckler {
    private static final int EVEN_WINDOW = 5;
    /** The local variance, over the noise's, at which the two resolutions are trusted equally. */
    private static final double CONTRAST_TOLERATED = 0.5;
    /** In units of this, a log display's noise is as strong as the logarithm of speckle, for which the passes are tuned. */
    private static final double DISPLAY_UNIT = 2;

    private static final int SURROUNDINGS = 15;
    private static final double BY_FAR = 3;

    private final Quality quality;
    private final double strength;

    Despeckler(Quality quality, double strength) {
        this.quality = quality;
        this.strength = strength;
    }

    /** Returns the root of the mean intensity. Holes and blank areas stay as they are. */
    Plane amplitude(Plane plane, Noise noise, Job job) {
        expectPasses(job);
        double unit = brightLevel(plane, job);
        Plane unbiased = Plateaus.hidden(plane).times(1 / unit).times(Math.sqrt(1 + noise.variance));
        Plane holed = job.scratch.cached(unbiased.atLeast(Observation.FLOOR), Recipe.MARGIN);
        Observation observed = new Observation(holed, noise, false, null, job);
        return withBackscatter(observed, bothResolutions(observed, job), job)
                .times(unit)
                .orElse(plane);
    }

    /** A grain several pixels wide is first averaged down to about one, where patches can tell it from the scene. */
    Plane display(Plane plane, Grain grain, Noise reducedNoise, @Nullable Plane varianceFactor, Job job) {
        expectPasses(job);
        double unit = DISPLAY_UNIT * Math.sqrt(reducedNoise.variance);
        Plane usable = Plateaus.hidden(plane);
        Plane holed = job.scratch.cached(grain.reduce(usable).times(1 / unit), Recipe.MARGIN);
        Observation observed = new Observation(
                holed, reducedNoise.withVariance(reducedNoise.variance / (unit * unit)), true, varianceFactor, job);
        Plane smooth =
                grain.enlarge(bothResolutions(observed, job), plane.bounds()).times(unit);
        return smooth.zip(grain.sharpDetail(usable, job), Double::sum).orElse(plane);
    }

    /** From an estimate of the root of the mean intensity to one that keeps point targets and unresolved texture. */
    private static Plane withBackscatter(Observation observed, Plane estimate, Job job) {
        double looks = observed.noise.looks();
        double mean = Observation.moment(looks, 1);
        double chance = observed.noise.grainArea() / (looks * Radiometry.WINDOW * Radiometry.WINDOW);
        // A shortfall counts from one standard error.
        Radiometry radiometry = new Radiometry(
                Radiometry.WINDOW,
                1,
                (lost, squares) -> lost <= 0 ? 0 : Math.max(0, 1 - chance * squares / (lost * lost)) * lost);
        Plane smooth = job.scratch.cached(withoutTargets(observed, estimate), Radiometry.WINDOW);
        Plane loss = smooth.zip(observed.holed, (intensity, value) -> mean * mean * value * value - intensity);
        return radiometry
                .restored(smooth, radiometry.shortfall(smooth, loss))
                .zip(
                        observed.holed,
                        (intensity, value) -> Double.isNaN(intensity) ? mean * value : Math.sqrt(intensity));
    }

    /**
     * Intensity, missing at targets: pixels too bright to be speckle on the estimate, on their surroundings and the
     * scene's bright level both, or by far on their surroundings.
     */
    private static Plane withoutTargets(Observation observed, Plane estimate) {
        double limit = observed.outlierRatio();
        return observed.holed.zip(
                estimate, observed.holed.windowed(SURROUNDINGS, WindowMoments.MEAN), (value, expected, around) -> {
                    double background = Math.min(expected, Math.min(Math.max(around, 1), BY_FAR * around));
                    return value <= limit * background ? expected * expected : Double.NaN;
                });
    }

    private void expectPasses(Job job) {
        job.progress.expectPasses(4 + quality.fine().passes() + quality.coarse().passes());
    }

    private Plane bothResolutions(Observation observed, Job job) {
        Plane fine = quality.fine().apply(observed, strength, job);
        Observation halved = observed.halved(job);
        Plane coarse = quality.coarse().apply(halved, strength, job);
        Plane reduced = Pyramid.reduce(fine.missingLike(observed.holed), 2, 2);
        Plane broad = blur(blur(coarse.zip(reduced, (better, worse) -> better - worse)))
                .zip(reduced.windowed(EVEN_WINDOW, evenness(observed)), (change, share) -> change * share);
        Plane correction = Pyramid.enlarge(Holes.filled(broad), 2, 2, fine.bounds());
        // Beside a much brighter area the correction could exceed the value itself.
        return fine.zip(
                correction,
                (value, change) ->
                        value + (observed.additive ? change : Math.max(-value / 2, Math.min(value / 2, change))));
    }

    /** 1 where the fine estimate is flat, and less where its contrast outweighs the noise, since the coarse one blurs. */
    private static Kernel evenness(Observation observed) {
        double tolerated = CONTRAST_TOLERATED * observed.noise.variance * observed.noise.grainArea();
        return (in, out) -> {
            WindowMoments windows = WindowMoments.of(in);
            for (int y = 0; y < out.height(); y++) {
                windows.nextRow();
                for (int x = 0; x < out.width(); x++) {
                    double noise = observed.additive ? tolerated : tolerated * windows.mean[x] * windows.mean[x];
                    out.row(y)[x] = (float) (noise / (noise + windows.variance[x]));
                }
            }
        };
    }

    private static Plane blur(Plane plane) {
        return plane.mix(plane.windowed(3, WindowMoments.MEAN), 0.75);
    }

    /** The amplitude that a tenth of the positive ones exceed. */
    private static double brightLevel(Plane plane, Job job) {
        double[] positive = Arrays.stream(Survey.of(plane, 1, job).finiteValues())
                .filter(value -> value > 0)
                .toArray();
        return positive.length == 0 ? 1 : Robust.select(positive, positive.length, (int) (0.9 * positive.length));
    }
}
