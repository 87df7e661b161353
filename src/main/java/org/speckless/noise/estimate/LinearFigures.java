package org.speckless.noise.estimate;

import java.util.Arrays;

/** Figures of a square block's values and not of their logarithms, so that a camera's offset changes none. */
final class LinearFigures {
    /** Of the variance; keeps the powers of a smooth block from vanishing. */
    private static final double FLOOR = 1e-4;

    final double variance;
    final double skewness;
    final double shareAtMaximum;
    /** The powers of the crossed difference at lag 1, of that taken twice, and at lag 2. White noise makes them equal. */
    final double fine;

    final double finest;
    final double coarse;

    LinearFigures(float[] pixels, int side, double mean) {
        double[] centred = new double[pixels.length];
        Arrays.setAll(centred, i -> pixels[i] - mean);
        double squares = 0;
        double cubes = 0;
        double maximum = 0;
        int count = 0;
        int atMaximum = 0;
        for (double value : centred) {
            if (!Double.isNaN(value)) {
                squares += value * value;
                cubes += value * value * value;
                count++;
                atMaximum = value > maximum ? 1 : value == maximum ? atMaximum + 1 : atMaximum;
                maximum = value > maximum ? value : maximum;
            }
        }
        variance = squares / count;
        skewness = cubes / count / (variance * Math.sqrt(variance));
        shareAtMaximum = (double) atMaximum / count;
        double[] once = crossed(centred, side, 1);
        fine = power(once) + FLOOR * variance;
        finest = power(crossed(once, side - 1, 1)) / 2.25 + FLOOR * variance;
        coarse = power(crossed(centred, side, 2)) + FLOOR * variance;
    }

    /** The difference along x of that along y, on a square that is smaller by the lag. */
    private static double[] crossed(double[] square, int side, int lag) {
        int smaller = side - lag;
        double[] crossed = new double[smaller * smaller];
        for (int y = 0; y < smaller; y++) {
            for (int x = 0, i = y * side; x < smaller; x++, i++) {
                crossed[y * smaller + x] =
                        (square[i] - square[i + lag] - square[i + lag * side] + square[i + lag * side + lag]) / 2;
            }
        }
        return crossed;
    }

    private static double power(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value * value;
                count++;
            }
        }
        return sum / Math.max(1, count);
    }
}
