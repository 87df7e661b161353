package org.speckless.filter.speckle;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.window.ShiftedRows;

/** IDF's weighted means for a row of pixels at once: the tables are looked up pixel by pixel, and the rest vectorises. */
final class IdfRows {
    private final IdfWeights weights;
    private final ShiftedRows values;
    private final int[][] levels;
    private final int width;

    /** The decays at one distance: of the centres, and of the padded rows above and below. */
    private final float[] own;

    private final float[] above;
    private final float[] below;
    private final float[] shape;
    private final float[] before;
    private final float[] after;
    private final float[] sum;
    private final float[] total;

    /** The levels are those that the tile's padded pixels have as neighbours. */
    IdfRows(IdfWeights weights, PaddedTile tile, int[][] levels) {
        this.weights = weights;
        this.levels = levels;
        values = ShiftedRows.values(tile);
        width = tile.core().width;
        own = new float[width];
        above = new float[tile.paddedWidth()];
        below = new float[tile.paddedWidth()];
        shape = new float[width];
        before = new float[width];
        after = new float[width];
        sum = new float[width];
        total = new float[width];
    }

    /** Averages differences from the centre, so that a constant stays exact in floats. */
    void means(int y, int[] shapes, int[] ownLevels, float[] out) {
        int half = weights.half;
        Arrays.fill(sum, 0);
        lookUp(weights.shapes, weights.taps / 2, shapes, total);
        for (int dy = 0; dy <= half; dy++) {
            for (int dx = dy == 0 ? 1 : 0; dx <= half; dx++) {
                int distance = weights.distanceIndex[tap(dx, dy)];
                lookUp(weights.decays, distance, ownLevels, own);
                lookUp(weights.decays, distance, levels[y + half - dy], above);
                lookUp(weights.decays, distance, levels[y + half + dy], below);
                addPair(dx, dy, y, shapes);
                if (dx > 0 && dy > 0) {
                    addPair(-dx, dy, y, shapes);
                }
            }
        }
        float[] centre = values.row(0, y);
        for (int x = 0; x < width; x++) {
            out[x] = Math.max(0, centre[x] + sum[x] / total[x]);
        }
    }

    private int tap(int dx, int dy) {
        return weights.taps / 2 + dy * (2 * weights.half + 1) + dx;
    }

    /** Opposite taps have one shape. Of two pixels' decays, the faster counts. */
    private void addPair(int dx, int dy, int y, int[] shapes) {
        lookUp(weights.shapes, tap(dx, dy), shapes, shape);
        System.arraycopy(above, weights.half - dx, before, 0, width);
        System.arraycopy(below, weights.half + dx, after, 0, width);
        add(before, own, shape, values.row(-dx, y - dy), values.row(0, y), sum, total);
        add(after, own, shape, values.row(dx, y + dy), values.row(0, y), sum, total);
    }

    private static void lookUp(float[] table, int start, int[] indices, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = table[start + indices[x]];
        }
    }

    private static void add(
            float[] decay, float[] own, float[] shape, float[] value, float[] centre, float[] sum, float[] total) {
        for (int x = 0; x < sum.length; x++) {
            float weight = shape[x] * Math.min(decay[x], own[x]);
            sum[x] += weight * (value[x] - centre[x]);
            total[x] += weight;
        }
    }
}
