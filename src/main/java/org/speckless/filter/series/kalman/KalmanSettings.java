package org.speckless.filter.series.kalman;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;

/** The Kalman filter's options. Each model parameter that is null is estimated; they are those of the logarithm. */
public final class KalmanSettings {
    /** How earlier frames are used. */
    public enum Variant {
        ADAPTIVE,
        PAPER
    }

    /** Which rays reach a pixel; left and top always do. */
    public enum Mode {
        NONCAUSAL(4),
        SEMICAUSAL(3),
        CAUSAL(2);

        final int rays;

        Mode(int rays) {
            this.rays = rays;
        }
    }

    /** Neighbours' correlations along x, y and time. */
    public static final class Correlations {
        final @Nullable Double x;
        final @Nullable Double y;
        final @Nullable Double time;

        public Correlations(@Nullable Double x, @Nullable Double y, @Nullable Double time) {
            this.x = x;
            this.y = y;
            this.time = time;
        }
    }

    final Variant variant;
    final Mode mode;
    final boolean level;
    final Correlations noise;
    final Correlations scene;
    final @Nullable Double sceneMean;
    final @Nullable Double sceneVariance;

    public KalmanSettings(
            Variant variant,
            Mode mode,
            @Nullable Boolean level,
            Correlations noise,
            Correlations scene,
            @Nullable Double sceneMean,
            @Nullable Double sceneVariance) {
        if (variant != Variant.PAPER && (noise.time != null || scene.time != null)) {
            throw new BadInputException(
                    "noiset and scenet belong to the ray through time, so they need variant paper.");
        }
        this.variant = variant;
        this.mode = mode;
        this.level = level == null ? variant != Variant.PAPER : level;
        this.noise = noise;
        this.scene = scene;
        this.sceneMean = sceneMean;
        this.sceneVariance = sceneVariance;
    }

    static double or(@Nullable Double given, double estimate) {
        return given == null ? estimate : given;
    }
}
