package org.speckless.filter.series.kalman;

import org.speckless.image.Plane;
import org.speckless.image.job.Scratch;
import org.speckless.noise.Noise;

/** What a variant of the Kalman filter does with each frame's logarithm. */
interface KalmanStage {
    /** A complete frame has no missing pixels. The noise is settled from the second frame on. The caller closes the result. */
    Scratch estimate(Plane logFrame, boolean complete, Noise noise);
}
