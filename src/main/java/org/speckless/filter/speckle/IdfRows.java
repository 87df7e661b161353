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

    /** By distance index, the decays of the centres. */
    private final float[][] own;

    /** The same for a ring of padded rows, as neighbours. */
    private final float[][][] near;

    private final float[] shape;
    private final float[] before;
    private final float[] after;
    private final float[] sum;
    private final float[] total;
    private int rowsLookedUp;

    /** The levels are those that the tile's padded pixels have as neighbours. */
    IdfRows(IdfWeights weights, PaddedTile tile, int[][] levels) {
        this.weights = weights;
        this.levels = levels;
        values = ShiftedRows.values(tile);
        width = tile.core().width;
        own = new float[weights.decays.length][width];
        near = new float[tile.size()][weights.decays.length][tile.paddedWidth()];
        shape = new float[width];
        before = new float[width];
        after = new float[width];
        sum = new float[width];
        total = new float[width];
    }

    /** Averages differences from the centre, so that a constant stays exact in floats. */
    void means(int y, int[] shapes, int[] ownLevels, float[] out) {
        int half = weights.half;
        for (; rowsLookedUp < y + near.length; rowsLookedUp++) {
            lookUpDecays(levels[rowsLookedUp], near[rowsLookedUp % near.length]);
        }
        lookUpDecays(ownLevels, own);
        Arrays.fill(sum, 0);
        lookUp(weights.shapes[tap(0, 0)], shapes, total);
        for (int dy = 0; dy <= half; dy++) {
            for (int dx = dy == 0 ? 1 : 0; dx <= half; dx++) {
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
        int half = weights.half;
        int distance = weights.distanceIndex[tap(dx, dy)];
        lookUp(weights.shapes[tap(dx, dy)], shapes, shape);
        System.arraycopy(near[(y + half - dy) % near.length][distance], half - dx, before, 0, width);
        System.arraycopy(near[(y + half + dy) % near.length][distance], half + dx, after, 0, width);
        add(before, own[distance], shape, values.row(-dx, y - dy), values.row(0, y), sum, total);
        add(after, own[distance], shape, values.row(dx, y + dy), values.row(0, y), sum, total);
    }

    private void lookUpDecays(int[] indices, float[][] byDistance) {
        for (int distance = 1; distance < byDistance.length; distance++) {
            lookUp(weights.decays[distance], indices, byDistance[distance]);
        }
    }

    private static void lookUp(float[] table, int[] indices, float[] out) {
        for (int x = 0; x < out.length; x++) {
            // The length is a power of two, and the mask spares the check of the index.
            out[x] = table[indices[x] & (table.length - 1)];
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
