package org.speckless.filter.series.kalman;

import java.util.Arrays;
import org.speckless.filter.series.change.ChangeTest;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.noise.LogSpeckle;
import org.speckless.noise.Noise;

/** Filters each pixel over time, then that mean with rays that stop at edges, and gives back what was not noise. */
final class AdaptiveKalman implements KalmanStage {
    private static final int REFINEMENTS = 2;
    /** The formulas for the logarithm's bias and variance hold from about this many looks. */
    private static final float FEWEST_LOOKS = 0.7f;

    /** A pixel that joins the mean by mistake haunts later frames, so one pixel's evidence counts for more here. */
    private static final double LONE = 1.15;

    private static final int LEVEL_BLOCK = 16;

    private final KalmanSettings settings;
    private final boolean isDisplay;
    private final TimeFilter time;
    private final Job job;
    private float level;
    private int frames;

    AdaptiveKalman(KalmanSettings settings, boolean isDisplay, Job job) {
        this.settings = settings;
        this.isDisplay = isDisplay;
        this.job = job;
        time = new TimeFilter(isDisplay, job);
    }

    @Override
    public Scratch estimate(Plane logFrame, boolean complete, Noise noise) {
        job.progress.expectPasses(6 + 2 * REFINEMENTS);
        int power = LogSpeckle.power(noise.scale);
        Plane logIntensity = logFrame.times(power);
        followLevel(logIntensity, noise);
        time.add(
                logIntensity.plus(-level),
                isDisplay ? Math.sqrt(noise.variance - noise.frozen) : 1 / Math.sqrt(noise.looks()),
                new ChangeTest(noise.alongX[1], noise.alongY[1], isDisplay ? 1 : noise.looks(), LONE));
        Plane mean = time.past().plus(level).times(1.0 / power);
        Plane variance = time.counts().mapRows((row, n) -> toVariance(row, noise, n));
        try (Scratch observed = job.scratch.store(withoutBias(complete ? mean : mean.missingLike(logFrame), noise));
                Scratch noisiness = job.scratch.store(complete ? variance : variance.missingLike(logFrame));
                Scratch errors = job.scratch.take(logFrame.bounds())) {
            Plane variances = noisiness.plane();
            LogScene scene = LogScene.smooth(observed.plane(), variances, noise.lag, settings, job);
            SoftRays rays = new SoftRays(observed.plane(), variances, complete, scene, noise, settings.mode, job);
            Scratch estimate = rays.fuse(errors, null);
            for (int i = 0; i < REFINEMENTS; i++) {
                try (Scratch pilot = estimate) {
                    estimate = rays.fuse(errors, pilot.plane());
                }
            }
            try (Scratch hatched = estimate) {
                return job.scratch.store(
                        new RayRepair(noise).apply(hatched.plane(), errors.plane(), observed.plane(), variances));
            }
        }
    }

    /** How far the frame lies above the past, where most of it does; wind, seasons and gain move whole frames. */
    private void followLevel(Plane frame, Noise noise) {
        Plane differences = frames == 0 ? frame : frame.plus(time.past(), -1);
        Plane sample = LogScene.rows(differences, LogScene.rowStep(frame.bounds()));
        double usual = commonest(job.gather(sample, 0, AdaptiveKalman::blockMeans).stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray());
        double bias = isDisplay ? 0 : logBias(noise.looks()) - (frames == 0 ? 0 : logBias(noise.looks() * frames));
        frames++;
        if (!Double.isNaN(usual)) {
            level = (float) (usual - bias);
        }
    }

    /** The mean of the half that lie closest together; NaN without values. */
    private static double commonest(double[] values) {
        Arrays.sort(values);
        int half = (values.length + 1) / 2;
        int best = 0;
        for (int first = 1; first + half <= values.length && half > 0; first++) {
            best = values[first + half - 1] - values[first] < values[best + half - 1] - values[best] ? first : best;
        }
        return Arrays.stream(values, best, best + half).average().orElse(Double.NaN);
    }

    private static double[] blockMeans(PaddedTile tile) {
        return tile.core().cut(LEVEL_BLOCK, LEVEL_BLOCK).stream()
                .mapToDouble(block -> mean(tile, block.shifted(-tile.core().x, -tile.core().y)))
                .toArray();
    }

    private static double mean(PaddedTile tile, Region block) {
        double sum = 0;
        int count = 0;
        for (int y = block.y; y < block.y + block.height; y++) {
            float[] row = tile.row(y);
            for (int x = block.x; x < block.x + block.width; x++) {
                sum += Float.isNaN(row[x]) ? 0 : row[x];
                count += Float.isNaN(row[x]) ? 0 : 1;
            }
        }
        return sum / count;
    }

    /** The digamma function less the logarithm: how far the mean of the logarithm lies below that of the mean. */
    private static float logBias(double looks) {
        float inverse = 1 / Math.max(FEWEST_LOOKS, (float) looks);
        return -inverse * (0.5f + inverse * (1f / 12));
    }

    private Plane withoutBias(Plane mean, Noise noise) {
        if (isDisplay) {
            return mean;
        }
        float looks = Math.max(FEWEST_LOOKS, (float) noise.looks());
        float perPower = 1f / LogSpeckle.power(noise.scale);
        // Amplitudes keep their own mean, which lies below the root of the mean intensity.
        float ofAmplitude = (float) LogSpeckle.logOfMean(noise);
        return mean.zipRows(time.counts(), (row, count, n) -> {
            for (int x = 0; x < n; x++) {
                float inverse = 1 / (looks * count[x]);
                row[x] += ofAmplitude + perPower * inverse * (0.5f + inverse * (1f / 12));
            }
        });
    }

    /** From numbers of frames to the variance of their mean; for speckle, the trigamma function. */
    private void toVariance(float[] counts, Noise noise, int n) {
        if (isDisplay) {
            float frozen = (float) noise.frozen;
            float changing = (float) noise.variance - frozen;
            for (int x = 0; x < n; x++) {
                counts[x] = frozen + changing / counts[x];
            }
            return;
        }
        float looks = Math.max(FEWEST_LOOKS, (float) noise.looks());
        float perPower = 1f / (LogSpeckle.power(noise.scale) * LogSpeckle.power(noise.scale));
        for (int x = 0; x < n; x++) {
            float inverse = 1 / (looks * counts[x]);
            counts[x] = perPower * inverse * (1 + inverse * (0.5f + inverse * (1f / 6)));
        }
    }
}
