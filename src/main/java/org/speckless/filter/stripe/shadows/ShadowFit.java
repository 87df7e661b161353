package org.speckless.filter.stripe.shadows;

import org.speckless.image.Tile;
import org.speckless.image.rows.FloatRows;

/**
 * The shadows s of a patch that minimise trust × |scene's steps across lines| + steadiness × |s's steps along them| +
 * sparsity × |s|, summed. This follows the functional of Rottmayer, Redenbach and Fahrbach (2024), and is solved by
 * the primal-dual method of Chambolle and Pock (2011).
 */
final class ShadowFit {
    /** Their product may not exceed an eighth. */
    private static final float PRIMAL_STEP = 0.5f;

    private static final float DUAL_STEP = 0.25f;

    /** Which way shadows may change the picture. */
    enum Side {
        DARK(-Float.MAX_VALUE, 0, 0.03f),
        BRIGHT(0, Float.MAX_VALUE, 0.03f),
        BOTH(-Float.MAX_VALUE, Float.MAX_VALUE, 0.01f);

        final float least;
        final float most;

        /** Shadows of one side need more, to hold the picture between them at its level. */
        final float sparsity;

        Side(float least, float most, float sparsity) {
            this.least = least;
            this.most = most;
            this.sparsity = sparsity;
        }
    }

    private final int width;
    private final float steadiness;
    private final Side side;
    private final float usualStep;

    /** These and the shadows are in usual steps. */
    private final float[][] steps;

    private final float[][] trust;
    private final float[][] shadows;

    /**
     * @param given row y holds the steps from line y to the next; those that are NaN must have no trust
     * @param usualStep sets the pace of the iterations, and not where they lead
     */
    ShadowFit(Tile given, Tile trust, float usualStep, float steadiness, Side side, int iterations) {
        this.steadiness = steadiness;
        this.side = side;
        this.usualStep = usualStep;
        width = given.width();
        steps = new float[given.height()][width];
        this.trust = new float[steps.length][];
        shadows = new float[steps.length][width];
        for (int y = 0; y < steps.length; y++) {
            this.trust[y] = trust.row(y);
            for (int x = 0; x < width; x++) {
                float step = given.row(y)[x] / usualStep;
                steps[y][x] = Float.isFinite(step) ? step : 0;
            }
        }
        solve(iterations);
    }

    float at(int block, int line) {
        return usualStep * shadows[line][block];
    }

    /** To the next line. */
    float step(int block, int line) {
        return at(block, Math.min(shadows.length - 1, line + 1)) - at(block, line);
    }

    private void solve(int iterations) {
        float[][] ahead = new float[steps.length + 1][width];
        float[][] across = new float[steps.length + 1][width];
        float[][] along = new float[steps.length][width + 1];
        float[] shifted = new float[width];
        for (int i = 0; i < iterations; i++) {
            for (int y = 0; y < steps.length; y++) {
                ascendAcross(ahead[y], ahead[y + 1], steps[y], trust[y], across[y + 1]);
                System.arraycopy(ahead[y], 0, shifted, 1, width - 1);
                shifted[0] = ahead[y][0];
                ascendAlong(shifted, ahead[y], along[y]);
                System.arraycopy(along[y], 1, shifted, 0, width);
                descend(across[y], across[y + 1], along[y], shifted, shadows[y], ahead[y]);
                if (side != Side.BOTH) {
                    FloatRows.clamp(ahead[y], side.least, side.most, width);
                }
                extrapolate(shadows[y], ahead[y]);
            }
        }
    }

    private void ascendAcross(float[] own, float[] next, float[] step, float[] limit, float[] dual) {
        for (int x = 0; x < width; x++) {
            dual[x] = Math.max(-limit[x], Math.min(limit[x], dual[x] + DUAL_STEP * (next[x] - own[x] - step[x])));
        }
    }

    private void ascendAlong(float[] before, float[] own, float[] dual) {
        for (int x = 0; x < width; x++) {
            dual[x] = Math.max(-steadiness, Math.min(steadiness, dual[x] + DUAL_STEP * (own[x] - before[x])));
        }
    }

    private void descend(float[] above, float[] below, float[] left, float[] right, float[] now, float[] next) {
        float shrinkage = PRIMAL_STEP * side.sparsity;
        for (int x = 0; x < width; x++) {
            next[x] = now[x] + PRIMAL_STEP * (below[x] - above[x] + right[x] - left[x]);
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

    /** How much smaller the trusted steps are without these shadows, summed, in usual steps. */
    double saving() {
        double saved = 0;
        for (int y = 0; y < steps.length - 1; y++) {
            for (int x = 0; x < width; x++) {
                float left = steps[y][x] - (shadows[y + 1][x] - shadows[y][x]);
                saved += trust[y][x] * (Math.abs(steps[y][x]) - Math.abs(left));
            }
        }
        return saved;
    }

    /** How far the shadows stand out from the lines that many away on both sides, in usual steps, squared and summed. */
    double relief(int lag) {
        double sum = 0;
        for (int y = lag; y < steps.length - lag; y++) {
            for (int x = 0; x < width; x++) {
                double change = shadows[y][x] - (shadows[y - lag][x] + shadows[y + lag][x]) / 2;
                sum += trust[y][x] * change * change;
            }
        }
        return sum;
    }
}
