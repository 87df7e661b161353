package org.speckless.image.rows;

/** Like Rows, for floats, of which a vector holds twice as many. */
public final class FloatRows {
    private FloatRows() {}

    public static void add(float[] row, float added, int n) {
        for (int i = 0; i < n; i++) {
            row[i] += added;
        }
    }

    public static void raise(float[] row, float[] other, int n) {
        for (int i = 0; i < n; i++) {
            row[i] = Math.max(row[i], other[i]);
        }
    }

    /** Missing values stay missing. */
    public static void clamp(float[] row, float least, float most, int n) {
        for (int i = 0; i < n; i++) {
            row[i] = Math.max(least, Math.min(most, row[i]));
        }
    }

    public static void replaceMissing(float[] row, float value, int n) {
        for (int i = 0; i < n; i++) {
            row[i] = Float.isNaN(row[i]) ? value : row[i];
        }
    }

    public static void add(float[] row, float[] added, int n) {
        for (int i = 0; i < n; i++) {
            row[i] += added[i];
        }
    }
}
