package org.speckless.image;

/** Like Rows, for floats, of which a vector holds twice as many. */
public final class FloatRows {
    private FloatRows() {}

    public static void add(float[] row, float added, int n) {
        for (int i = 0; i < n; i++) {
            row[i] += added;
        }
    }

    public static void add(float[] row, float[] added, int n) {
        for (int i = 0; i < n; i++) {
            row[i] += added[i];
        }
    }
}
