package org.speckless.testing;

/** Simulated ultrasound as a scanner shows it: speckle wider than it is deep, compressed to 8 bits. */
public final class Scans {
    private static final double GREY_PER_DB = 4;
    /** How far the mean of single-look speckle in dB lies below its mean intensity. */
    private static final double BIAS = 2.507;

    private Scans() {}

    /** A display whose mean is the given grey. Black is blank. */
    public static Picture of(Picture grey, long seed) {
        Picture ones = Picture.of(grey.width() / 2 + 2, grey.height(), (x, y) -> 1);
        Picture speckle = Echoes.of(ones, ones.map(one -> 0), 0.5, seed).decibels();
        return Picture.of(grey.width(), grey.height(), (x, y) -> {
            double level = BIAS + (speckle.at(x / 2, y) + speckle.at((x + 1) / 2, y)) / 2;
            return grey.at(x, y) == 0 ? 0 : Math.max(1, Math.min(254, Math.rint(grey.at(x, y) + GREY_PER_DB * level)));
        });
    }

    /** Tissue in a fan, with a cyst, a bright lesion, a curved wall and a thin vessel, no sharper than the beam. */
    public static Picture fan(int width, int height) {
        Picture sharp = sharpFan(width, height).map(grey -> grey == 0 ? Double.NaN : grey);
        return sharp.through("boxcar", "size=3 scale=log").map(grey -> Double.isNaN(grey) ? 0 : grey);
    }

    private static Picture sharpFan(int width, int height) {
        return Picture.of(width, height, (x, y) -> {
            double u = (x - width / 2.0) / height;
            double v = (double) y / height;
            double depth = Math.hypot(u, v + 0.1);
            if (Math.abs(u) > 0.6 * (v + 0.1) || depth < 0.2 || depth > 1.07) {
                return 0;
            }
            if (Math.hypot(u + 0.12, v - 0.45) < 0.08 || Math.abs(v - 0.62 - 0.2 * u) < 0.012) {
                return 50;
            }
            return Math.abs(depth - 0.9) < 0.015 ? 190 : Math.hypot(u - 0.13, v - 0.4) < 0.06 ? 150 : 130 - 30 * depth;
        });
    }
}
