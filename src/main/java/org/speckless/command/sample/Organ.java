package org.speckless.command.sample;

import org.speckless.image.Plane;

/** An ultrasound fan through layers of tissue, with a vessel, a cyst and a bright lesion. */
final class Organ {
    /** Between black and white. */
    private static final double RANGE_DB = 55;

    private Organ() {}

    /** The mean intensity, which is 0 outside the fan. */
    static Plane echoes(int side) {
        return Drawing.of(side, (column, row) -> {
            double x = column / side - 0.5;
            double y = row / side + 0.12;
            double depth = Math.hypot(x, y);
            return depth < 0.2 || depth > 1.08 || Math.abs(x) > 0.5 * y ? 0 : Math.pow(10, decibels(x, y, depth) / 10);
        });
    }

    private static double decibels(double x, double y, double depth) {
        double wavy = depth + 0.012 * Math.sin(17 * x) + 0.015 * Drawing.smooth(9 * x + 9, 9 * y, 1);
        double layers = (1 - Drawing.ease((wavy - 0.36) / 0.01)) * (7 * Math.sin(150 * wavy) + 2)
                + 12 * band(wavy - 1.0 + 0.3 * x * x, 0.012);
        double cyst = Math.hypot(x + 0.11, y - 0.62) - 0.075;
        double vessel = Math.abs(y - 0.83 - 0.25 * x - 0.015 * Math.sin(20 * x)) - 0.014;
        double behindCyst = 3 * band(x + 0.11 * y / 0.62, 0.06) * Drawing.ease((y - 0.66) / 0.05);
        return 29
                - 5 * depth
                + 3 * Drawing.smooth(14 * x + 9, 14 * y, 2)
                + layers
                + behindCyst
                - 20 * inside(cyst)
                - 14 * inside(vessel)
                + 8 * band(vessel - 0.006, 0.005)
                + 8 * inside(Math.hypot(x - 0.14, y - 0.58) - 0.045);
    }

    private static double inside(double distance) {
        return Drawing.ease(0.5 - distance / 0.012);
    }

    private static double band(double distance, double width) {
        return Math.exp(-distance * distance / (width * width));
    }

    /** In grey levels, as a scanner compresses it. */
    static Plane display(Plane intensity) {
        return intensity.map(value -> value > 0 ? 255 * 10 * Math.log10(value) / RANGE_DB : 0);
    }
}
