package org.speckless.image.rows;

/** Arithmetic on the first n entries of whole rows, in loops simple enough for HotSpot to vectorise. */
public final class Rows {
    /** The largest float itself is a common mark for missing pixels. */
    public static final float LARGEST_VALID = Math.nextDown(Float.MAX_VALUE);

    private Rows() {}

    public static void add(double[] a, double[] b, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] = a[i] + b[i];
        }
    }

    public static void add(double[] a, double[] b, double[] c, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] = a[i] + b[i] + c[i];
        }
    }

    public static void multiply(double[] a, double[] b, double[] product, int n) {
        for (int i = 0; i < n; i++) {
            product[i] = a[i] * b[i];
        }
    }

    public static void addProduct(double[] a, double[] b, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    public static void addScaled(double[] a, double factor, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * factor;
        }
    }

    public static void divide(double[] a, double[] b, double[] quotient, int n) {
        for (int i = 0; i < n; i++) {
            quotient[i] = a[i] / b[i];
        }
    }

    /** sum[i] += row[i + shift]. Copying first is faster, since the addition can then be vectorised. */
    public static void addShifted(double[] row, int shift, double[] scratch, double[] sum, int n) {
        System.arraycopy(row, shift, scratch, 0, n);
        add(sum, scratch, sum, n);
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static void toDoubles(float[] row, double[] values, int n) {
        for (int i = 0; i < n; i++) {
            values[i] = row[i];
        }
    }

    /** Copies values, with 0 for a missing one. */
    public static void values(float[] row, double[] values, int n) {
        for (int i = 0; i < n; i++) {
            values[i] = Float.isNaN(row[i]) ? 0 : row[i];
        }
    }

    /** Writes 1 for a valid pixel and 0 for a missing one. */
    public static void validity(float[] row, double[] validity, int n) {
        for (int i = 0; i < n; i++) {
            validity[i] = Float.isNaN(row[i]) ? 0 : 1;
        }
    }

    public static void toFloats(double[] values, float[] row, int n) {
        for (int i = 0; i < n; i++) {
            row[i] = (float) values[i];
        }
    }

    public static boolean hasNaN(float[] row, int n) {
        for (int i = 0; i < n; i++) {
            if (Float.isNaN(row[i])) {
                return true;
            }
        }
        return false;
    }

    /** The nearest float. A value too large for one stays valid, unless it is the extreme double, a mark as well. */
    public static float toFloat(double value) {
        float nearest = (float) value;
        if (!Float.isInfinite(nearest) || Double.isInfinite(value)) {
            return nearest;
        }
        return Math.copySign(Math.abs(value) > 0.9999 * Double.MAX_VALUE ? Float.MAX_VALUE : LARGEST_VALID, nearest);
    }
}
