package org.speckless.filter.network.radar;

import static org.speckless.filter.network.engine.Neighbourhoods.FAR_REACH;
import static org.speckless.filter.network.engine.Neighbourhoods.cropped;

import org.jspecify.annotations.Nullable;
import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Neighbourhoods;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.rows.Logarithms;
import org.speckless.noise.Noise;

/** Amplitudes as ratios to their local means, so that multiplying the picture multiplies the result. */
public final class RadarInputs implements Inputs {
    private static final int STRONG_REACH = 4;
    private static final int STRONG_WINDOW = 2 * STRONG_REACH + 1;
    private static final int CLOSING_REACH = 4;
    /** In amplitude: 15 dB. */
    private static final float STRONG = 5.5f;
    /** No speckle in training was stronger. */
    private static final double LARGEST_UNIT = 1.15;

    private final Plane amplitude;
    private final Noise noise;
    private final boolean exact;
    private final float unit;
    private final @Nullable Plane companion;

    /**
     * Unless the noise is exact, the network takes it for an estimate that fine texture may have inflated.
     *
     * @param companion the amplitudes of the other polarisation, whose speckle is as strong but independent
     */
    public RadarInputs(Plane amplitude, @Nullable Plane companion, Noise noise, boolean exact) {
        this.companion = companion;
        this.amplitude = amplitude;
        this.noise = noise;
        this.exact = exact;
        unit = (float) (2 * Math.sqrt(noise.variance));
    }

    @Override
    public Plane picture() {
        return amplitude;
    }

    @Override
    public @Nullable Inputs companion() {
        return companion == null ? null : new RadarInputs(companion, null, noise, exact);
    }

    @Override
    public double[] noiseFigures() {
        double known = Math.min(unit, LARGEST_UNIT);
        return new double[] {
            exact ? 1 : -1, 2 * known - 1, Math.log(known) + 1, 3 * noise.alongX[1] - 1, 3 * noise.alongY[1] - 1
        };
    }

    @Override
    public Tile[] contrasts(Region region) {
        Region wide = region.grown(FAR_REACH);
        Tile shown = withoutStrong(Neighbourhoods.mirrored(amplitude, wide.grown(CLOSING_REACH + STRONG_REACH)));
        Tile levels = cropped(Neighbourhoods.near(shown), wide);
        // The closing keeps a bright area from raising the mean of a dark one beside it.
        Tile closed = Neighbourhoods.closed(shown);
        for (int y = 0; y < wide.height; y++) {
            limit(levels.row(y), closed.row(y));
        }
        Tile near = cropped(levels, region);
        for (int y = 0; y < wide.height; y++) {
            Logarithms.log(levels.row(y), wide.width);
        }
        Tile far = Neighbourhoods.far(levels);
        Tile[] planes = {cropped(shown, region), new Tile(region), cropped(levels, region), near};
        for (int y = 0; y < region.height; y++) {
            ratios(planes[0].row(y), near.row(y), planes[1].row(y));
            Logarithms.log(planes[0].row(y), region.width);
            inUnits(planes[0].row(y), planes[2].row(y), far.row(y));
        }
        return planes;
    }

    private static void limit(float[] near, float[] closed) {
        for (int x = 0; x < near.length; x++) {
            float least = Math.min(near[x], closed[x]);
            near[x] = least > 0 ? least : Float.NaN;
        }
    }

    private void ratios(float[] pixels, float[] near, float[] squares) {
        float perUnit = 1 / unit;
        for (int x = 0; x < pixels.length; x++) {
            float ratio = pixels[x] / near[x];
            pixels[x] = 0.95f * ratio + 0.05f;
            squares[x] = (ratio * ratio - 1) * perUnit;
        }
    }

    private void inUnits(float[] logRatios, float[] levels, float[] far) {
        float twice = 2 / unit;
        float thrice = 3 / unit;
        for (int x = 0; x < levels.length; x++) {
            logRatios[x] *= twice;
            levels[x] = (levels[x] - far[x]) * thrice;
        }
    }

    /** Hides pixels far above three quarters of their window, which would get a halo. They stay as they are. */
    private static Tile withoutStrong(Tile tile) {
        Tile shown = cropped(tile, tile.region().grown(-STRONG_REACH));
        for (int y = 0; y < shown.height(); y++) {
            hideStrong(tile, y, shown.row(y));
        }
        return shown;
    }

    private static void hideStrong(Tile tile, int y, float[] row) {
        // Nearly every pixel is ruled out by the first three rows of its window, which can be counted in vectors.
        float[] reaching = new float[row.length];
        float[] shifted = new float[row.length];
        for (int tap = 0; tap < 3 * STRONG_WINDOW; tap++) {
            System.arraycopy(tile.row(y + 3 + tap / STRONG_WINDOW), tap % STRONG_WINDOW, shifted, 0, row.length);
            countReaching(row, shifted, reaching);
        }
        for (int x = 0; x < row.length; x++) {
            if (!(4 * reaching[x] > STRONG_WINDOW * STRONG_WINDOW) && isStrong(tile, x, y, row[x] / STRONG)) {
                row[x] = Float.NaN;
            }
        }
    }

    /** Adds at most 1 for a neighbour above the pixel's limit, and at most 0 for any other. */
    private static void countReaching(float[] row, float[] neighbours, float[] count) {
        for (int x = 0; x < row.length; x++) {
            float excess = STRONG * 0.999f * neighbours[x] - row[x];
            count[x] += 0.5f + 0.5f * excess / Math.abs(excess);
        }
    }

    private static boolean isStrong(Tile tile, int left, int top, float limit) {
        int below = 0;
        int others = 0;
        for (int y = top; y < top + STRONG_WINDOW && 4 * others < STRONG_WINDOW * STRONG_WINDOW; y++) {
            float[] row = tile.row(y);
            for (int x = left; x < left + STRONG_WINDOW; x++) {
                below += row[x] < limit ? 1 : 0;
                others += row[x] >= limit ? 1 : 0;
            }
        }
        return below > 3 * others;
    }

    @Override
    public void combine(float[] near, float[] pixels, float[] estimate, float[] kept, int n) {
        for (int x = 0; x < n; x++) {
            estimate[x] = Math.max(-12, Math.min(8, unit * estimate[x]));
        }
        Logarithms.exp(estimate, n);
        for (int x = 0; x < n; x++) {
            float ratio = pixels[x] / near[x];
            near[x] *= (float) Math.sqrt((1 - kept[x]) * estimate[x] + kept[x] * ratio * ratio);
        }
    }
}
