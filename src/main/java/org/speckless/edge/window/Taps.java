package org.speckless.edge.window;

import java.util.Arrays;
import org.speckless.image.window.ShiftedRows;

/** One half of a bi-window, with weights that sum to 1. */
final class Taps {
    /** Summed in one loop, which saves most of the loads and stores of the running sum. */
    private static final int AT_ONCE = 4;

    private final int[] dx;
    private final int[] dy;
    private final float[] weights;

    Taps(int half, double radians) {
        int size = 2 * half + 1;
        double[] found = new double[size * size + AT_ONCE];
        dx = new int[found.length];
        dy = new int[found.length];
        double alongSigma = half / 2.0;
        double acrossScale = half / 6.0;
        int count = 0;
        for (int y = -half; y <= half; y++) {
            for (int x = -half; x <= half; x++) {
                double along = BiWindows.along(x, y, radians) / alongSigma;
                double across = BiWindows.across(x, y, radians);
                if (across > 1e-9) {
                    dx[count] = x;
                    dy[count] = y;
                    found[count++] = across * Math.exp(-along * along / 2 - across / acrossScale);
                }
            }
        }
        double total = Arrays.stream(found).sum();
        weights = new float[(count + AT_ONCE - 1) / AT_ONCE * AT_ONCE];
        for (int i = 0; i < count; i++) {
            weights[i] = (float) (found[i] / total);
        }
    }

    /** Side -1 is the opposite half. */
    void sum(ShiftedRows rows, int y, int side, float[] sum) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < weights.length; i += AT_ONCE) {
            addFour(
                    row(rows, y, side, i),
                    row(rows, y, side, i + 1),
                    row(rows, y, side, i + 2),
                    row(rows, y, side, i + 3),
                    i,
                    sum);
        }
    }

    private float[] row(ShiftedRows rows, int y, int side, int tap) {
        return rows.row(side * dx[tap], y + side * dy[tap]);
    }

    private void addFour(float[] a, float[] b, float[] c, float[] d, int first, float[] sum) {
        float wa = weights[first];
        float wb = weights[first + 1];
        float wc = weights[first + 2];
        float wd = weights[first + 3];
        for (int x = 0; x < sum.length; x++) {
            sum[x] += wa * a[x] + wb * b[x] + wc * c[x] + wd * d[x];
        }
    }
}
