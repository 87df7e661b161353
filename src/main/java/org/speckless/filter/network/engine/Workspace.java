package org.speckless.filter.network.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The arrays that all layers share while a thread computes a tile, and that the next tile uses again. */
public final class Workspace {
    /** Vector loops pay from about this length, and a layer's arrays still fit the nearest caches. */
    static final int BATCH = 384;

    /** Enough for the widest layer, so that they are made only once. */
    private static final int MOST_VECTORS = 3600;

    private final List<float[]> rows = new ArrayList<>();
    private final Deque<float[]> spareRows = new ArrayDeque<>();
    private int rowLength;
    private float[][] vectors = new float[0][];

    /** Every map says how long its rows are before any is computed, so that a spare row suits them all. */
    void allowRowsOf(int length) {
        if (length > rowLength) {
            // A little more, so that the next tile, a cell wider, can use them too.
            rowLength = length + length / 16;
            rows.clear();
            spareRows.clear();
        }
    }

    float[] takeRow() {
        if (!spareRows.isEmpty()) {
            return spareRows.pop();
        }
        rows.add(new float[rowLength]);
        return rows.get(rows.size() - 1);
    }

    /** Takes back every row. */
    void reset() {
        spareRows.clear();
        spareRows.addAll(rows);
    }

    void giveBack(float[] row) {
        spareRows.push(row);
    }

    /** At least that many arrays of at least that length, with undefined contents, in an order that may be changed. */
    float[][] vectors(int count, int length) {
        if (vectors.length < count || vectors[0].length < length) {
            int longest = Math.max(length, vectors.length == 0 ? 5 * BATCH / 3 : vectors[0].length);
            // With its header such an array fills whole cache lines, so that all are aligned alike.
            vectors = new float[Math.max(count, Math.max(MOST_VECTORS, vectors.length))][(longest + 3) / 16 * 16 + 12];
        }
        return vectors;
    }
}
