package org.speckless.filter.series.kalman;

import static org.speckless.filter.series.change.ChangeTest.REACH;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.series.change.ChangeTest;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.rows.FloatRows;

/**
 * Each pixel's mean over time, with the number of frames that it is worth. The past counts less the more a frame
 * differs from it. What a change displaced is remembered, so that the scene is back at once when a ship has passed.
 *
 * <p>Speckle is held as the fourth root of its intensity, which is nearly Gaussian; a display as it is.
 */
final class TimeFilter {
    private static final float LONGEST = 32;
    /** An unused memory fades by this factor in each frame, until a newer one may take its place. */
    private static final float FADING = 0.95f;
    /** Of the fourth root's logarithm, which keeps the intensity within a float. */
    private static final float LARGEST = 15;

    private static final int MEAN = 0;
    private static final int COUNT = 1;
    private static final int FORMER_MEAN = 2;
    private static final int FORMER_COUNT = 3;

    private final Job job;
    private final boolean isDisplay;
    private Scratch @Nullable [] state;

    TimeFilter(boolean isDisplay, Job job) {
        this.isDisplay = isDisplay;
        this.job = job;
    }

    /** The logarithm of the mean intensity, or the display's mean; missing where nothing was seen yet. */
    Plane past() {
        Plane mean = state(MEAN).zipRows(state(COUNT), (row, count, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = count[x] > 0 ? row[x] : Float.NaN;
            }
        });
        return isDisplay ? mean : mean.log(1e-7).times(4);
    }

    Plane counts() {
        return state(COUNT);
    }

    private Plane state(int part) {
        return Objects.requireNonNull(state)[part].plane();
    }

    /**
     * @param frame the logarithm of an intensity near 1, or a display
     * @param sigma of its noise from frame to frame: over the mean intensity, or in the display's units
     */
    void add(Plane frame, double sigma, ChangeTest test) {
        Region bounds = frame.bounds();
        Plane roots = isDisplay
                ? frame
                : frame.times(0.25)
                        .mapRows((row, n) -> FloatRows.clamp(row, -LARGEST, LARGEST, n))
                        .exp();
        Plane[] before = new Plane[4];
        Arrays.setAll(before, part -> state == null ? Plane.constant(bounds, part % 2 == 0 ? 1 : 0) : state(part));
        Scratch[] after =
                Stream.generate(() -> job.scratch.take(bounds)).limit(4).toArray(Scratch[]::new);
        List<Region> tiles = job.tiles(bounds, REACH);
        job.pass(tiles.size(), i -> {
            Step step = new Step(roots.readPadded(tiles.get(i), REACH), (float) sigma, test);
            Tile[] parts = step.advance(before);
            for (int part = 0; part < parts.length; part++) {
                after[part].write(parts[part]);
            }
        });
        if (state != null) {
            Stream.of(state).forEach(Scratch::close);
        }
        state = after;
    }

    /** One frame on one tile. */
    private final class Step {
        private final PaddedTile frame;
        private final Region core;
        private final float sigma;
        private final ChangeTest test;
        private final float[][] differences;

        Step(PaddedTile frame, float sigma, ChangeTest test) {
            this.frame = frame;
            this.sigma = sigma;
            this.test = test;
            core = frame.core();
            differences = new float[core.height + 2 * REACH][frame.paddedWidth()];
        }

        Tile[] advance(Plane[] before) {
            PaddedTile[] padded =
                    Stream.of(before).map(part -> part.readPadded(core, REACH)).toArray(PaddedTile[]::new);
            Tile trust = trust(padded[MEAN], padded[COUNT]);
            for (int y = -REACH; y < core.height + REACH; y++) {
                takeLonger(
                        padded[MEAN].row(y),
                        padded[COUNT].row(y),
                        padded[FORMER_MEAN].row(y),
                        padded[FORMER_COUNT].row(y));
            }
            Tile longTrust = trust(padded[MEAN], padded[COUNT]);
            Tile[] parts = Stream.of(before).map(part -> part.read(core)).toArray(Tile[]::new);
            float[] values = new float[core.width];
            for (int y = 0; y < core.height; y++) {
                System.arraycopy(frame.row(y), REACH, values, 0, core.width);
                float[][] rows = {parts[0].row(y), parts[1].row(y), parts[2].row(y), parts[3].row(y)};
                update(values, trust.row(y), longTrust.row(y), rows);
            }
            return parts;
        }

        /** The second test is of the scene as it has been for longest, pixel by pixel. */
        private void takeLonger(float[] mean, float[] count, float[] former, float[] formerCount) {
            for (int x = 0; x < mean.length; x++) {
                if (formerCount[x] > count[x]) {
                    mean[x] = former[x];
                    count[x] = formerCount[x];
                }
            }
        }

        private Tile trust(PaddedTile mean, PaddedTile count) {
            for (int y = -REACH; y < core.height + REACH; y++) {
                float[] row = differences[y + REACH];
                compare(frame.row(y), mean.row(y), count.row(y), row);
                if (frame.hasMissing()) {
                    FloatRows.replaceMissing(row, 0, row.length);
                }
            }
            Tile trust = new Tile(core);
            test.trust(differences, trust);
            return trust;
        }

        /** In standard deviations; 0 where the count is. */
        private void compare(float[] value, float[] mean, float[] count, float[] out) {
            float perSigma = (isDisplay ? 1 : 3.8f) / sigma;
            for (int x = 0; x < out.length; x++) {
                out[x] = perSigma * (float) Math.sqrt(count[x] / (count[x] + 1));
            }
            if (isDisplay) {
                for (int x = 0; x < out.length; x++) {
                    out[x] *= value[x] - mean[x];
                }
                // Compressed speckle has a long dark tail.
                for (int x = 0; x < out.length; x++) {
                    out[x] /= 1 + 0.06f * (Math.abs(out[x]) - out[x]);
                }
                return;
            }
            // The root of one frame lies below that of the mean of many.
            float shortfall = Math.min(0.15f, 3f / 32 * sigma * sigma);
            for (int x = 0; x < out.length; x++) {
                out[x] *= (value[x] - mean[x]) * (count[x] + 1) + shortfall * (count[x] - 1) * mean[x];
            }
            for (int x = 0; x < out.length; x++) {
                out[x] /= count[x] * mean[x] + value[x];
            }
        }

        private void update(float[] values, float[] trust, float[] longTrust, float[][] rows) {
            for (int x = 0; x < values.length; x++) {
                if (!Float.isNaN(values[x])) {
                    update(values[x], trust[x], longTrust[x], rows, x);
                }
            }
        }

        private void update(float value, float trust, float longTrust, float[][] rows, int x) {
            float mean = rows[MEAN][x];
            float count = rows[COUNT][x];
            float former = rows[FORMER_MEAN][x];
            float formerCount = rows[FORMER_COUNT][x];
            // A mean of one or two frames rules out little, so it yields to a long one that fits better.
            boolean isBack =
                    formerCount > 2 * count && longTrust >= trust && Math.abs(value - former) < Math.abs(value - mean);
            boolean remembers = formerCount > count;
            float belief = isBack ? 0 : remembers ? trust : Math.max(trust, longTrust);
            float weight = worth(count, belief);
            float formerWeight = belief == 1 || !remembers ? 0 : worth(formerCount, longTrust) * (1 - belief);
            if (count - weight > formerCount - formerWeight) {
                rows[FORMER_MEAN][x] = mean;
                rows[FORMER_COUNT][x] = count;
            } else {
                rows[FORMER_COUNT][x] = formerCount > 0.01f ? FADING * formerCount : 0;
            }
            float total = weight + formerWeight + 1;
            rows[COUNT][x] = Math.min(LONGEST, total);
            rows[MEAN][x] = root((power(value) + weight * power(mean) + formerWeight * power(former)) / total);
        }

        /** A Kalman filter's prediction: doubt is process noise, which adds to the variance of the mean. */
        private float worth(float count, float trust) {
            return trust == 1 ? count : count * trust / (1 + count * (1 - trust) * (1 - trust));
        }

        private float power(float root) {
            return isDisplay ? root : root * root * (root * root);
        }

        private float root(float power) {
            return isDisplay ? power : (float) Math.sqrt((float) Math.sqrt(power));
        }
    }
}
