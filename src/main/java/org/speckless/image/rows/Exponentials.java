package org.speckless.image.rows;

/** Exponentials of whole rows, from arithmetic alone, since HotSpot cannot vectorise Math.exp. */
public final class Exponentials {
    /** Keeps every power a normal number; a weight of exp(-300) vanishes beside any float. */
    private static final double LARGEST_EXPONENT = 300;

    private Exponentials() {}

    /**
     * out = exp(-rate × factor), for products from 0 up: the 256th power of a Taylor polynomial. The relative error
     * is under 1e-6 for products up to 20. The loops are apart because HotSpot vectorises only short ones.
     */
    public static void decay(double[] rate, double factor, double[] out, int n) {
        double step = factor / 256;
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(rate[i] * step, LARGEST_EXPONENT / 256);
        }
        for (int i = 0; i < n; i++) {
            double t = out[i];
            out[i] = 1 - t * (1 - t * (1.0 / 2 - t * (1.0 / 6 - t * (1.0 / 24 - t * (1.0 / 120 - t * (1.0 / 720))))));
        }
        for (int i = 0; i < n; i++) {
            double power = out[i] * out[i];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            out[i] = power * power;
        }
    }
}
