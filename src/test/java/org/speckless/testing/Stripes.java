package org.speckless.testing;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Stripes that the simulator does not make. */
public final class Stripes {
    private Stripes() {}

    /** Independent offsets of deviation 8, a pixel apart across the stripes, and interpolated between. */
    public static Picture at(Picture scene, double degrees, long seed) {
        Random random = new Random(seed);
        int reach = scene.width() + scene.height();
        double[] offsets = DoubleStream.generate(() -> 8 * random.nextGaussian())
                .limit(2L * reach)
                .toArray();
        return Picture.of(scene.width(), scene.height(), (x, y) -> {
            double across = reach + x * Math.cos(Math.toRadians(degrees)) + y * Math.sin(Math.toRadians(degrees));
            return scene.at(x, y) + offsets[(int) across] * (1 - across % 1) + offsets[(int) across + 1] * (across % 1);
        });
    }

    /** One for eight columns, 10% to 35% deep, from some row down. Every other one has the sign given. */
    public static Picture shadowed(Picture scene, int everyOther, long seed) {
        double[][] shadows = new Random(seed)
                .doubles(scene.width() / 8)
                .mapToObj(draw -> new Random((long) (1e9 * draw)).doubles(4).toArray())
                .toArray(double[][]::new);
        return Picture.of(
                scene.width(),
                scene.height(),
                (x, y) -> scene.at(x, y)
                        * IntStream.range(0, shadows.length)
                                .filter(i -> y > scene.height() * (shadows[i][0] - 0.2))
                                .mapToDouble(i -> 1
                                        + (i % 2 == 0 ? -1 : everyOther)
                                                * (0.1 + shadows[i][1] / 4)
                                                * Math.exp(-Math.pow(
                                                        (x - scene.width() * shadows[i][2]) / (1 + 3 * shadows[i][3]),
                                                        2)))
                                .reduce(1, (a, b) -> a * b));
    }
}
