package org.speckless.filter.network.engine;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** What the network is shown of a picture, as in training/inputs.py, and how its answer becomes pixels. */
public interface Inputs {
    int PLANES = 4;
    int NOISE_FIGURES = 5;

    Plane picture();

    /** A second picture of the same scene, whose planes follow this one's. */
    default @Nullable Inputs companion() {
        return null;
    }

    /** What is known of the noise. */
    double[] noiseFigures();

    /**
     * Three contrasts and a local mean, for any region: beyond its edges the picture is mirrored. The mean is NaN at
     * pixels that are hidden from the network.
     */
    Tile[] contrasts(Region region);

    /** Turns a row of local means into the result, given the share that each pixel keeps. May change the estimate. */
    void combine(float[] near, float[] pixels, float[] estimate, float[] kept, int n);
}
