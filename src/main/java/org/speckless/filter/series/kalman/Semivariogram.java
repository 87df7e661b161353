package org.speckless.filter.series.kalman;

import java.util.ArrayList;
import java.util.List;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.order.OrderStatistics;

/**
 * Estimates the noise of a log frame from how its half squared differences grow with distance: the noise's share
 * levels off within a few pixels, while the scene's keeps growing in a straight line.
 */
final class Semivariogram {
    static final int SMALLEST_FRAME = 17;

    private static final int[] LAGS = {1, 2, 4, 8, 16};
    private static final int BLOCK = 32;
    private static final int MOST_BLOCKS_A_SIDE = 32;
    private static final double FLAT = 1e-12;
    private static final double MOST_CORRELATION = 0.9;

    /** By axis and lag, the median over blocks, which passes over those with edges. */
    private final double[][] medians = new double[2][LAGS[LAGS.length - 1] + 1];

    private Semivariogram(Plane frame, Job job) {
        Region bounds = frame.bounds();
        List<Region> blocks = new ArrayList<>();
        for (int y = 0; y < bounds.height; y += step(bounds.height)) {
            for (int x = 0; x < bounds.width; x += step(bounds.width)) {
                blocks.add(new Region(x, y, BLOCK + BLOCK / 2, BLOCK + BLOCK / 2).overlap(bounds));
            }
        }
        double[][][] means = new double[2][LAGS.length][blocks.size()];
        job.inParallel(blocks.size(), b -> {
            Tile tile = frame.read(blocks.get(b));
            for (int i = 0; i < LAGS.length; i++) {
                means[0][i][b] = blockMean(tile, LAGS[i], 0, bounds);
                means[1][i][b] = blockMean(tile, 0, LAGS[i], bounds);
            }
        });
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < LAGS.length; i++) {
                double median = OrderStatistics.median(means[axis][i]);
                medians[axis][LAGS[i]] = Double.isNaN(median) ? 0 : median;
            }
        }
    }

    static Noise noiseOf(Plane frame, Scale scale, Job job) {
        Semivariogram g = new Semivariogram(frame, job);
        int lag = g.intercept(2) > 0.7 * g.intercept(4) ? 2 : g.intercept(2) > 0.2 * g.intercept(4) ? 4 : 8;
        return Noise.ofLogarithm(
                scale, Math.max(0, g.intercept(lag)), g.correlation(0, lag), g.correlation(1, lag), lag);
    }

    private static int step(int length) {
        return BLOCK * ((length - 1) / (BLOCK * MOST_BLOCKS_A_SIDE) + 1);
    }

    /** NaN for a block that is flat, mostly missing, or cut short by the frame's edge. */
    private static double blockMean(Tile tile, int dx, int dy, Region frame) {
        int width = Math.min(BLOCK, frame.width - dx);
        int height = Math.min(BLOCK, frame.height - dy);
        if (width + dx > tile.width() || height + dy > tile.height()) {
            return Double.NaN;
        }
        double sum = 0;
        int count = 0;
        for (int y = 0; y < height; y++) {
            float[] row = tile.row(y);
            float[] other = tile.row(y + dy);
            for (int x = 0; x < width; x++) {
                double difference = other[x + dx] - row[x];
                if (!Double.isNaN(difference)) {
                    sum += difference * difference / 2;
                    count++;
                }
            }
        }
        return 8 * count > width * height && sum > FLAT * count ? sum / count : Double.NaN;
    }

    private double at(int lag) {
        return (medians[0][lag] + medians[1][lag]) / 2;
    }

    private double slope(int lag) {
        return Math.max(at(2 * lag) - at(lag), 0) / lag;
    }

    private double intercept(int lag) {
        return at(lag) - lag * slope(lag);
    }

    private double correlation(int axis, int lag) {
        return intercept(lag) <= 0
                ? 0
                : Math.max(0, Math.min(MOST_CORRELATION, 1 - (medians[axis][1] - slope(lag)) / intercept(lag)));
    }
}
