package org.speckless.image.rows;

/** Logarithms and exponentials of floats from small tables: as exact as a float, and faster than Math's doubles. */
public final class Logarithms {
    private static final int TABLE_BITS = 8;
    private static final int STEPS = 1 << TABLE_BITS;
    private static final int MANTISSA_BITS = 23;
    private static final int REST_BITS = MANTISSA_BITS - TABLE_BITS;
    private static final double LN2 = Math.log(2);
    /** Beyond this an exponential is not a normal float. */
    private static final float EXP_RANGE = 87;

    private static final double[] LOGS = new double[STEPS];
    private static final double[] SLOPES = new double[STEPS];
    private static final double[] POWERS = new double[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            LOGS[i] = Math.log1p((double) i / STEPS) - 127 * LN2;
            SLOPES[i] = 1.0 / ((STEPS + i) << REST_BITS);
            POWERS[i] = Math.exp(i * LN2 / STEPS);
        }
    }

    private Logarithms() {}

    public static void log(float[] row, int n) {
        for (int x = 0; x < n; x++) {
            int bits = Float.floatToRawIntBits(row[x]);
            int exponent = bits >>> MANTISSA_BITS;
            int step = (bits >> REST_BITS) & (STEPS - 1);
            double rest = (bits & ((1 << REST_BITS) - 1)) * SLOPES[step];
            boolean normal = exponent > 0 && exponent < 255;
            row[x] = (float)
                    (normal
                            ? exponent * LN2 + LOGS[step] + rest * (1 - rest * (0.5 - rest * (1.0 / 3)))
                            : Math.log(row[x]));
        }
    }

    public static void exp(float[] row, int n) {
        for (int x = 0; x < n; x++) {
            if (Math.abs(row[x]) < EXP_RANGE) {
                int steps = (int) (row[x] * (STEPS / LN2));
                double rest = row[x] - steps * (LN2 / STEPS);
                double twos = Double.longBitsToDouble(((steps >> TABLE_BITS) + 1023L) << 52);
                row[x] = (float) (twos * POWERS[steps & (STEPS - 1)] * (1 + rest * (1 + rest * 0.5)));
            } else {
                row[x] = (float) Math.exp(row[x]);
            }
        }
    }
}
