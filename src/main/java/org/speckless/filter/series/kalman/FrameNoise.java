package org.speckless.filter.series.kalman;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.noise.LogSpeckle;
import org.speckless.noise.Noise;
import org.speckless.noise.estimate.DarkTail;
import org.speckless.noise.scale.LinearPlane;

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
    private @Nullable Noise single;
    private @Nullable Noise pooled;
    private @Nullable Noise current;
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
    Noise next(Plane logFrame, LinearPlane date) {
        if (single == null) {
            Noise found = estimate(logFrame, date);
            if (withOverrides(found, date).variance < LogSpeckle.LEAST_VARIANCE) {
                job.notes.once(Kind.DOUBT.of(
                        "unchanged", "Found no noise to estimate; give looks or sigma if there is some."));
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
    private Noise withoutTexture(Noise noise, Plane logFrame) {
        double shown = Double.isNaN(noise.looks()) ? 1 : DarkTail.shown(logFrame, noise.looks(), job);
        return shown < 0.5 ? noise.withVariance(Math.max(0.5, 0.5 + shown) * noise.variance) : noise;
    }

    private void take(Noise pair, Noise alone, LinearPlane date) {
        // A still probe shows much the same speckle in every frame. It is noise even so, unlike a town's texture.
        boolean mayFreeze = pair.isAdditive() && !isPaper();
        // Far less than a frame's own means repeated frames.
        double least = Math.max(mayFreeze ? 0 : alone.variance / 10, LogSpeckle.LEAST_VARIANCE);
        if (pair.variance < least || pair.variance > MOTION * alone.variance) {
            return;
        }
        pairs = Math.min(MOST_PAIRS, pairs + 1);
        pooled = pooled == null ? pair : pooled.towards(pair, 1.0 / pairs);
        boolean frozen = mayFreeze && MOTION * pooled.variance < alone.variance;
        Noise whole = withOverrides(frozen ? alone : pooled, date);
        current = report(frozen ? whole.changingBy(pooled.variance / alone.variance) : whole, date);
    }

    private Noise estimate(Plane logFrame, LinearPlane date) {

        if (Math.min(logFrame.bounds().width, logFrame.bounds().height) >= Semivariogram.SMALLEST_FRAME) {
            return Semivariogram.noiseOf(logFrame, date.scale(), job);
        }
        if (!date.isNoiseGiven()) {
            throw new BadInputException(
                    "Frames under 17 x 17 pixels are too small to estimate the noise from; give looks or sigma.");
        }
        return Noise.ofLogarithm(date.scale(), 0, 0, 0, UNKNOWN_LAG);
    }

    private Noise withOverrides(Noise found, LinearPlane date) {
        double variance = found.variance;
        if (date.isNoiseGiven()) {
            double sigma = date.noise().sigma();
            variance = found.isAdditive() || sigma == 0
                    ? Math.pow(sigma / displayUnit, 2)
                    : LogSpeckle.varianceOf(Math.max(0.01, date.noise().looks()), found.scale);
        }
        return Noise.ofLogarithm(
                found.scale,
                variance,
                KalmanSettings.or(settings.noise.x, found.alongX[1]),
                KalmanSettings.or(settings.noise.y, found.alongY[1]),
                found.lag);
    }

    private Noise report(Noise model, LinearPlane date) {
        String name = model.isAdditive() ? "sigma" : "looks";
        String strength = date.isNoiseGiven() ? "" : name + "={" + name + "} ";
        Finding found = Kind.ESTIMATED
                .of("noise", "Estimated " + strength + "noisex={noisex} noisey={noisey}.")
                .with("noisex", model.alongX[1])
                .with("noisey", model.alongY[1]);
        job.notes.summarise(
                date.isNoiseGiven()
                        ? found
                        : found.with(name, model.isAdditive() ? model.sigma() * displayUnit : model.looks()));
        return model;
    }
}
