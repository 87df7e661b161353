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
    private final double[] values;
    private final WindowSum sum;
    private final @Nullable WindowSum squares;
    private final @Nullable WindowSum valid;
    private int nextInput;

    private WindowMoments(PaddedTile tile, boolean withVariance) {
        this.tile = tile;
        width = tile.core().width;
        count = new double[width];
        mean = new double[width];
        variance = new double[width];
        values = new double[tile.paddedWidth()];
        sum = new WindowSum(tile);
        squares = withVariance ? new WindowSum(tile) : null;
        valid = tile.hasMissing() ? new WindowSum(tile) : null;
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

    private static void toVariance(double[] count, double[] mean, double[] squares, int n) {
        for (int x = 0; x < n; x++) {
            squares[x] = Math.max(squares[x] - count[x] * mean[x] * mean[x], 0) / Math.max(count[x] - 1, 1);
        }
    }

    private void addRow() {
        float[] row = tile.row(nextInput++);
        Rows.values(row, values, values.length);
        sum.add(values);
        if (squares != null) {
            Rows.multiply(values, values, values, values.length);
            squares.add(values);
        }
        if (valid != null) {
            Rows.validity(row, values, values.length);
            valid.add(values);
        }
    }
}
