package org.speckless.filter.series;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.noise.DarkTail;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.Scale;

/**
 * Follows the noise of a sequence's logarithm. The first frame has only itself to go by, and takes texture for noise.
 * Differences of frames are free of scene: the published filter takes the first, and the adaptive one several.
 */
final class FrameNoise {
    private static final int UNKNOWN_LAG = 2;
    private static final int MOST_PAIRS = 8;
    /** After the first pairs, one is measured every so many frames, in case the sensor's settings change. */
    private static final int LATER_EVERY = 32;
    /** A difference clearly stronger than one frame's noise means motion. */
    private static final double MOTION = 1.25;

    private final KalmanSettings settings;
    private final double displayUnit;
    private final Job job;
    private final Kept previous;
    private @Nullable LogNoise single;
    private @Nullable LogNoise pooled;
    private @Nullable LogNoise current;
    private int pairs;
    private int frames;

    /** A display's frames come divided by the unit. */
    FrameNoise(KalmanSettings settings, double displayUnit, Job job) {
        this.settings = settings;
        this.displayUnit = displayUnit;
        this.job = job;
        previous = new Kept(job);
    }

    /** Null as long as no frame has had any. */
    @Nullable
    LogNoise next(Plane logFrame, LinearPlane date) {
        if (single == null) {
            LogNoise found = estimate(logFrame, date);
            if (withOverrides(found, date).variance < LogNoise.LEAST_VARIANCE) {
                job.noteOnce("Found no noise to estimate; give looks or sigma if there is some.");
                return null;
            }
            single = found;
            current = report(withOverrides(isPaper() ? found : withoutTexture(found, logFrame), date), date);
        } else if (!previous.isEmpty()) {
            Plane difference = logFrame.zip(previous.get(), (second, first) -> (second - first) / Math.sqrt(2));
            take(estimate(difference, date), single, date);
            previous.clear();
        }
        if (isPaper() ? frames == 0 : frames < MOST_PAIRS || frames % LATER_EVERY == 0) {
            previous.set(logFrame);
        }
        frames++;
        return current;
    }

    private boolean isPaper() {
        return settings.variant == KalmanSettings.Variant.PAPER;
    }

    /** Up to half the variance is taken to be the scene's. */
    private LogNoise withoutTexture(LogNoise noise, Plane logFrame) {
        double shown = Double.isNaN(noise.looks) ? 1 : DarkTail.shown(logFrame, noise.looks, job);
        return shown < 0.5 ? noise.times(Math.max(0.5, 0.5 + shown)) : noise;
    }

    private void take(LogNoise pair, LogNoise alone, LinearPlane date) {
        // A still probe shows much the same speckle in every frame. It is noise even so, unlike a town's texture.
        boolean mayFreeze = pair.power == 0 && !isPaper();
        // Far less than a frame's own means repeated frames.
        double least = Math.max(mayFreeze ? 0 : alone.variance / 10, LogNoise.LEAST_VARIANCE);
        if (pair.variance < least || pair.variance > MOTION * alone.variance) {
            return;
        }
        pairs = Math.min(MOST_PAIRS, pairs + 1);
        pooled = pooled == null ? pair : pooled.towards(pair, 1.0 / pairs);
        boolean frozen = mayFreeze && MOTION * pooled.variance < alone.variance;
        LogNoise whole = withOverrides(frozen ? alone : pooled, date);
        current = report(frozen ? whole.changingBy(pooled.variance / alone.variance) : whole, date);
    }

    private LogNoise estimate(Plane logFrame, LinearPlane date) {
        int power = date.scale() == Scale.LOG ? 0 : date.scale() == Scale.AMPLITUDE ? 2 : 1;
        if (Math.min(logFrame.bounds().width, logFrame.bounds().height) >= Semivariogram.SMALLEST_FRAME) {
            return Semivariogram.noiseOf(logFrame, power, job);
        }
        if (!date.isNoiseGiven()) {
            throw new BadInputException(
                    "Frames under 17 x 17 pixels are too small to estimate the noise from; give looks or sigma.");
        }
        return new LogNoise(0, 0, 0, UNKNOWN_LAG, power);
    }

    private LogNoise withOverrides(LogNoise found, LinearPlane date) {
        double variance = found.variance;
        if (date.isNoiseGiven()) {
            double sigma = date.noise().sigma();
            variance = found.power == 0 || sigma == 0
                    ? Math.pow(sigma / displayUnit, 2)
                    : LogNoise.varianceOf(Math.max(0.01, date.noise().looks()), found.power);
        }
        return new LogNoise(
                variance,
                KalmanSettings.or(settings.noise.x, found.correlationX),
                KalmanSettings.or(settings.noise.y, found.correlationY),
                found.lag,
                found.power);
    }

    private LogNoise report(LogNoise model, LinearPlane date) {
        String strength = model.power == 0
                ? "sigma=" + Words.rounded(Math.sqrt(model.variance) * displayUnit)
                : "looks=" + Words.rounded(model.looks);
        job.summarise("Estimated " + (date.isNoiseGiven() ? "" : strength + " ") + "noisex="
                + Words.rounded(model.correlationX) + " noisey=" + Words.rounded(model.correlationY) + ".");
        return model;
    }
}
