package org.speckless.filter.network.engine;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.speckless.filter.network.radar.RadarInputs;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** The network's fast kernels against their definitions. */
class NetworkTwinsTest {
    private static final int CHANNELS = 8;

    @Property(seed = "1", tries = 25)
    void aConvolutionIsItsSum(
            @ForAll @IntRange(min = -20, max = 20) int corner,
            @ForAll @IntRange(min = 1, max = 700) int width,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll @IntRange(min = -1, max = 0) int offset) {
        Random random = new Random(width);
        float[] taps = Picture.of(9 * CHANNELS, CHANNELS, (x, y) -> random.nextGaussian())
                .pixels();
        float[] bias = Picture.of(CHANNELS, 1, (x, y) -> random.nextGaussian()).pixels();
        FeatureMap map = new Convolution(CHANNELS, CHANNELS, taps)
                .of(Waves::new, offset, Convolution.rectified(bias))
                .over(new Region(corner, -corner, width, height), new Workspace());
        map.reader().need(-corner, height);
        for (int output = 0; output < CHANNELS; output++) {
            int channel = output;
            Picture expected = Picture.of(
                    width,
                    height,
                    (x, y) -> Math.max(
                            0,
                            bias[channel]
                                    + IntStream.range(0, 9 * CHANNELS)
                                            .mapToDouble(i -> taps[9 * CHANNELS * channel + i]
                                                    * Waves.at(
                                                            i / 9, corner + x + i % 3 - 1, y - corner + i / 3 % 3 - 1))
                                            .sum()));
            Picture.of(width, height, (x, y) -> map.row(y - corner)[map.index(channel, corner + x)])
                    .assertCloseTo(expected, 0, 2e-4);
        }
    }

    private static final class Waves extends FeatureMap {
        Waves(Region wanted, Workspace space) {
            super(FeatureMap.onGrid(wanted, CELL, 1), CHANNELS, space);
        }

        static float at(int channel, int x, int y) {
            return (float) Math.sin(channel + 1.7 * x * x + 0.9 * y * x + 2.3 * y);
        }

        @Override
        void computeFrom(int y) {
            float[] row = appendRow();
            for (int i = 0; i < CHANNELS * region.width; i++) {
                row[index(i % CHANNELS, region.x + i / CHANNELS)] = at(i % CHANNELS, region.x + i / CHANNELS, y);
            }
        }
    }

    @Property(seed = "2", tries = 25)
    void theRadarsLocalMeanIsItsDefinition(
            @ForAll @IntRange(min = 1, max = 30) int width,
            @ForAll @IntRange(min = 1, max = 20) int height,
            @ForAll @IntRange(min = 0, max = 6) int tenthsMissing) {
        Random random = new Random(width);
        Picture picture = Picture.noisy(width, height, height)
                .map(value -> random.nextInt(20) == 0 ? value * 10 * random.nextDouble() : value)
                .withHoles(tenthsMissing / 10.0, 3, Double.NaN);
        Picture shown = Picture.of(width, height, (x, y) -> {
            double below = sum(picture, x, y, 4, (value, squared) -> value < picture.at(x, y) / 5.5f ? 1 : 0);
            return below > 0.75 * sum(picture, x, y, 4, (value, squared) -> 1) ? Double.NaN : picture.at(x, y);
        });
        Picture greatest = extreme(shown.map(value -> Double.isNaN(value) ? 0 : value), 1);
        Picture closed = extreme(greatest, -1);
        Picture expected = Picture.of(
                        width,
                        height,
                        (x, y) -> Math.min(
                                closed.at(x, y),
                                sum(shown, x, y, 3, (value, squared) -> value * Math.exp(-squared / 3.38))
                                        / sum(shown, x, y, 3, (value, squared) -> Math.exp(-squared / 3.38))))
                .where(shown);
        Tile near = new RadarInputs(picture.plane(), null, Noise.white(Scale.AMPLITUDE, Math.sqrt(0.1), true), false)
                .contrasts(picture.plane().bounds())[3];
        Picture.of(width, height, (x, y) -> near.row(y)[x]).assertCloseTo(expected, 1e-5);
    }

    /** Over a window's valid pixels, of a term from each one's value and squared distance. */
    private static double sum(Picture picture, int x, int y, int reach, DoubleBinaryOperator term) {
        double sum = 0;
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                float value = picture.at(x + dx, y + dy);
                sum += Float.isNaN(value) ? 0 : term.applyAsDouble(value, dx * dx + dy * dy);
            }
        }
        return sum;
    }

    private static Picture extreme(Picture picture, int sign) {
        return Picture.of(
                picture.width(),
                picture.height(),
                (x, y) -> sign
                        * picture.crop(x - 2, y - 2, 5, 5)
                                .map(value -> sign * value)
                                .values()
                                .max()
                                .orElseThrow());
    }
}
