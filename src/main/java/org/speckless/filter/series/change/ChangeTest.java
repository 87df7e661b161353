package org.speckless.filter.series.change;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.rows.FloatRows;

/**
 * Tells change from noise at four sizes at once: the pixel, and smooth windows of 3, 7 and 15 pixels. A strong small
 * change shows in the first and a faint wide one in the last. The answer is a soft weight, so it leaves no blocks.
 */
public final class ChangeTest {
    public static final int REACH = 7;

    /** Each window is the one before, summed at three places this far apart along both axes. */
    private static final int[] STEPS = {1, 2, 4};
    /** In standard deviations: trust starts to fall at the first, and is gone at the second. */
    private static final float DOUBT = 3.5f;

    private static final float CHANGE = 5.5f;
    /** A pixel adds no more than this to a window, so that one ship does not put its surroundings in doubt. */
    private static final float MOST_IN_WINDOW = 6;

    /** In the logarithm of intensity: real ground differs by about this much everywhere from one date to the next. */
    private static final double DRIFT = 0.09;

    private final float lone;
    private final float[] precisions = new float[STEPS.length];

    /**
     * For noise with these correlations between neighbours.
     *
     * @param looks 1 for a display
     * @param lone how much one pixel's own evidence counts beside that of a window
     */
    public ChangeTest(double alongX, double alongY, double looks, double lone) {
        double drift = DRIFT * Math.sqrt(looks);
        this.lone = (float) lone;
        double[] taps = {1};
        for (int size = 0; size < STEPS.length; size++) {
            double[] wider = new double[taps.length + 2 * STEPS[size]];
            for (int i = 0; i < 3 * taps.length; i++) {
                wider[i / 3 + i % 3 * STEPS[size]] += taps[i / 3];
            }
            taps = wider;
            precisions[size] = (float)
                    (1 / (variance(taps, alongX) * variance(taps, alongY) + Math.pow(drift * variance(taps, 1), 2)));
        }
    }

    private static double variance(double[] taps, double correlation) {
        double sum = 0;
        for (int i = 0; i < taps.length; i++) {
            for (int j = 0; j < taps.length; j++) {
                sum += taps[i] * taps[j] * Math.pow(correlation, Math.abs(i - j));
            }
        }
        return sum;
    }

    /** From differences in standard deviations to trust: 1 where they are noise, and 0 where they are not. */
    public Plane trust(Plane differences) {
        return differences.windowed(2 * REACH + 1, (in, out) -> trust(rows(in), out));
    }

    private static float[][] rows(PaddedTile in) {
        float[][] rows = new float[in.core().height + 2 * REACH][in.paddedWidth()];
        for (int y = 0; y < rows.length; y++) {
            System.arraycopy(in.row(y - REACH), 0, rows[y], 0, in.paddedWidth());
            if (in.hasMissing()) {
                FloatRows.replaceMissing(rows[y], 0, in.paddedWidth());
            }
        }
        return rows;
    }

    /** The rows have a margin of REACH and nothing missing, and are used up. */
    public void trust(float[][] rows, Tile out) {
        int width = out.width();
        float[] first = new float[width + 2 * REACH];
        float[] second = new float[width + 2 * REACH];
        for (int y = 0; y < out.height(); y++) {
            System.arraycopy(rows[y + REACH], REACH, out.row(y), 0, width);
            square(out.row(y), width);
        }
        for (int y = 0; y < out.height() + 2 * REACH; y++) {
            FloatRows.clamp(rows[y], -MOST_IN_WINDOW, MOST_IN_WINDOW, first.length);
        }
        // Each sum replaces the top left pixel of its window, so the margin that is left shrinks.
        for (int size = 0, margin = REACH; size < STEPS.length; size++) {
            int step = STEPS[size];
            margin -= step;
            for (int y = 0; y < out.height() + 2 * margin; y++) {
                addBoth(rows[y], rows[y + step], rows[y + 2 * step], width + 2 * (margin + step));
                System.arraycopy(rows[y], step, first, 0, width + 2 * margin);
                System.arraycopy(rows[y], 2 * step, second, 0, width + 2 * margin);
                addBoth(rows[y], first, second, width + 2 * margin);
            }
            // A small change is all of its window, not just the centre.
            int spread = size == 0 ? 1 : 0;
            for (int y = 0; y < out.height(); y++) {
                Arrays.fill(second, 0);
                for (int dy = -spread; dy <= spread; dy++) {
                    raiseToSquare(second, rows[y + margin + dy], precisions[size], width + 2 * margin);
                }
                for (int dx = -spread; dx <= spread; dx++) {
                    System.arraycopy(second, margin + dx, first, 0, width);
                    FloatRows.raise(out.row(y), first, width);
                }
            }
        }
        for (int y = 0; y < out.height(); y++) {
            toTrust(out.row(y), width);
        }
    }

    private void square(float[] row, int n) {
        for (int x = 0; x < n; x++) {
            row[x] *= lone * lone * row[x];
        }
    }

    private static void addBoth(float[] row, float[] first, float[] second, int n) {
        for (int x = 0; x < n; x++) {
            row[x] += first[x] + second[x];
        }
    }

    private static void raiseToSquare(float[] score, float[] sums, float precision, int n) {
        for (int x = 0; x < n; x++) {
            score[x] = Math.max(score[x], sums[x] * sums[x] * precision);
        }
    }

    private static void toTrust(float[] score, int n) {
        for (int x = 0; x < n; x++) {
            score[x] = (CHANGE - (float) Math.sqrt(score[x])) * (1 / (CHANGE - DOUBT));
        }
        FloatRows.clamp(score, 0, 1, n);
    }
}
