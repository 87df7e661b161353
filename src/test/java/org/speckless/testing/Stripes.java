package org.speckless.testing;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Stripes that the simulator does not make, and measures of what is left of upright ones. */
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

    /** The share of the RMS error that is left. The truth is scaled to the input's mean, which destripe keeps. */
    public static double shareLeft(Picture input, Picture result, Picture truth) {
        double gain = input.mean() / truth.mean();
        Picture level = truth.map(value -> gain * value);
        return result.rmsError(level) / input.rmsError(level);
    }

    /** The median size of what is long and thin, after over before. The scene's own upright lines count too. */
    public static double longAndThinLeft(Picture input, Picture result) {
        return longAndThin(result) / longAndThin(input);
    }

    private static double longAndThin(Picture picture) {
        Picture along = blurredDown(picture, Math.min(20, picture.height() / 6.0));
        Picture wide = blurredDown(along.transposed(), 5).transposed();
        double[] sizes = less(along, wide).values().map(Math::abs).sorted().toArray();
        return sizes[sizes.length / 2];
    }

    /** The share of the detail along the stripes that went with them. */
    public static double detailTaken(Picture input, Picture result) {
        return detailDown(less(result, input)) / detailDown(input);
    }

    private static double detailDown(Picture picture) {
        Picture smooth = blurredDown(picture, 1);
        return Math.sqrt(Picture.of(
                        smooth.width(), smooth.height() - 1, (x, y) -> smooth.at(x, y + 1) - smooth.at(x, y))
                .variance());
    }

    public static Picture less(Picture first, Picture second) {
        return Picture.of(first.width(), first.height(), (x, y) -> first.at(x, y) - second.at(x, y));
    }

    private static Picture blurredDown(Picture picture, double sigma) {
        int reach = (int) (4 * sigma + 0.5);
        double[] weights = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
                .toArray();
        double total = DoubleStream.of(weights).sum();
        return Picture.of(picture.width(), picture.height(), (x, y) -> {
            double sum = 0;
            for (int i = -reach; i <= reach; i++) {
                sum += weights[i + reach] * picture.at(x, y + i);
            }
            return sum / total;
        });
    }

    /** Stripes that ran that many degrees clockwise from vertical become upright. The corners mirror the picture. */
    public static Picture upright(Picture picture, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double middleX = (picture.width() - 1) / 2.0;
        double middleY = (picture.height() - 1) / 2.0;
        return Picture.of(picture.width(), picture.height(), (x, y) -> {
            double u = middleX + (x - middleX) * cos - (y - middleY) * sin;
            double v = middleY + (x - middleX) * sin + (y - middleY) * cos;
            int left = (int) Math.floor(u);
            int top = (int) Math.floor(v);
            double above = picture.at(left, top) + (u - left) * (picture.at(left + 1, top) - picture.at(left, top));
            double below = picture.at(left, top + 1)
                    + (u - left) * (picture.at(left + 1, top + 1) - picture.at(left, top + 1));
            return above + (v - top) * (below - above);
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
