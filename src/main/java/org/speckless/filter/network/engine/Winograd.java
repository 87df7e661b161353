package org.speckless.filter.network.engine;

/**
 * The one-dimensional transforms of F(4, 3) (Lavin and Gray 2016), which gives four outputs of a three-tap filter from
 * six products: the polynomials are multiplied at 0, 1, -1, 2, -2 and infinity. Each value here is a vector of cells,
 * and the six or four of a transform lie at even steps in an array of vectors.
 */
final class Winograd {
    static final int POINTS = 6;

    private static final double[][] TAPS_AT_POINTS = {
        {1.0 / 4, 0, 0},
        {-1.0 / 6, -1.0 / 6, -1.0 / 6},
        {-1.0 / 6, 1.0 / 6, -1.0 / 6},
        {1.0 / 24, 1.0 / 12, 1.0 / 6},
        {1.0 / 24, -1.0 / 12, 1.0 / 6},
        {0, 0, 1}
    };

    private Winograd() {}

    /** From kernels of 3 × 3 taps to kernels of 6 × 6 points. */
    static float[] ofKernels(float[] taps) {
        float[] points = new float[4 * taps.length];
        for (int kernel = 0; kernel < taps.length / 9; kernel++) {
            for (int row = 0; row < POINTS; row++) {
                double left = at(row, taps[9 * kernel], taps[9 * kernel + 3], taps[9 * kernel + 6]);
                double middle = at(row, taps[9 * kernel + 1], taps[9 * kernel + 4], taps[9 * kernel + 7]);
                double right = at(row, taps[9 * kernel + 2], taps[9 * kernel + 5], taps[9 * kernel + 8]);
                for (int column = 0; column < POINTS; column++) {
                    points[(kernel * POINTS + row) * POINTS + column] = (float) at(column, left, middle, right);
                }
            }
        }
        return points;
    }

    private static double at(int point, double first, double second, double third) {
        return TAPS_AT_POINTS[point][0] * first + TAPS_AT_POINTS[point][1] * second + TAPS_AT_POINTS[point][2] * third;
    }

    /** From six pixels, which are neighbours in the array, to six points. */
    static void forward(float[][] v, int in, int out, int step, int n) {
        end(v[in], v[in + 2], v[in + 4], v[out], n);
        pair(v[in + 1], v[in + 2], v[in + 3], v[in + 4], 4, 1, v[out + step], v[out + 2 * step], n);
        pair(v[in + 1], v[in + 2], v[in + 3], v[in + 4], 1, 2, v[out + 3 * step], v[out + 4 * step], n);
        end(v[in + 1], v[in + 3], v[in + 5], v[out + 5 * step], n);
    }

    private static void end(float[] a, float[] b, float[] c, float[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 4 * a[i] - 5 * b[i] + c[i];
        }
    }

    private static void pair(
            float[] a, float[] b, float[] c, float[] d, float other, float point, float[] plus, float[] minus, int n) {
        for (int i = 0; i < n; i++) {
            float even = d[i] - other * b[i];
            float odd = point * (c[i] - other * a[i]);
            plus[i] = even + odd;
            minus[i] = even - odd;
        }
    }

    /** From six points to four pixels, which are neighbours in the array. */
    static void inverse(float[][] v, int in, int step, int out, int n) {
        evenPixels(v[in], v[in + step], v[in + 2 * step], v[in + 3 * step], v[in + 4 * step], v[out], v[out + 2], n);
        oddPixels(
                v[in + step],
                v[in + 2 * step],
                v[in + 3 * step],
                v[in + 4 * step],
                v[in + 5 * step],
                v[out + 1],
                v[out + 3],
                n);
    }

    private static void evenPixels(
            float[] zero, float[] a, float[] b, float[] c, float[] d, float[] first, float[] third, int n) {
        for (int i = 0; i < n; i++) {
            float ones = a[i] + b[i];
            float twos = c[i] + d[i];
            first[i] = zero[i] + ones + twos;
            third[i] = ones + 4 * twos;
        }
    }

    private static void oddPixels(
            float[] a, float[] b, float[] c, float[] d, float[] infinity, float[] second, float[] fourth, int n) {
        for (int i = 0; i < n; i++) {
            float ones = a[i] - b[i];
            float twos = c[i] - d[i];
            fourth[i] = infinity[i] + ones + 8 * twos;
            second[i] = ones + 2 * twos;
        }
    }
}
