package org.speckless.noise.simulation;

/** Random numbers that depend only on a seed and a pixel's position, so every tiling draws the same ones. */
final class Draws {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private static final double FEW_EVENTS = 100;

    private final long stream;
    private long state;

    Draws(long stream) {
        this.stream = stream;
    }

    /** The seed of a stream independent of its parent's and its siblings'. */
    static long derive(long seed, long index) {
        return mix(mix(seed + GOLDEN_RATIO) + index);
    }

    Draws at(int x, int y) {
        state = derive(stream, (long) y << Integer.SIZE | Integer.toUnsignedLong(x));
        return this;
    }

    /** Strictly between 0 and 1. */
    double uniform() {
        state += GOLDEN_RATIO;
        return ((mix(state) >>> 12) + 0.5) * 0x1p-52;
    }

    double exponential() {
        return -Math.log(uniform());
    }

    double normal() {
        return Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
    }

    /** Gamma with scale 1, by the method of Marsaglia and Tsang (2000). */
    double gamma(double shape) {
        if (shape == 1) {
            return exponential();
        }
        if (shape < 1) {
            return gamma(shape + 1) * Math.pow(uniform(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = normal();
            double root = 1 + z / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && -exponential() < z * z / 2 + d * (1 - v + Math.log(v))) {
                return d * v;
            }
        }
    }

    /** The events of a process with rate 1 in that time, skipping ahead by gamma draws (Knuth, volume 2, 3.4.1). */
    double poisson(double mean) {
        double count = 0;
        double left = mean;
        while (left > FEW_EVENTS) {
            // The chance that this many take longer than the time left is under 1e-15.
            double skipped = Math.floor(left - 8 * Math.sqrt(left));
            count += skipped;
            left -= gamma(skipped);
        }
        for (left -= exponential(); left > 0; left -= exponential()) {
            count++;
        }
        return count;
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
