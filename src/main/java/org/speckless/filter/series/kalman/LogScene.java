package org.speckless.filter.series.kalman;

import java.util.function.DoubleUnaryOperator;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.noise.Noise;

/** The scene's logarithm as an autoregressive field. */
public final class LogScene {
    /** The least variance, over the noise's; with less, isolated objects would fade. */
    private static final double VARIANCE_FLOOR = 2;

    private static final double SMOOTHING = 0.35;
    private static final int SAMPLED_ROWS = 80;

    final double mean;
    final double variance;
    final double correlationX;
    final double correlationY;

    private LogScene(Plane frame, double noiseVariance, int lag, boolean smooth, KalmanSettings given, Job job) {
        int every = smooth ? rowStep(frame.bounds()) : 1;
        Moments levels = Moments.of(rows(frame, every), job);
        mean = KalmanSettings.or(given.sceneMean, levels.mean());
        variance = KalmanSettings.or(
                given.sceneVariance, Math.max(levels.variance() - noiseVariance, VARIANCE_FLOOR * noiseVariance));
        DoubleUnaryOperator correlation = meanSquare -> {
            double kept = Math.max(0, 1 - (meanSquare / 2 - noiseVariance) / variance);
            double a = Math.max(0.5, Math.min(0.99, Math.pow(kept, 1.0 / lag)));
            return smooth ? a + (1 - a) * SMOOTHING : a;
        };
        correlationX =
                KalmanSettings.or(given.scene.x, correlation.applyAsDouble(meanSquaredStep(frame, lag, 0, every, job)));
        correlationY =
                KalmanSettings.or(given.scene.y, correlation.applyAsDouble(meanSquaredStep(frame, 0, lag, every, job)));
    }

    /** From a frame without bias. */
    public static LogScene of(Plane frame, Noise noise, KalmanSettings given, Job job) {
        return new LogScene(frame, noise.variance, noise.lag, false, given, job);
    }

    /** From a sample of rows, with the correlations moved towards 1 for rays that then restore the edges. */
    static LogScene smooth(Plane frame, Plane noiseVariance, int lag, KalmanSettings given, Job job) {
        double usual =
                Moments.of(rows(noiseVariance, rowStep(frame.bounds())), job).mean();
        return new LogScene(frame, usual, lag, true, given, job);
    }

    /** How many rows of a frame may stand for one in its statistics. */
    static int rowStep(Region frame) {
        return 1 + frame.height / SAMPLED_ROWS / 2 * 2;
    }

    static Plane rows(Plane plane, int every) {
        return every == 1
                ? plane
                : new Plane(plane.bounds().width, (plane.bounds().height + every - 1) / every, tile -> {
                    for (Region row : tile.region().cut(tile.width(), 1)) {
                        plane.read(row.shifted(0, row.y * (every - 1)))
                                .shifted(0, -row.y * (every - 1))
                                .copyTo(tile);
                    }
                });
    }

    /** Over the valid pairs that lie inside the frame; 0 if there are none. */
    static double meanSquaredStep(Plane frame, int dx, int dy, int every, Job job) {
        Region bounds = frame.bounds();
        if (dx >= bounds.width || dy >= bounds.height) {
            return 0;
        }
        Plane first = frame.crop(new Region(0, 0, bounds.width - dx, bounds.height - dy));
        Plane second = frame.crop(new Region(dx, dy, bounds.width - dx, bounds.height - dy));
        Moments steps = Moments.of(rows(second.plus(first, -1), every), job);
        return steps.count() == 0 ? 0 : steps.variance() + steps.mean() * steps.mean();
    }
}
