package org.speckless.filter.stripe;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Tile;
import org.speckless.image.rows.FloatRows;
import org.speckless.image.survey.Moments;

/**
 * The shadows s of a patch that minimise |scene's steps across lines| + steadiness × |s's steps along them| + 0.02 |s|,
 * summed. This is the functional of Rottmayer, Redenbach and Fahrbach (2024), without the scene's steps along the
 * lines, and solved by the primal-dual method of Chambolle and Pock (2011).
 */
final class ShadowFit {
    private static final int ITERATIONS = 250;
    private static final float SPARSITY = 0.02f;

    /** Their product may not exceed an eighth. */
    private static final float PRIMAL_STEP = 0.5f;

    private static final float DUAL_STEP = 0.25f;

    /** Which way shadows may change the picture. */
    enum Side {
        DARK,
        BRIGHT,
        BOTH
    }

    private final int width;
    private final float steadiness;
    private final float unit;
    private final float[][] steps;
    private final float[][] trust;
    private final float[][] shadows;

    /** Row y of the tile holds the steps from line y to the next; NaN where there is none. */
    ShadowFit(Tile given, float steadiness, Side side) {
        this.steadiness = steadiness;
        width = given.width();
        steps = new float[given.height()][width];
        trust = new float[steps.length][width];
        shadows = new float[steps.length][width];
        Moments sizes = new Moments();
        for (int y = 0; y < steps.length - 1; y++) {
            for (int x = 0; x < width; x++) {
                if (!Float.isNaN(given.row(y)[x])) {
                    steps[y][x] = given.row(y)[x];
                    trust[y][x] = 1;
                    sizes.add(Math.abs(steps[y][x]));
                }
            }
        }
        unit = sizes.count() > 0 ? (float) sizes.mean() : 0;
        if (unit > 0) {
            solve(side == Side.BRIGHT ? 0 : -Float.MAX_VALUE, side == Side.DARK ? 0 : Float.MAX_VALUE);
        }
    }

    float[] row(int y) {
        return shadows[y];
    }

    private void solve(float least, float most) {
        float[][] ahead = new float[steps.length + 1][width];
        float[][] across = new float[steps.length + 1][width];
        float[][] along = new float[steps.length][width + 1];
        float[] shifted = new float[width];
        for (int i = 0; i < ITERATIONS; i++) {
            for (int y = 0; y < steps.length; y++) {
                ascendAcross(ahead[y], ahead[y + 1], steps[y], trust[y], across[y + 1]);
                System.arraycopy(ahead[y], 0, shifted, 1, width - 1);
                shifted[0] = ahead[y][0];
                ascendAlong(shifted, ahead[y], along[y]);
                System.arraycopy(along[y], 1, shifted, 0, width);
                descend(across[y], across[y + 1], along[y], shifted, shadows[y], ahead[y]);
                FloatRows.clamp(ahead[y], least, most, width);
                extrapolate(shadows[y], ahead[y]);
            }
        }
    }

    private void ascendAcross(float[] own, float[] next, float[] step, float[] limit, float[] dual) {
        float rate = DUAL_STEP / unit;
        for (int x = 0; x < width; x++) {
            dual[x] = Math.max(-limit[x], Math.min(limit[x], dual[x] + rate * (next[x] - own[x] - step[x])));
        }
    }

    private void ascendAlong(float[] before, float[] own, float[] dual) {
        float rate = DUAL_STEP / unit;
        for (int x = 0; x < width; x++) {
            dual[x] = Math.max(-steadiness, Math.min(steadiness, dual[x] + rate * (own[x] - before[x])));
        }
    }

    private void descend(float[] above, float[] below, float[] left, float[] right, float[] now, float[] next) {
        float rate = PRIMAL_STEP * unit;
        float shrinkage = rate * SPARSITY;
        for (int x = 0; x < width; x++) {
            next[x] = now[x] + rate * (below[x] - above[x] + right[x] - left[x]);
        }
        for (int x = 0; x < width; x++) {
            next[x] -= Math.max(-shrinkage, Math.min(shrinkage, next[x]));
        }
    }

    private void extrapolate(float[] now, float[] next) {
        for (int x = 0; x < width; x++) {
            float value = next[x];
            next[x] = 2 * value - now[x];
            now[x] = value;
        }
    }

    /** The share of the functional that these shadows save. */
    double saving() {
        double before = Double.MIN_NORMAL;
        double after = Double.MIN_NORMAL;
        for (int y = 0; y < steps.length - 1; y++) {
            float[] own = shadows[y];
            for (int x = 0; x < width; x++) {
                before += Math.abs(steps[y][x]);
                after += trust[y][x] * Math.abs(shadows[y + 1][x] - own[x] - steps[y][x])
                        + steadiness * Math.abs(own[x] - own[Math.max(0, x - 1)])
                        + SPARSITY * Math.abs(own[x]);
            }
        }
        return 1 - after / before;
    }

    /** The mean size of the shadows. */
    double depth() {
        return Stream.of(shadows)
                .flatMapToDouble(row -> IntStream.range(0, width).mapToDouble(x -> Math.abs(row[x])))
                .average()
                .orElse(0);
    }

    /** How many times stronger the shadows' edges are in one end quarter of the lines than in the other. */
    double growth() {
        double first = Double.MIN_NORMAL;
        double last = Double.MIN_NORMAL;
        for (int y = 1; y < shadows.length; y++) {
            for (int x = 0; x < width / 4; x++) {
                first += Math.abs(shadows[y][x] - shadows[y - 1][x]);
                last += Math.abs(shadows[y][width - 1 - x] - shadows[y - 1][width - 1 - x]);
            }
        }
        return Math.max(first / last, last / first);
    }
}
