package org.speckless.testing;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Simulated fluorescence, drawn in other ways than the training's, and the cameras that see it. */
public final class Specimens {
    /** The microscope's blur, in pixels. */
    public static final double BLUR = 1.3;

    private Specimens() {}

    /** Cells with nuclei, fibres and vesicles; about 1 where they are bright, and 0.05 between them. */
    public static Picture cells(int side, long seed) {
        Random random = new Random(seed);
        double[] light = new double[side * side];
        for (int cell = 0; cell < Math.max(2, side * side / 9000); cell++) {
            double x = side * random.nextDouble();
            double y = side * random.nextDouble();
            glow(light, side, x, y, 24, 0.2);
            for (int grain = 0; grain < 150; grain++) {
                double angle = 2 * Math.PI * random.nextDouble();
                double radius = 10 * Math.sqrt(random.nextDouble());
                glow(light, side, x + 1.3 * radius * Math.cos(angle), y + radius * Math.sin(angle), 2, 0.06);
            }
            for (int vesicle = 0; vesicle < 30; vesicle++) {
                glow(
                        light,
                        side,
                        x + 22 * random.nextGaussian(),
                        y + 22 * random.nextGaussian(),
                        BLUR,
                        random.nextDouble());
            }
            for (int fibre = 0; fibre < 9; fibre++) {
                double heading = 2 * Math.PI * random.nextDouble();
                double curl = 0.006 * random.nextGaussian();
                for (int step = 14; step < 60; step++) {
                    double angle = heading + curl * step;
                    glow(light, side, x + step * Math.cos(angle), y + step * Math.sin(angle), BLUR, 0.12);
                }
            }
        }
        return Picture.of(side, side, (x, y) -> 0.05 + light[y * side + x]);
    }

    private static void glow(double[] light, int side, double x, double y, double width, double peak) {
        for (int row = (int) Math.max(0, y - 4 * width); row < Math.min(side, y + 4 * width + 1); row++) {
            for (int column = (int) Math.max(0, x - 4 * width); column < Math.min(side, x + 4 * width + 1); column++) {
                light[row * side + column] +=
                        peak * Math.exp(-(Math.pow(column - x, 2) + Math.pow(row - y, 2)) / (2 * width * width));
            }
        }
    }

    /** Whole photons, with that mean at each pixel. */
    public static Picture exposed(Picture photons, long seed) {
        RandomGenerator random = new Well19937c(seed);
        return photons.map(mean -> new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample());
    }

    /** A channel of a colour camera: measured at every second or fourth pixel, and interpolated between. */
    public static Picture demosaiced(Picture mosaic, boolean green) {
        return Picture.of(mosaic.width(), mosaic.height(), (x, y) -> {
            if (green) {
                return (x + y) % 2 == 0
                        ? mosaic.at(x, y)
                        : (mosaic.at(x - 1, y) + mosaic.at(x + 1, y) + mosaic.at(x, y - 1) + mosaic.at(x, y + 1)) / 4;
            }
            int dx = x % 2;
            int dy = y % 2;
            return (mosaic.at(x - dx, y - dy)
                            + mosaic.at(x + dx, y - dy)
                            + mosaic.at(x - dx, y + dy)
                            + mosaic.at(x + dx, y + dy))
                    / 4;
        });
    }

    public static Picture blurred(Picture picture, double width) {
        return blurredAcross(blurredAcross(picture, width).transposed(), width).transposed();
    }

    private static Picture blurredAcross(Picture picture, double width) {
        int reach = (int) (4 * width);
        double[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(lag -> Math.exp(-0.5 * lag * lag / (width * width)))
                .toArray();
        double total = DoubleStream.of(taps).sum();
        return Picture.of(picture.width(), picture.height(), (x, y) -> {
            double sum = 0;
            for (int lag = -reach; lag <= reach; lag++) {
                sum += taps[lag + reach] * picture.at(x + lag, y);
            }
            return sum / total;
        });
    }

    /** The Gaussian blur that comes closest to the truth, which no user could choose. */
    public static Picture bestBlur(Picture noisy, Picture truth) {
        return DoubleStream.iterate(0.4, width -> width < 5, width -> 1.12 * width)
                .mapToObj(width -> blurred(noisy, width))
                .min(Comparator.comparingDouble(truth::rmsError))
                .orElseThrow();
    }
}
