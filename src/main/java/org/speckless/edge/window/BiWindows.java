package org.speckless.edge.window;

import java.util.Arrays;
import org.speckless.image.BadInputException;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.window.ShiftedRows;

/** Pairs of half-windows, Gaussian along an edge and Gamma-shaped across it, at evenly spaced angles. */
public final class BiWindows {
    private static final int MAX_SIZE = 51;
    private static final int MAX_ANGLES = 64;
    private static final float SMALLEST_RATIO = 0.01f;
    /** A later angle must win by more than the rounding of the sums. */
    private static final float TIE = 1e-6f;

    /** Receives one row of the map; an angle is given by its number. */
    @FunctionalInterface
    public interface RowConsumer {
        void accept(int y, float[] ratio, int[] angle);
    }

    private final Taps[] halves;

    public BiWindows(int size, int angles) {
        if (size < 3 || size > MAX_SIZE || size % 2 == 0 || angles < 2 || angles > MAX_ANGLES) {
            throw new BadInputException("size must be an odd number from 3 to " + MAX_SIZE + " and angles from 2 to "
                    + MAX_ANGLES + ", not " + size + " and " + angles + ".");
        }
        halves = new Taps[angles];
        Arrays.setAll(halves, i -> new Taps(size / 2, radians(i)));
    }

    public double radians(int angle) {
        return Math.PI * angle / halves.length;
    }

    /** The offset's component along an edge at this angle. */
    public static double along(int dx, int dy, double radians) {
        return dx * Math.cos(radians) - dy * Math.sin(radians);
    }

    public static double across(int dx, int dy, double radians) {
        return dx * Math.sin(radians) + dy * Math.cos(radians);
    }

    public Kernel ratio() {
        return (in, out) -> map(in, (y, ratio, angle) -> System.arraycopy(ratio, 0, out.row(y), 0, ratio.length));
    }

    public Kernel angle() {
        return (in, out) -> map(in, (y, ratio, angle) -> {
            for (int x = 0; x < angle.length; x++) {
                out.row(y)[x] = (float) radians(angle[x]);
            }
        });
    }

    /** The tile's halo must be half the bi-window's size. */
    public void map(PaddedTile tile, RowConsumer consumer) {
        int width = tile.core().width;
        ShiftedRows values = ShiftedRows.values(tile);
        ShiftedRows validity = tile.hasMissing() ? ShiftedRows.validity(tile) : null;
        float[][] sums = new float[4][width];
        float[] best = new float[width];
        int[] angle = new int[width];
        for (int y = 0; y < tile.core().height; y++) {
            Arrays.fill(best, 2);
            for (int i = 0; i < halves.length; i++) {
                halves[i].sum(values, y, 1, sums[0]);
                halves[i].sum(values, y, -1, sums[1]);
                if (validity != null) {
                    halves[i].sum(validity, y, 1, sums[2]);
                    halves[i].sum(validity, y, -1, sums[3]);
                    equaliseWeights(sums);
                }
                toRatio(sums[0], sums[1]);
                keepSmaller(sums[0], i, best, angle);
            }
            for (int x = 0; x < width; x++) {
                best[x] = Math.max(best[x], SMALLEST_RATIO);
            }
            consumer.accept(y, best, angle);
        }
    }

    /** Puts the second half on the first's total weight. A half without valid pixels shows no edge. */
    private static void equaliseWeights(float[][] sums) {
        for (int x = 0; x < sums[0].length; x++) {
            sums[1][x] = sums[2][x] == 0 || sums[3][x] == 0 ? sums[0][x] : sums[1][x] * (sums[2][x] / sums[3][x]);
        }
    }

    private static void toRatio(float[] first, float[] second) {
        for (int x = 0; x < first.length; x++) {
            first[x] = (Math.min(first[x], second[x]) + Float.MIN_NORMAL)
                    / (Math.max(first[x], second[x]) + Float.MIN_NORMAL);
        }
    }

    private static void keepSmaller(float[] ratio, int index, float[] best, int[] angle) {
        for (int x = 0; x < ratio.length; x++) {
            if (ratio[x] < best[x] - TIE) {
                best[x] = ratio[x];
                angle[x] = index;
            }
        }
    }
}
