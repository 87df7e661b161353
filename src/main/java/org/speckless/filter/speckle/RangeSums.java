package org.speckless.filter.speckle;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.rows.FloatRows;

/** For a row of pixels at once, the moments of the neighbours that lie in each pixel's own range. */
final class RangeSums {
    final float[] low;
    final float[] high;

    /** The sums are of departures from the guess, over the range's width, which keeps floats exact enough. */
    private final float[] guess;

    private final float[] perWidth;
    private final float[] inside;
    private final float[] counts;
    private final float[] sums;
    private final float[] squares;

    RangeSums(int width) {
        low = new float[width];
        high = new float[width];
        guess = new float[width];
        perWidth = new float[width];
        inside = new float[width];
        counts = new float[width];
        sums = new float[width];
        squares = new float[width];
    }

    /** The ranges must have been set. */
    void start(float[] guesses) {
        System.arraycopy(guesses, 0, guess, 0, guess.length);
        for (int x = 0; x < guess.length; x++) {
            perWidth[x] = 1 / (high[x] - low[x] + Float.MIN_NORMAL);
        }
        Stream.of(counts, sums, squares).forEach(row -> Arrays.fill(row, 0));
    }

    /** One neighbour of each pixel, with 1 where it is valid and 0 where not. */
    void add(float[] values, float @Nullable [] validity) {
        mark(values, low, high, inside);
        for (int x = 0; validity != null && x < inside.length; x++) {
            inside[x] *= validity[x];
        }
        FloatRows.add(counts, inside, inside.length);
        accumulate(values, inside, guess, perWidth, sums, squares);
    }

    /** Java vectorises no comparison, but the distance beyond a range over itself is 1 outside and 0 inside. */
    private static void mark(float[] values, float[] low, float[] high, float[] inside) {
        for (int x = 0; x < inside.length; x++) {
            float under = low[x] - values[x];
            float over = values[x] - high[x];
            float beyond = (Math.abs(under) + under) + (Math.abs(over) + over);
            inside[x] = 1 - beyond / (beyond + Float.MIN_NORMAL);
        }
    }

    private static void accumulate(
            float[] values, float[] inside, float[] guess, float[] perWidth, float[] sums, float[] squares) {
        for (int x = 0; x < inside.length; x++) {
            float departure = (values[x] - guess[x]) * inside[x] * perWidth[x];
            sums[x] += departure;
            squares[x] += departure * departure;
        }
    }

    /** Empty if values near the largest float overflowed. */
    void into(Sample sample, int x) {
        double sum = sums[x] / (double) perWidth[x];
        double centre = guess[x];
        double ofDepartures = squares[x] / ((double) perWidth[x] * perWidth[x]);
        int count = Double.isFinite(ofDepartures) ? Math.round(counts[x]) : 0;
        sample.set(count, count * centre + sum, count * centre * centre + 2 * centre * sum + ofDepartures);
    }
}
