package org.speckless.filter.speckle;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.speckless.edge.window.BiWindows;

/** IDF's weights as the product of two tables: an oriented Gaussian, and an exponential decay with distance. */
final class IdfWeights {
    /** The decay level whose weights are all 0. */
    static final int MISSING = 1024;

    private static final int ANGLES = 8;
    private static final int RATIOS = 256;
    /** Smaller factors would give denormal products, which are slow. */
    private static final double NEGLIGIBLE = 1e-15;

    final int half;
    final int taps;
    final BiWindows edges;
    /** By tap and shape index. */
    final float[][] shapes;

    /** By a tap's distance index and the decay level. Like those of shapes, its rows are a power of two long. */
    final float[][] decays;

    final int[] distanceIndex;

    IdfWeights(int size) {
        half = size / 2;
        taps = size * size;
        edges = new BiWindows(size, ANGLES);
        shapes = new float[taps][ANGLES * RATIOS];
        IntUnaryOperator squared =
                tap -> (tap % size - half) * (tap % size - half) + (tap / size - half) * (tap / size - half);
        int[] distances =
                IntStream.range(0, taps).map(squared).distinct().sorted().toArray();
        distanceIndex = IntStream.range(0, taps)
                .map(tap -> Arrays.binarySearch(distances, squared.applyAsInt(tap)))
                .toArray();
        decays = new float[distances.length][2 * MISSING];
        for (int i = 0; i < distances.length; i++) {
            for (int level = 0; level < MISSING; level++) {
                decays[i][level] = factor(Math.sqrt(distances[i]) * level / (MISSING - level));
            }
        }
        for (int tap = 0; tap < taps; tap++) {
            int dx = tap % size - half;
            int dy = tap / size - half;
            for (int angle = 0; angle < ANGLES; angle++) {
                double along = BiWindows.along(dx, dy, edges.radians(angle)) / half;
                double across = BiWindows.across(dx, dy, edges.radians(angle)) / half;
                for (int step = 1; step < RATIOS; step++) {
                    double v = step / (RATIOS - 1.0);
                    shapes[tap][angle * RATIOS + step] =
                            (float) (factor((along * along / v + across * across / (v * v * v)) / 2) / (v * v));
                }
            }
        }
    }

    private static float factor(double exponent) {
        double factor = Math.exp(-exponent);
        return factor < NEGLIGIBLE ? 0 : (float) factor;
    }

    int shapeIndex(float ratio, int angle) {
        return angle * RATIOS + Math.round((RATIOS - 1) * ratio);
    }

    static int decayLevel(double decay) {
        return (int) Math.min(MISSING * decay / (1 + decay) + 0.5, MISSING - 1);
    }
}
