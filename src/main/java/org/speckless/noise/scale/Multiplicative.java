package org.speckless.noise.scale;

import org.speckless.image.Plane;
import org.speckless.image.survey.Moments;
import org.speckless.noise.Noise;

/**
 * A plane whose noise multiplies, for methods built on ratios. A log display's gain is unknown, so it is expanded by
 * the gain that makes its noise as strong as four-look amplitude speckle.
 */
public final class Multiplicative {
    private static final double EXPANDED_SIGMA = 0.25;
    private static final double GENTLE = 0.1;
    private static final double LARGEST_EXPONENT = 80;

    private final Plane plane;
    private final double gain;
    private final double centre;

    private Multiplicative(Plane plane, double gain, double centre) {
        this.plane = plane;
        this.gain = gain;
        this.centre = centre;
    }

    static Multiplicative asItIs(Plane linear) {
        return new Multiplicative(linear, 0, 0);
    }

    static Multiplicative expanding(Plane display, double sigma, Moments levels) {
        double span = levels.varies() ? levels.max() - levels.min() : 1;
        double gain = Math.min(sigma > 0 ? EXPANDED_SIGMA / sigma : 1 / span, LARGEST_EXPONENT / span);
        double centre = levels.count() > 0 ? levels.max() / 2 + levels.min() / 2 : 0;
        Plane expanded = display.map(value ->
                Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, gain * (value - centre)))));
        return new Multiplicative(expanded, gain, centre);
    }

    /**
     * Expanded far less, for a method that needs no particular strength. A mean of expanded values is brighter than the
     * display's own, in proportion to the gain.
     */
    public Multiplicative nearlyLinear() {
        return gain == 0
                ? this
                : new Multiplicative(plane.log(Float.MIN_NORMAL).times(GENTLE).exp(), GENTLE * gain, centre);
    }

    public Plane plane() {
        return plane;
    }

    /** The coefficient of variation that the original's noise has here. */
    public double sigma(Noise noise) {
        return gain == 0 ? noise.sigma() : gain * noise.sigma();
    }

    /** Takes a result back to the original's scale. */
    public Plane restore(Plane result) {
        return gain == 0 ? result : result.map(value -> centre + Math.log(value) / gain);
    }
}
