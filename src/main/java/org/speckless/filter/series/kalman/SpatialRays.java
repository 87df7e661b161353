package org.speckless.filter.series.kalman;

import java.util.Arrays;
import java.util.List;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.kalman.Fusion;
import org.speckless.kalman.Ray;
import org.speckless.noise.Noise;

/** The published filter's rays where pixels are missing: down and up whole columns, then both ways along whole rows. */
final class SpatialRays {
    private static final int PIXELS_AT_ONCE = 1 << 19;
    /** Rays that advance together do not wait for each other's divisions. */
    private static final int FEWEST_RAYS = 16;

    private final LogScene scene;
    private final Noise noise;
    private final KalmanSettings.Mode mode;
    private final Plane observed;
    private final Job job;

    SpatialRays(Plane observed, LogScene scene, Noise noise, KalmanSettings.Mode mode, Job job) {
        this.observed = observed;
        this.scene = scene;
        this.noise = noise;
        this.mode = mode;
        this.job = job;
    }

    /** The estimate of the log scene, given the centred mean and the variance of the ray through time. */
    Scratch fuse(Plane timeMean, Plane timeVariance) {
        Region bounds = observed.bounds();
        Scratch weighted = job.scratch.take(bounds);
        try (Scratch precision = job.scratch.take(bounds)) {
            List<Region> strips =
                    bounds.cut(Math.max(FEWEST_RAYS, Math.min(256, PIXELS_AT_ONCE / bounds.height)), bounds.height);
            job.pass(strips.size(), i -> {
                Bundle bundle = new Bundle(new Tile(strips.get(i)), new Tile(strips.get(i)));
                bundle.sweep(true, 1);
                if (mode == KalmanSettings.Mode.NONCAUSAL) {
                    bundle.sweep(true, -1);
                }
                weighted.write(bundle.weighted);
                precision.write(bundle.precision);
            });
            List<Region> bands = bounds.cut(bounds.width, FEWEST_RAYS);
            job.pass(bands.size(), i -> {
                Bundle bundle = new Bundle(
                        weighted.plane().read(bands.get(i)), precision.plane().read(bands.get(i)));
                bundle.sweep(false, 1);
                if (mode != KalmanSettings.Mode.CAUSAL) {
                    bundle.sweep(false, -1);
                }
                bundle.add(timeMean.read(bands.get(i)), timeVariance.read(bands.get(i)));
                bundle.fuse();
                weighted.write(bundle.weighted);
            });
        }
        return weighted;
    }

    /** Whole rows or columns, with the sums of mean / variance and 1 / variance over the rays so far. */
    private final class Bundle {
        final Tile weighted;
        final Tile precision;
        private final Tile y;

        Bundle(Tile weighted, Tile precision) {
            this.weighted = weighted;
            this.precision = precision;
            y = observed.read(weighted.region());
        }

        void sweep(boolean vertical, int direction) {
            int length = vertical ? y.height() : y.width();
            Ray[] rays = new Ray[vertical ? y.width() : y.height()];
            Arrays.setAll(rays, lane -> new Ray(scene.variance));
            double correlation = vertical ? scene.correlationY : scene.correlationX;
            double noiseCorrelation = vertical ? noise.alongY[1] : noise.alongX[1];
            for (int i = 0; i < length; i++) {
                int t = direction > 0 ? i : length - 1 - i;
                for (int lane = 0; lane < rays.length; lane++) {
                    int row = vertical ? t : lane;
                    int x = vertical ? lane : t;
                    Ray ray = rays[lane];
                    ray.observe(y.row(row)[x] - scene.mean, (float) noise.variance, correlation, noiseCorrelation);
                    add(row, x, ray.mean(), ray.variance());
                }
            }
        }

        void add(Tile means, Tile variances) {
            for (int row = 0; row < y.height(); row++) {
                for (int x = 0; x < y.width(); x++) {
                    add(row, x, means.row(row)[x], variances.row(row)[x]);
                }
            }
        }

        private void add(int row, int x, double mean, double errorVariance) {
            double weight = 1 / errorVariance;
            weighted.row(row)[x] += (float) (mean * weight);
            precision.row(row)[x] += (float) weight;
        }

        /** Turns the weighted sum into the estimate. */
        void fuse() {
            for (int row = 0; row < y.height(); row++) {
                float[] out = weighted.row(row);
                for (int x = 0; x < y.width(); x++) {
                    Fusion fusion = new Fusion(y.row(row)[x] - scene.mean, scene.variance, (float) noise.variance);
                    out[x] = (float) (scene.mean
                            + fusion.add(out[x], precision.row(row)[x], mode.rays + 1)
                                    .mean());
                }
            }
        }
    }
}
