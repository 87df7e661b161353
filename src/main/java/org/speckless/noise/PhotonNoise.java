package org.speckless.noise;

import org.speckless.image.Plane;

/** The noise of a camera or photomultiplier, whose variance is gain × (value − offset). */
public final class PhotonNoise {
    /** Anscombe's shift, which evens out the noise of a few photons. */
    public static final float SHIFT = 0.375f;

    private static final double ROOT_OF_SHIFT = Math.sqrt(SHIFT);
    private static final double ROOT_OF_THREE_HALVES = Math.sqrt(1.5);

    public final double gain;
    /** The value at which the variance would be 0. Read noise puts it below the camera's own offset. */
    public final double offset;

    public PhotonNoise(double gain, double offset) {
        this.gain = gain;
        this.offset = offset;
    }

    /** The noise whose variance is that many times larger at every level. */
    public PhotonNoise times(double factor) {
        return new PhotonNoise(factor * gain, offset);
    }

    /** In the units in which the variance equals the mean. */
    public Plane toPhotons(Plane values) {
        return values.plus((float) -offset).times(1 / gain);
    }

    public Plane fromPhotons(Plane photons) {
        return photons.times(gain).plus((float) offset);
    }

    /** Anscombe's transform, after which the noise adds and has a variance of 1. Below the offset it goes on straight. */
    public double stabilised(double value) {
        double photons = (value - offset) / gain;
        return photons < 0 ? 2 * ROOT_OF_SHIFT + photons / ROOT_OF_SHIFT : 2 * Math.sqrt(photons + SHIFT);
    }

    /**
     * Undoes the transform without bias. For a result free of noise that is the closed form of Mäkitalo and Foi (2011),
     * a quarter of a photon above the algebraic inverse. Noise that is left brings its own share of that quarter.
     *
     * @param change the mean square by which the filter changed the transformed values nearby
     */
    public double meanOf(double stabilised, double change) {
        if (stabilised < 2 * ROOT_OF_SHIFT) {
            return offset + gain * ROOT_OF_SHIFT * (stabilised - 2 * ROOT_OF_SHIFT);
        }
        double inverse = 1 / stabilised;
        double tail = inverse * (ROOT_OF_THREE_HALVES / 4 + inverse * (5 * ROOT_OF_THREE_HALVES * inverse - 11) / 8);
        double noiseLeft = Math.max(0, 1 - Math.sqrt(change));
        return offset + gain * (stabilised * stabilised / 4 - SHIFT + (1 - noiseLeft * noiseLeft) * (0.25 + tail));
    }
}
