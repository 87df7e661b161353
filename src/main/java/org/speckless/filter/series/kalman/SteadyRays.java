package org.speckless.filter.series.kalman;

import java.util.List;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.noise.Noise;

/** What SpatialRays does for the published filter, from tables, on frames without missing pixels. */
final class SteadyRays {
    private static final int PIXELS_AT_ONCE = 1 << 18;

    private SteadyRays() {}

    /** The observations and the time ray's means are less the scene's mean; the result is not. */
    static Scratch fuse(
            Plane centred,
            Plane timeMean,
            double timeVariance,
            LogScene scene,
            Noise noise,
            KalmanSettings.Mode mode,
            Job job) {
        Region bounds = centred.bounds();
        SteadyRay vertical =
                new SteadyRay(bounds.height, scene.variance, noise.variance, scene.correlationY, noise.alongY[1]);
        SteadyRay horizontal =
                new SteadyRay(bounds.width, scene.variance, noise.variance, scene.correlationX, noise.alongX[1]);
        boolean upwards = mode == KalmanSettings.Mode.NONCAUSAL;
        boolean leftwards = mode != KalmanSettings.Mode.CAUSAL;
        Scratch result = job.scratch.take(bounds);
        List<Region> strips = bounds.cut(Math.max(64, PIXELS_AT_ONCE / bounds.height), bounds.height);
        job.pass(strips.size(), i -> {
            Tile observed = centred.read(strips.get(i));
            Tile sums = timeMean.times(1 / timeVariance).read(strips.get(i));
            vertical.alongColumns(observed, 1, sums);
            if (upwards) {
                vertical.alongColumns(observed, -1, sums);
            }
            result.write(sums);
        });
        float[] byColumn = horizontal.precisions(leftwards);
        float[] byRow = vertical.precisions(upwards);
        // With the time ray, the pixel's own observation and the prior were counted as many times too often as there
        // are spatial rays.
        float surplusWeight = (float) (mode.rays / noise.variance);
        double rest = 1 / timeVariance - mode.rays * (1 / scene.variance + 1 / noise.variance);
        List<Region> bands = bounds.cut(bounds.width, 16);
        job.pass(bands.size(), i -> {
            Tile observed = centred.read(bands.get(i));
            Tile sums = result.plane().read(bands.get(i));
            for (int y = 0; y < sums.height(); y++) {
                horizontal.alongRow(observed.row(y), leftwards, sums.row(y));
                finish(
                        sums.row(y),
                        observed.row(y),
                        surplusWeight,
                        byColumn,
                        (float) (byRow[bands.get(i).y + y] + rest),
                        (float) scene.mean);
            }
            result.write(sums);
        });
        return result;
    }

    private static void finish(
            float[] sums, float[] observed, float surplusWeight, float[] byColumn, float ofRow, float mean) {
        for (int x = 0; x < byColumn.length; x++) {
            sums[x] = mean + (sums[x] - surplusWeight * observed[x]) / (byColumn[x] + ofRow);
        }
    }
}
