package org.speckless.testing;

import java.util.Random;

/** Single-look radar, made as a complex field so that steady targets interfere with the speckle around them. */
public final class Echoes {
    private Echoes() {}

    /**
     * Intensity over a background of mean 1.
     *
     * @param reflectivity the mean intensity of the speckle
     * @param targets the peak intensity of a steady target, or 0
     * @param side the response is side, 1, side along both axes; 0.5 makes neighbours' intensities correlate by 0.44
     */
    public static Picture of(Picture reflectivity, Picture targets, double side, long seed) {
        Random random = new Random(seed);
        double unit = Math.sqrt(0.5) / (1 + 2 * side * side);
        Picture real = spread(
                Picture.of(
                        targets.width(),
                        targets.height(),
                        (x, y) -> unit * Math.sqrt(reflectivity.at(x, y)) * random.nextGaussian()
                                + Math.sqrt(targets.at(x, y))),
                side);
        Picture imaginary = spread(reflectivity.map(mean -> unit * Math.sqrt(mean) * random.nextGaussian()), side);
        return Picture.of(
                real.width(), real.height(), (x, y) -> Math.pow(real.at(x, y), 2) + Math.pow(imaginary.at(x, y), 2));
    }

    private static Picture spread(Picture field, double side) {
        Picture across = Picture.of(
                field.width(),
                field.height(),
                (x, y) -> field.at(x, y) + side * (field.at(x - 1, y) + field.at(x + 1, y)));
        return Picture.of(
                field.width(),
                field.height(),
                (x, y) -> across.at(x, y) + side * (across.at(x, y - 1) + across.at(x, y + 1)));
    }
}
