package org.speckless.noise.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;
import org.speckless.noise.Noise;

/**
 * Fits noise whose correlation is a product of one along x and one along y to the high band of a spectrum. Each axis
 * has a variance and a few correlations, and the two are solved for in turn by weighted least squares.
 */
final class SpectrumFit {
    private static final int SIDE = FlatBlocks.SIDE;
    private static final int LAGS = Noise.LAGS;
    private static final int ROUNDS = 12;
    /** A weaker correlation at the longest lag fitted is more likely the scene's texture. */
    private static final double[] WEAKEST = {0, 0.04, 0.02, 0.05};
    /** A frequency at which there is hardly any noise counts as if it had this share of the mean. */
    private static final double LEAST_POWER = 0.05;

    /** By lag and frequency: the power that unit covariance at plus and minus that lag gives. */
    private static final double[][] RESPONSES = new double[LAGS][SIDE];

    static {
        for (int lag = 0; lag < LAGS; lag++) {
            for (int u = 0; u < SIDE; u++) {
                for (int x = lag; x < SIDE; x++) {
                    RESPONSES[lag][u] += (lag == 0 ? 1 : 2) * FlatBlocks.COSINES[u][x] * FlatBlocks.COSINES[u][x - lag];
                }
            }
        }
    }

    private final double[][] spectrum;
    private final double floor;
    /** Along y, then along x. */
    private final double[][] correlations = {{1, 0, 0, 0}, {1, 0, 0, 0}};

    private final int[] lags = {LAGS, LAGS};
    private double variance;

    private SpectrumFit(double[][] spectrum) {
        this.spectrum = spectrum;
        variance = IntStream.range(0, SIDE * SIDE)
                .filter(i -> i / SIDE + i % SIDE > FlatBlocks.LOW_BAND)
                .mapToDouble(i -> spectrum[i / SIDE][i % SIDE])
                .average()
                .orElse(0);
        floor = LEAST_POWER * variance;
    }

    static Noise of(double[][] spectrum, int blocks, Scale scale) {
        SpectrumFit fit = new SpectrumFit(spectrum);
        for (int round = 0; round < ROUNDS; round++) {
            for (int axis = 0; axis < 2; axis++) {
                fit.solve(axis);
                int last = fit.lags[axis] - 1;
                if (round >= ROUNDS / 3
                        && round < ROUNDS - 2
                        && last > 0
                        && fit.correlations[axis][last] < WEAKEST[last]) {
                    fit.lags[axis]--;
                }
            }
        }
        double grain = new Noise(scale, fit.variance, fit.correlations[1], fit.correlations[0], 0).grainArea();
        // The blocks overlap, so only about half of them are independent.
        return new Noise(
                scale,
                fit.variance,
                fit.correlations[1],
                fit.correlations[0],
                Math.sqrt(4 * grain / (blocks * SIDE * SIDE)));
    }

    private double response(int axis, int frequency) {
        double sum = 0;
        for (int lag = 0; lag < LAGS; lag++) {
            sum += correlations[axis][lag] * RESPONSES[lag][frequency];
        }
        return Math.max(sum, 0);
    }

    private void solve(int axis) {
        int n = lags[axis];
        double[][] normal = new double[n][n + 1];
        for (int own = 0; own < SIDE; own++) {
            for (int other = Math.max(0, FlatBlocks.LOW_BAND + 1 - own); other < SIDE; other++) {
                double across = response(1 - axis, other);
                double expected = Math.max(floor, variance * across * response(axis, own));
                for (int i = 0; i < n; i++) {
                    double weighted = RESPONSES[i][own] * across / expected;
                    for (int j = 0; j < n; j++) {
                        normal[i][j] += weighted * RESPONSES[j][own] * across / expected;
                    }
                    normal[i][n] += weighted * (axis == 0 ? spectrum[own][other] : spectrum[other][own]) / expected;
                }
            }
        }
        double[] covariances = eliminate(normal);
        if (covariances[0] > 0) {
            variance = covariances[0];
            Arrays.setAll(
                    correlations[axis], lag -> lag < n ? Math.max(0, Math.min(1, covariances[lag] / variance)) : 0);
        }
    }

    /** Gauss-Jordan, which needs no pivoting on normal equations. */
    private static double[] eliminate(double[][] rows) {
        int n = rows.length;
        for (int pivot = 0; pivot < n; pivot++) {
            for (int i = 0; i < n; i++) {
                if (i != pivot) {
                    Rows.addScaled(rows[pivot], -rows[i][pivot] / rows[pivot][pivot], rows[i], n + 1);
                }
            }
        }
        return IntStream.range(0, n).mapToDouble(i -> rows[i][n] / rows[i][i]).toArray();
    }
}
