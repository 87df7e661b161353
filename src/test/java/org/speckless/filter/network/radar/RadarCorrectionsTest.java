package org.speckless.filter.network.radar;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.speckless.image.Plane;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** The three rules after the radar network, and Radiometry with them, against their plain definitions. */
class RadarCorrectionsTest {
    private static Picture mean(Picture picture, int window) {
        int half = window / 2;
        return Picture.of(picture.width(), picture.height(), (x, y) -> {
                    double sum = 0;
                    int count = 0;
                    for (int i = 0; i < window * window; i++) {
                        float value = picture.at(x + i % window - half, y + i / window - half);
                        sum += Float.isNaN(value) ? 0 : value;
                        count += Float.isNaN(value) ? 0 : 1;
                    }
                    return sum / count;
                })
                .where(picture);
    }

    @Property(tries = 4, seed = "1")
    void equalTheirDefinitions(
            @ForAll @IntRange(min = 1, max = 6) int looks, @ForAll @IntRange(min = 1, max = 99) int seed) {
        int width = 50;
        int height = 24;
        Picture scene = Picture.of(width, height, (x, y) -> (x < 38 ? 1 : 3) + 0.1 * Math.sin(x + 2 * y));
        Picture seen = Picture.of(width, height, (x, y) -> scene.at(x, y) * (x % 13 == 6 && y % 9 == 4 ? 12 : 1))
                .through("simulate", "scale=intensity looks=" + looks + " seed=" + seed);
        Noise noise = Noise.white(Scale.AMPLITUDE, Scale.AMPLITUDE.sigmaOf(looks), true);

        GammaDistribution speckle = new GammaDistribution(looks, 1.0 / looks);
        double rare = speckle.inverseCumulativeProbability(1 - 1e-5);
        double rarest = speckle.inverseCumulativeProbability(1 - 1e-6);
        Picture clutter = Picture.of(width, height, (x, y) -> {
            double ring = IntStream.range(0, 49)
                    .filter(i -> i % 7 % 6 == 0 || i / 7 % 6 == 0)
                    .mapToDouble(i -> scene.at(x + i % 7 - 3, y + i / 7 - 3))
                    .max()
                    .orElseThrow();
            double share = Math.max(0, (seen.at(x, y) / ring - rare) / (rarest - rare));
            return share >= 1 ? Double.NaN : scene.at(x, y) + share * (seen.at(x, y) - scene.at(x, y));
        });

        Picture logs = mean(clutter.map(Math::log), 21);
        Picture squaredLogs = mean(clutter.map(value -> Math.pow(Math.log(value), 2)), 21);
        Picture flat = mean(clutter, 21);
        Picture lost = mean(Picture.of(width, height, (x, y) -> seen.at(x, y) - clutter.at(x, y)), 45);
        Picture squares = mean(clutter.map(value -> value * value), 45);
        Picture shortfall = mean(Picture.of(width, height, (x, y) -> lost.at(x, y) / squares.at(x, y)), 15);
        Picture expected = Picture.of(width, height, (x, y) -> {
            double contrast =
                    (squaredLogs.at(x, y) - Math.pow(logs.at(x, y), 2)) * 441 / 440 / (0.078 * noise.variance);
            double even = clutter.at(x, y) + (flat.at(x, y) - clutter.at(x, y)) / (1 + contrast * contrast);
            double restored = even * (1 + Math.max(-0.4, Math.min(0.4, shortfall.at(x, y) * even)));
            return Math.sqrt(Double.isNaN(restored) ? seen.at(x, y) : restored);
        });

        Plane result = new RadarCorrections(noise)
                .apply(scene.map(Math::sqrt).plane(), seen.map(Math::sqrt).plane());
        new Picture(width, height, result.read(result.bounds()).flat()).assertCloseTo(expected, 5e-4);
    }
}
