package org.speckless.filter.series.kalman;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.image.job.Scratch;
import org.speckless.image.survey.Moments;
import org.speckless.kalman.Ray;
import org.speckless.noise.LogSpeckle;
import org.speckless.noise.Noise;

/** The published filter: four spatial rays, and a fifth through each pixel's own earlier observations. */
final class PaperKalman implements KalmanStage {
    private final KalmanSettings settings;
    private final double timeNoise;
    private final Job job;
    private final Kept previous;
    private final Kept timeMean;
    /** Empty as long as no pixel has been missing, when all have the same. */
    private final Kept timeVariances;

    private double timeVariance;
    private boolean steady = true;
    private @Nullable LogScene scene;
    private double timeCorrelation;
    private int frames;

    PaperKalman(KalmanSettings settings, Job job) {
        this.settings = settings;
        this.job = job;
        timeNoise = KalmanSettings.or(settings.noise.time, 0);
        previous = new Kept(job);
        timeMean = new Kept(job);
        timeVariances = new Kept(job);
    }

    @Override
    public Scratch estimate(Plane logFrame, boolean complete, Noise noise) {
        job.progress.expectPasses(5);
        steady &= complete;
        float bias = (float) LogSpeckle.bias(noise);
        Plane observed = logFrame.plus(-bias);
        // The opening frame is taken up again at the second, when the noise is better known.
        if (scene == null || frames == 1) {
            scene = open(frames == 0 ? observed : previous.get().plus(-bias), observed, noise);
        }
        float offset = -bias - (float) scene.mean;
        if (frames++ > 0) {
            advance(logFrame.plus(offset), previous.get().plus(offset), scene, noise);
        }
        previous.set(logFrame);
        if (steady) {
            return SteadyRays.fuse(
                    logFrame.plus(offset), timeMean.get(), timeVariance, scene, noise, settings.mode, job);
        }
        return new SpatialRays(observed, scene, noise, settings.mode, job).fuse(timeMean.get(), timeVariances());
    }

    private LogScene open(Plane opening, Plane latest, Noise noise) {
        LogScene model = LogScene.of(opening, noise, settings, job);
        Moments changes = Moments.of(latest.zip(opening, (now, then) -> (now - then) * (now - then) / 2), job);
        double change = changes.count() == 0 ? 0 : changes.mean() - noise.variance * (1 - timeNoise);
        timeCorrelation = KalmanSettings.or(settings.scene.time, Math.max(0, Math.min(1, 1 - change / model.variance)));
        double gain = model.variance / (model.variance + noise.variance);
        timeMean.set(opening.plus((float) -model.mean).times(gain));
        timeVariance = gain * noise.variance;
        timeVariances.clear();
        return model;
    }

    private Plane timeVariances() {
        return timeVariances.isEmpty()
                ? Plane.constant(timeMean.get().bounds(), (float) timeVariance)
                : timeVariances.get();
    }

    /** Both frames are less the scene's mean. */
    private void advance(Plane now, Plane before, LogScene model, Noise noise) {
        if (!steady) {
            advanceEachPixel(now, before, model, noise);
            return;
        }
        Ray ray = new Ray(model.variance);
        ray.resume(0, timeVariance, 0, noise.variance);
        ray.observe(1, noise.variance, timeCorrelation, timeNoise);
        double gain = ray.mean();
        Plane kept = timeMean.get()
                .times(timeCorrelation - gain * (timeCorrelation - timeNoise))
                .plus(now, gain);
        timeMean.set(timeNoise == 0 ? kept : kept.plus(before, -gain * timeNoise));
        timeVariance = ray.variance();
    }

    private void advanceEachPixel(Plane observed, Plane before, LogScene model, Noise noise) {
        Scratch means = job.scratch.take(observed.bounds());
        Scratch variances = job.scratch.take(observed.bounds());
        job.sweep(observed, observed.bounds(), now -> {
            Tile then = before.read(now.region());
            Tile mean = timeMean.get().read(now.region());
            Tile variance = timeVariances().read(now.region());
            Ray ray = new Ray(model.variance);
            for (int y = 0; y < now.height(); y++) {
                for (int x = 0; x < now.width(); x++) {
                    ray.resume(mean.row(y)[x], variance.row(y)[x], then.row(y)[x], noise.variance);
                    ray.observe(now.row(y)[x], noise.variance, timeCorrelation, timeNoise);
                    mean.row(y)[x] = (float) ray.mean();
                    variance.row(y)[x] = (float) ray.variance();
                }
            }
            means.write(mean);
            variances.write(variance);
        });
        timeMean.take(means);
        timeVariances.take(variances);
    }
}
