package org.speckless.command.sample;

import java.util.Random;
import org.speckless.image.Plane;
import org.speckless.image.window.WindowMoments;

/** Cells with a nucleus, filaments and vesicles, as a camera counts their photons. */
final class Cells {
    private static final double PITCH = 170;
    private static final double GAIN = 8;
    private static final double OFFSET = 100;
    private static final double READ_NOISE = 6;

    private Cells() {}

    static Plane counts(int side) {
        Plane mean = Drawing.of(side, Cells::photons).windowed(3, WindowMoments.MEAN);
        float[] pixels = mean.read(mean.bounds()).flat();
        Random random = new Random(1);
        for (int i = 0; i < pixels.length; i++) {
            int photons = -1;
            // Arrivals within one exposure are Poisson's.
            for (double time = 0; time < pixels[i]; time -= Math.log(1 - random.nextDouble())) {
                photons++;
            }
            pixels[i] = (float) (OFFSET + GAIN * photons + READ_NOISE * random.nextGaussian());
        }
        return Plane.of(pixels, 0, side, side);
    }

    private static double photons(double x, double y) {
        double photons = 0.6;
        for (int cell = 0; cell < 9; cell++) {
            double column = Math.floor(x / PITCH) + cell % 3 - 1;
            int rows = cell / 3;
            double row = Math.floor(y / PITCH) + rows - 1;
            photons += ofCell(
                    x - PITCH * (column + 0.25 + 0.5 * Drawing.random(column, row, 1)),
                    y - PITCH * (row + 0.25 + 0.5 * Drawing.random(column, row, 2)),
                    (int) (7 * column + 31 * row));
        }
        return photons;
    }

    /** From its centre. */
    private static double ofCell(double x, double y, int seed) {
        double radius = Math.hypot(x, y);
        if (radius > 110) {
            return 0;
        }
        double body = Drawing.ease(
                (50 + 45 * Drawing.smooth(1.3 * x / (radius + 1), 1.3 * y / (radius + 1), seed) - radius) / 5);
        double nucleus = Drawing.ease((21 - Math.hypot(x, 1.25 * y)) / 3);
        double filament = Math.pow(Math.cos(9 * Math.atan2(y, x) + 5 * Drawing.smooth(x / 30, y / 30, seed)), 24);
        double spot = Math.hypot(x / 13 - Math.floor(x / 13) - 0.5, y / 13 - Math.floor(y / 13) - 0.5);
        double vesicle = Drawing.random(x / 13, y / 13, seed) > 0.85 ? Math.exp(-40 * spot * spot) : 0;
        return nucleus * (9 + 9 * Drawing.smooth(x / 5, y / 5, seed))
                + body * (1 - nucleus) * (2.5 + 8 * filament + 22 * vesicle);
    }
}
