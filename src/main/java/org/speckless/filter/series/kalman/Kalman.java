package org.speckless.filter.series.kalman;

import org.jspecify.annotations.Nullable;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.noise.Noise;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.scale.LinearPlane;

/**
 * The homomorphic two-stage Kalman filter (Liashuk, Vishnevyy and Zhuk): takes each frame into the log domain and
 * back, and finds the noise there. A blank frame passes through and leaves no trace.
 */
public final class Kalman implements Series.Causal {
    private final KalmanSettings settings;
    private final Job job;
    private final Kept result;
    private @Nullable FrameNoise noise;
    private @Nullable KalmanStage stage;
    private @Nullable PhotonNoise photonNoise;
    /** A log display is divided by this, so that its gain does not matter. */
    private double displayUnit;

    public Kalman(KalmanSettings settings, Job job) {
        this.settings = settings;
        this.job = job;
        result = new Kept(job);
    }

    @Override
    public Plane next(LinearPlane date) {
        if (date.scale() != Scale.COUNTS) {
            return filtered(date);
        }
        // Frames can only be compared through one transform.
        photonNoise = photonNoise != null ? photonNoise : date.photonNoise();
        return photonNoise == null ? date.plane() : date.stabilised(photonNoise, this::filtered);
    }

    private Plane filtered(LinearPlane date) {
        result.clear();
        Plane frame = date.plane();
        Moments levels = Moments.of(frame, job);
        if (!levels.varies()) {
            return frame;
        }
        boolean display = date.scale() == Scale.LOG;
        if (stage == null || noise == null) {
            displayUnit = display ? Math.sqrt(levels.variance()) : 1;
            noise = new FrameNoise(settings, displayUnit, job);
        }
        double unit = displayUnit;
        Plane estimate;
        try (Scratch logFrame = job.scratch.store(display ? frame.times(1 / unit) : logarithm(frame, levels))) {
            Noise found = noise.next(logFrame.plane(), date);
            if (found == null) {
                return frame;
            }
            if (stage == null) {
                stage = settings.variant == KalmanSettings.Variant.PAPER
                        ? new PaperKalman(settings, job)
                        : new AdaptiveKalman(settings, display, job);
            }
            Plane logScene = result.take(stage.estimate(
                    logFrame.plane(), levels.count() == frame.bounds().area(), found));
            estimate = display ? logScene.times(unit) : logScene.exp();
        }
        if (!settings.level) {
            return estimate;
        }
        double mean = Moments.of(estimate, job).mean();
        double wanted = levels.mean();
        return display ? estimate.plus((float) (wanted - mean)) : estimate.times(wanted / mean);
    }

    /** Zeros are raised to half the smallest positive value, within limits set by the mean. */
    private Plane logarithm(Plane frame, Moments levels) {
        double smallest = levels.min() > 0
                ? levels.min()
                : Moments.of(frame.map(value -> value > 0 ? value : Double.NaN), job)
                        .min();
        return frame.log(Math.max(1e-4 * levels.mean(), Math.min(0.05 * levels.mean(), smallest / 2)));
    }
}
