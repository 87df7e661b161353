package org.speckless.filter.series.kalman;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.rows.FloatRows;
import org.speckless.noise.Noise;

/**
 * The spatial rays for noise that differs from pixel to pixel, weakened across the edges of an earlier estimate. The
 * recursion is that of Ray, in floats, for many rays at once.
 */
public final class SoftRays {
    private static final int PIXELS_AT_ONCE = 1 << 19;
    private static final int FEWEST_RAYS = 16;
    private static final int MOST_RAYS = 320;
    /** The share of the scene's change that an even stretch keeps when the rest is moved to the edges. */
    private static final float EVEN_SHARE = 0.15f;
    /** A missing pixel is an observation with this many times the scene's variance. */
    private static final float UNSEEN = 1e9f;

    private final Plane observed;
    private final Plane noiseVariance;
    private final LogScene scene;
    private final Noise noise;
    private final KalmanSettings.Mode mode;
    private final Job job;
    private final float prior;

    /** The variance is missing wherever the observation is, which in a complete frame is nowhere. */
    public SoftRays(
            Plane observed,
            Plane noiseVariance,
            boolean complete,
            LogScene scene,
            Noise noise,
            KalmanSettings.Mode mode,
            Job job) {
        prior = (float) scene.variance;
        Plane centred = observed.plus((float) -scene.mean);
        this.observed = complete ? centred : centred.orElse(Plane.constant(observed.bounds(), 0));
        this.noiseVariance =
                complete ? noiseVariance : noiseVariance.orElse(Plane.constant(observed.bounds(), UNSEEN * prior));
        this.scene = scene;
        this.noise = noise;
        this.mode = mode;
        this.job = job;
    }

    /**
     * The estimate of the log scene, at missing pixels too.
     *
     * @param errorVariance receives the estimate's, and serves as working space until then
     */
    Scratch fuse(Scratch errorVariance, @Nullable Plane pilot) {
        Region bounds = observed.bounds();
        int every = LogScene.rowStep(bounds);
        double stepX = pilot == null ? 0 : LogScene.meanSquaredStep(pilot, 1, 0, every, job);
        double stepY = pilot == null ? 0 : LogScene.meanSquaredStep(pilot, 0, 1, every, job);
        Scratch weighted = job.scratch.take(bounds);
        List<Region> bands = bounds.cut(bounds.width, raysAtOnce(bounds.height, bounds.width));
        job.pass(bands.size(), i -> {
            Region band = bands.get(i);
            Bundle bundle = new Bundle(
                    observed.read(band).transposed(),
                    noiseVariance.read(band).transposed(),
                    new Tile(band.transposed()),
                    new Tile(band.transposed()));
            Tile links = links(
                    pilot == null ? null : pilot.read(band).transposed(), band.transposed(), scene.correlationX, stepX);
            bundle.sweep(links, (float) noise.alongX[1], mode != KalmanSettings.Mode.CAUSAL);
            weighted.write(bundle.weighted.transposed());
            errorVariance.write(bundle.precision.transposed());
        });
        List<Region> strips = bounds.cut(raysAtOnce(bounds.width, bounds.height), bounds.height);
        job.pass(strips.size(), i -> {
            Region strip = strips.get(i);
            Bundle bundle = new Bundle(
                    observed.read(strip),
                    noiseVariance.read(strip),
                    weighted.plane().read(strip),
                    errorVariance.plane().read(strip));
            Tile links = links(pilot == null ? null : pilot.read(strip), strip, scene.correlationY, stepY);
            bundle.sweep(links, (float) noise.alongY[1], mode == KalmanSettings.Mode.NONCAUSAL);
            bundle.fuse();
            weighted.write(bundle.weighted);
            errorVariance.write(bundle.precision);
        });
        return weighted;
    }

    private static int raysAtOnce(int rays, int length) {
        int most = Math.max(FEWEST_RAYS, Math.min(MOST_RAYS, PIXELS_AT_ONCE / length));
        int bundles = (rays + most - 1) / most;
        return (rays + bundles - 1) / bundles;
    }

    /** For each pixel, the share of the scene's variance that is new since the pixel above. Uses up the pilot. */
    private static Tile links(@Nullable Tile pilot, Region region, double correlation, double meanSquaredStep) {
        float usual = (float) (1 - correlation * correlation);
        Tile links = pilot == null ? new Tile(region) : pilot;
        for (int y = region.height - 1; y > 0; y--) {
            if (pilot == null || meanSquaredStep < 1e-20) {
                Arrays.fill(links.row(y), usual);
            } else {
                bySteps(links.row(y), links.row(y - 1), usual, (float) ((1 - EVEN_SHARE) / meanSquaredStep));
            }
        }
        Arrays.fill(links.row(0), 1);
        return links;
    }

    private static void bySteps(float[] row, float[] above, float usual, float perSquaredStep) {
        for (int x = 0; x < row.length; x++) {
            float step = row[x] - above[x];
            row[x] = Math.min(1, usual * (EVEN_SHARE + perSquaredStep * step * step));
        }
    }

    /** Rays down the columns of a tile, with the sums of mean / variance and 1 / variance over the rays so far. */
    private final class Bundle {
        final Tile weighted;
        final Tile precision;
        private final Tile y;
        private final Tile variance;
        private final int n;
        private final float[] mean;
        private final float[] error;
        private final float[] a;
        private final float[] c;
        private final float[] fresh;
        private final float[] total;
        private final float[] gain;

        Bundle(Tile y, Tile variance, Tile weighted, Tile precision) {
            this.y = y;
            this.variance = variance;
            this.weighted = weighted;
            this.precision = precision;
            n = y.width();
            mean = new float[n];
            error = new float[n];
            a = new float[n];
            c = new float[n];
            fresh = new float[n];
            total = new float[n];
            gain = new float[n];
        }

        void sweep(Tile links, float noiseCorrelation, boolean bothWays) {
            int last = y.height() - 1;
            for (int row = 0; row <= last; row++) {
                step(row, Math.max(0, row - 1), links.row(row), row == 0 ? 0 : noiseCorrelation);
            }
            for (int row = last; row >= 0 && bothWays; row--) {
                step(
                        row,
                        Math.min(last, row + 1),
                        links.row(row == last ? 0 : row + 1),
                        row == last ? 0 : noiseCorrelation);
            }
        }

        private void step(int row, int before, float[] link, float noiseCorrelation) {
            correlations(link, variance.row(row), variance.row(before), noiseCorrelation);
            gains(link);
            means(y.row(row), y.row(before));
            errors(link);
            add(weighted.row(row), precision.row(row));
        }

        /** Of the scene and of the noise; that of two means is lower if they are of different numbers of frames. */
        private void correlations(float[] link, float[] now, float[] before, float noiseCorrelation) {
            for (int i = 0; i < n; i++) {
                c[i] = noiseCorrelation * Math.min(now[i], before[i]) / before[i];
            }
            for (int i = 0; i < n; i++) {
                a[i] = (float) Math.sqrt(1 - link[i]);
                fresh[i] = now[i] - c[i] * c[i] * before[i];
            }
        }

        private void gains(float[] link) {
            for (int i = 0; i < n; i++) {
                float apart = a[i] - c[i];
                total[i] = 1 / (apart * apart * error[i] + prior * link[i] + fresh[i]);
            }
            for (int i = 0; i < n; i++) {
                gain[i] = (a[i] * (a[i] - c[i]) * error[i] + prior * link[i]) * total[i];
            }
        }

        private void means(float[] now, float[] before) {
            for (int i = 0; i < n; i++) {
                gain[i] *= now[i] - c[i] * before[i] - (a[i] - c[i]) * mean[i];
            }
            for (int i = 0; i < n; i++) {
                mean[i] = a[i] * mean[i] + gain[i];
            }
        }

        /** In a form without differences, which would cancel in floats. */
        private void errors(float[] link) {
            for (int i = 0; i < n; i++) {
                fresh[i] *= a[i] * a[i] * error[i] + prior * link[i];
            }
            for (int i = 0; i < n; i++) {
                error[i] = (error[i] * prior * link[i] * c[i] * c[i] + fresh[i]) * total[i];
            }
        }

        private void add(float[] sum, float[] weights) {
            for (int i = 0; i < n; i++) {
                float weight = 1 / error[i];
                sum[i] += weight * mean[i];
                weights[i] += weight;
            }
        }

        /** Turns the two sums into the estimate and its error variance, as Fusion does. */
        void fuse() {
            for (int row = 0; row < y.height(); row++) {
                fuse(y.row(row), variance.row(row), weighted.row(row), precision.row(row));
                FloatRows.add(weighted.row(row), (float) scene.mean, n);
            }
        }

        private void fuse(float[] own, float[] ownVariance, float[] sum, float[] weights) {
            float surplus = mode.rays - 1f;
            float ofPrior = surplus / prior;
            for (int i = 0; i < n; i++) {
                gain[i] = surplus / ownVariance[i];
                weights[i] = 1 / (weights[i] - gain[i] - ofPrior);
            }
            for (int i = 0; i < n; i++) {
                sum[i] = (sum[i] - gain[i] * own[i]) * weights[i];
            }
        }
    }
}
