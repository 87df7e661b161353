package org.speckless.filter.nonlocal;

import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.window.WindowMoments;

/** Keeps the backscatter that smoothing amplitudes would lose: that of point targets, and that of unresolved texture. */
final class Radiometry {
    private static final int SURROUNDINGS = 15;
    private static final double BY_FAR = 3;
    private static final int BALANCE_WINDOW = 45;
    /** A shortfall counts from this many of its standard errors. */
    private static final double SIGNIFICANT = 1;

    private Radiometry() {}

    /** From an estimate of the root of the mean intensity to a better one. */
    static Plane restore(Observation observed, Plane estimate, Job job) {
        double looks = observed.noise.looks();
        double mean = Observation.moment(looks, 1);
        Plane values = observed.holed;
        Plane smooth = job.cached(withoutTargets(observed, estimate), BALANCE_WINDOW);
        double noise =
                SIGNIFICANT * SIGNIFICANT * observed.noise.grainArea() / (looks * BALANCE_WINDOW * BALANCE_WINDOW);
        Plane shortfall = box(smooth.zip(values, (intensity, value) -> mean * mean * value * value - intensity));
        Plane share = box(shortfall.zip(
                box(smooth.map(intensity -> intensity * intensity)),
                (lost, squares) -> lost <= 0 ? 0 : Math.max(0, 1 - noise * squares / (lost * lost)) * lost / squares));
        // Least squares gives it back in proportion to each pixel's variance, so it goes to the bright ones.
        return smooth.zip(
                share,
                values,
                (intensity, gain, value) -> Double.isNaN(intensity)
                        ? mean * value
                        : Math.sqrt(intensity * (1 + Math.min(gain * intensity, 1))));
    }

    /** Intensity, missing at targets: pixels too bright to be speckle on the estimate, on their surroundings and the scene's bright level both, or by far on their surroundings. */
    private static Plane withoutTargets(Observation observed, Plane estimate) {
        double limit = observed.outlierRatio();
        return observed.holed.zip(
                estimate, observed.holed.windowed(SURROUNDINGS, WindowMoments.MEAN), (value, expected, around) -> {
                    double background = Math.min(expected, Math.min(Math.max(around, 1), BY_FAR * around));
                    return value <= limit * background ? expected * expected : Double.NaN;
                });
    }

    private static Plane box(Plane plane) {
        return plane.windowed(BALANCE_WINDOW, WindowMoments.MEAN);
    }
}
