package org.speckless.filter.series.kalman;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.rows.FloatRows;
import org.speckless.noise.Noise;

/**
 * Mends the two faults of rays. They leave streaks along rows and columns, which are averaged where a window varies no
 * more than its error. And they take texture and targets for noise, which come back where more was removed than the
 * noise can explain.
 */
final class RayRepair {
    private static final int REACH = 2;
    /** In standard deviations, a pixel this far above its background starts to return, and is back at one more. */
    private static final float PEAK = 3;

    /** The logarithm of speckle has a long dark tail, so no residual counts for less than this. */
    private static final float DARKEST = -2;
    /** The removed variance that is put down to chance, in its standard errors. */
    private static final double CHANCE = 0.7;

    private final float usual;

    RayRepair(Noise noise) {
        double samples = 25 / ((1 + 2 * Math.pow(noise.alongX[1], 2)) * (1 + 2 * Math.pow(noise.alongY[1], 2)));
        usual = (float) (1 + CHANCE * Math.sqrt(2 / samples));
    }

    Plane apply(Plane estimate, Plane errorVariance, Plane observed, Plane noiseVariance) {
        return estimate.windowed(2 * REACH + 1, (in, out) -> {
            errorVariance.fill(out);
            PaddedTile seen = observed.readPadded(out.region(), REACH);
            PaddedTile noise = noiseVariance.readPadded(out.region(), REACH);
            new Work(in, seen, noise).mend(out);
        });
    }

    private final class Work {
        private final PaddedTile estimate;
        private final PaddedTile seen;
        private final PaddedTile noise;
        private final int width;
        private final float[] shifted;
        private final float[] own;
        private final float[] mean;
        private final float[] spread;
        /** The greatest estimate two pixels away, which for a point target is its background. */
        private final float[] ring;

        private final float[] removed;
        /** For the last five rows, the squared residuals over the noise's variance. */
        private final float[][] residuals;

        Work(PaddedTile estimate, PaddedTile seen, PaddedTile noise) {
            this.estimate = estimate;
            this.seen = seen;
            this.noise = noise;
            width = estimate.core().width;
            shifted = new float[width];
            own = new float[width];
            mean = new float[width];
            spread = new float[width];
            ring = new float[width];
            removed = new float[width + 2 * REACH];
            residuals = new float[2 * REACH + 1][width + 2 * REACH];
        }

        void mend(Tile out) {
            for (int y = -REACH; y < REACH; y++) {
                takeResiduals(y);
            }
            for (int y = 0; y < out.height(); y++) {
                takeResiduals(y + REACH);
                withoutStreaks(y, out.row(y));
                giveBack(y, out.row(y));
            }
        }

        private void takeResiduals(int y) {
            float[] row = residuals[(y + REACH) % residuals.length];
            float[] observed = seen.row(y);
            float[] expected = estimate.row(y);
            float[] variance = noise.row(y);
            for (int x = 0; x < row.length; x++) {
                float residual = observed[x] - expected[x];
                row[x] = residual / (float) Math.sqrt(variance[x]);
            }
            if (seen.hasMissing()) {
                FloatRows.replaceMissing(row, 1, row.length);
            }
            // One target should not roughen its surroundings.
            FloatRows.clamp(row, DARKEST, PEAK + 1, row.length);
            for (int x = 0; x < row.length; x++) {
                row[x] *= row[x];
            }
        }

        /** The row holds the error variance. Moments are of differences from the pixel, which floats hold well. */
        private void withoutStreaks(int y, float[] row) {
            System.arraycopy(estimate.row(y), REACH, own, 0, width);
            Arrays.fill(ring, -Float.MAX_VALUE);
            Arrays.fill(mean, 0);
            Arrays.fill(spread, 0);
            for (int tap = 0; tap < 25; tap++) {
                System.arraycopy(estimate.row(y + tap / 5 - REACH), tap % 5, shifted, 0, width);
                addDifference();
                if (tap % 5 % 4 == 0 || tap / 5 % 4 == 0) {
                    FloatRows.raise(ring, shifted, width);
                }
            }
            for (int x = 0; x < width; x++) {
                spread[x] = Math.min(1, 24 * row[x] / (Math.abs(spread[x] - mean[x] * mean[x] * 0.04f) + 1e-20f));
            }
            for (int x = 0; x < width; x++) {
                row[x] = own[x] + spread[x] * mean[x] * 0.04f;
            }
        }

        private void addDifference() {
            for (int x = 0; x < width; x++) {
                float difference = shifted[x] - own[x];
                mean[x] += difference;
                spread[x] += difference * difference;
            }
        }

        private void giveBack(int y, float[] row) {
            Arrays.fill(removed, 0);
            for (int dy = 0; dy < residuals.length; dy++) {
                FloatRows.add(removed, residuals[(y + dy) % residuals.length], removed.length);
            }
            Arrays.fill(spread, 1e-20f);
            for (int dx = 0; dx <= 2 * REACH; dx++) {
                System.arraycopy(removed, dx, shifted, 0, width);
                FloatRows.add(spread, shifted, width);
            }
            System.arraycopy(seen.row(y), REACH, own, 0, width);
            System.arraycopy(noise.row(y), REACH, shifted, 0, width);
            for (int x = 0; x < width; x++) {
                mean[x] = own[x] - Math.min(row[x], ring[x]);
                own[x] -= row[x];
            }
            for (int x = 0; x < width; x++) {
                float sigma = (float) Math.sqrt(shifted[x]);
                mean[x] = mean[x] / sigma - PEAK;
                own[x] = Math.max(own[x], DARKEST * sigma);
            }
            for (int x = 0; x < width; x++) {
                spread[x] = Math.max(mean[x], 1 - 25 * usual / spread[x]);
            }
            FloatRows.clamp(spread, 0, 1, width);
            for (int x = 0; x < width; x++) {
                row[x] += spread[x] * own[x];
            }
        }
    }
}
