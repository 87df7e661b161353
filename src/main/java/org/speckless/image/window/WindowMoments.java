package org.speckless.image.window;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;

/** The count, mean and variance of the valid pixels in each window of a tile, one row after another. */
public final class WindowMoments {
    /** The boxcar filter. */
    public static final Kernel MEAN = (in, out) -> {
        WindowMoments windows = withoutVariance(in);
        for (int y = 0; y < out.height(); y++) {
            windows.nextRow();
            Rows.toFloats(windows.mean, out.row(y), out.width());
        }
    };

    public final double[] count;
    public final double[] mean;
    /** The sample variance, divided by count - 1; 0 for a lone pixel. */
    public final double[] variance;

    private final PaddedTile tile;
    private final int width;
    private final Sums sum;
    private final @Nullable Sums squares;
    private final @Nullable Sums valid;
    private int nextInput;

    private WindowMoments(PaddedTile tile, boolean withVariance) {
        this.tile = tile;
        width = tile.core().width;
        count = new double[width];
        mean = new double[width];
        variance = new double[width];
        sum = Sums.of(tile);
        squares = withVariance ? Sums.of(tile) : null;
        valid = tile.hasMissing() ? Sums.of(tile) : null;
        Arrays.fill(count, (double) tile.size() * tile.size());
        nextInput = -tile.halo();
        while (nextInput < tile.halo()) {
            addRow();
        }
    }

    public static WindowMoments of(PaddedTile tile) {
        return new WindowMoments(tile, true);
    }

    public static WindowMoments withoutVariance(PaddedTile tile) {
        return new WindowMoments(tile, false);
    }

    /** Moves to the next row of the core; the first call gives row 0. */
    public void nextRow() {
        addRow();
        if (valid != null) {
            valid.sums(count);
        }
        sum.sums(mean);
        Rows.divide(mean, count, mean, width);
        if (squares != null) {
            squares.sums(variance);
            toVariance(count, mean, variance, width);
        }
    }

    /** A number plus its magnitude is much quicker than Math.max with 0. */
    private static void toVariance(double[] count, double[] mean, double[] squares, int n) {
        for (int x = 0; x < n; x++) {
            double excess = squares[x] - count[x] * mean[x] * mean[x];
            squares[x] = (excess + Math.abs(excess)) / (2 * count[x] - 2 + Double.MIN_NORMAL);
        }
    }

    private void addRow() {
        float[] row = tile.row(nextInput++);
        double[] values = sum.next();
        if (valid == null) {
            Rows.toDoubles(row, values, values.length);
        } else {
            Rows.values(row, values, values.length);
            Rows.validity(row, valid.next(), values.length);
            valid.add();
        }
        if (squares != null) {
            Rows.multiply(values, values, squares.next(), values.length);
            squares.add();
        }
        sum.add();
    }
}
