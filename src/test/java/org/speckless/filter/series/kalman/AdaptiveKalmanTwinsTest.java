package org.speckless.filter.series.kalman;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.speckless.filter.series.change.ChangeTest;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** The adaptive Kalman filter's mean over time and its repair of the rays, written out for one pixel at a time. */
class AdaptiveKalmanTwinsTest {
    private static final Job SMALL_TILES = new Job(2, note -> {}, 11, 7, 1 << 30);
    private static final Job ONE_TILE = new Job(1, note -> {});

    /** It has a twin of its own, in SeriesTwinsTest. */
    private static final ChangeTest CHANGE = new ChangeTest(0.2, 0.1, 1, 1.15);

    private static Picture render(Plane plane, Job job) {
        return Picture.render(Hyperstack.of(plane), job).get(0);
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    @Property(seed = "1", tries = 20)
    void theMeanOverTimeForgetsChangesAndRecallsWhatTheyHid(
            @ForAll @IntRange(min = 1, max = 26) int width,
            @ForAll @IntRange(min = 1, max = 16) int height,
            @ForAll boolean isDisplay,
            @ForAll boolean hasHoles,
            @ForAll long seed) {
        Random random = new Random(seed);
        double sigma = 0.2 + 1.3 * random.nextDouble();
        TimeFilter fast = new TimeFilter(isDisplay, SMALL_TILES);
        PlainTimeFilter plain = new PlainTimeFilter(width, height, isDisplay, sigma);
        for (int t = 0; t < 40; t++) {
            int time = t;
            Picture frame = Picture.of(width, height, (x, y) -> sigma * (harbour(x, y, time) + random.nextGaussian()));
            if (hasHoles) {
                frame = frame.withHoles(t % 4 == 0 ? 0.4 : 0.02, random.nextLong(), Double.NaN);
            }
            fast.add(frame.plane(), sigma, CHANGE);
            plain.add(frame);
            render(fast.counts(), SMALL_TILES).assertCloseTo(plain.counts(), 1e-3);
            render(fast.past(), SMALL_TILES).assertCloseTo(plain.past(), 0, 1e-3);
        }
    }

    /** In standard deviations: a ship that calls three times, a faint lasting change, and a flash beyond any float. */
    private static double harbour(int x, int y, int time) {
        double ship = x < 4 && y < 3 && (time == 6 || time / 2 == 6 || time / 5 == 5) ? 9 : 0;
        double shore = x > 17 && time > 15 ? -2 : 0;
        double flash = x == 9 && y == 1 && time == 20 ? 500 : 0;
        return ship + shore + flash;
    }

    /** Of intensities, or of a display's values. */
    private record Mean(double value, double count) {
        double worth(double trust) {
            return count * trust / (1 + count * Math.pow(1 - trust, 2));
        }
    }

    private record Memory(Mean current, Mean former) {
        Mean longer() {
            return former.count > current.count ? former : current;
        }
    }

    private static final class PlainTimeFilter {
        private final int width;
        private final int height;
        private final boolean isDisplay;
        private final double sigma;
        private final Memory[] pixels;

        PlainTimeFilter(int width, int height, boolean isDisplay, double sigma) {
            this.width = width;
            this.height = height;
            this.isDisplay = isDisplay;
            this.sigma = sigma;
            pixels = new Memory[width * height];
            Arrays.fill(pixels, new Memory(new Mean(1, 0), new Mean(1, 0)));
        }

        Picture counts() {
            return Picture.of(width, height, (x, y) -> pixels[y * width + x].current.count);
        }

        Picture past() {
            return Picture.of(width, height, (x, y) -> {
                Mean mean = pixels[y * width + x].current;
                return mean.count == 0 ? Double.NaN : isDisplay ? mean.value : Math.log(mean.value);
            });
        }

        void add(Picture frame) {
            Picture trust = trust(frame, Memory::current);
            Picture longTrust = trust(frame, Memory::longer);
            for (int i = 0; i < pixels.length; i++) {
                if (!Float.isNaN(frame.pixels()[i])) {
                    pixels[i] = next(
                            pixels[i],
                            linear(frame.pixels()[i]),
                            trust.pixels()[i],
                            longTrust.pixels()[i]);
                }
            }
        }

        private double linear(double sample) {
            return isDisplay ? sample : Math.exp(clamp(sample, -60, 60));
        }

        private double gaussian(double value) {
            return isDisplay ? value : Math.pow(value, 0.25);
        }

        private Picture trust(Picture frame, Function<Memory, Mean> past) {
            Picture departures = Picture.of(
                    width, height, (x, y) -> departure(linear(frame.at(x, y)), past.apply(pixels[y * width + x])));
            return render(CHANGE.trust(departures.plane()), ONE_TILE);
        }

        private double departure(double value, Mean mean) {
            double n = mean.count;
            double deviation = sigma * Math.sqrt(1 + 1 / n);
            if (isDisplay) {
                double z = (value - mean.value) / deviation;
                return z < 0 ? z / (1 - 0.12 * z) : z;
            }
            double root = gaussian(mean.value);
            double shortfall = Math.min(0.15, 3 * sigma * sigma / 32) * (n - 1) / (n + 1);
            double pooled = (n * root + gaussian(value)) / (n + 1);
            return 3.8 * (gaussian(value) - root * (1 - shortfall)) / pooled / deviation;
        }

        private Memory next(Memory memory, double value, double trust, double longTrust) {
            Mean current = memory.current;
            Mean former = memory.former;
            double weight = current.worth(Math.max(trust, longTrust));
            double formerWeight = 0;
            if (former.count > current.count) {
                boolean isBack = former.count > 2 * current.count
                        && longTrust >= trust
                        && Math.abs(gaussian(value) - gaussian(former.value))
                                < Math.abs(gaussian(value) - gaussian(current.value));
                weight = isBack ? 0 : current.worth(trust);
                formerWeight = former.worth(longTrust) * (isBack ? 1 : 1 - trust);
            }
            double total = 1 + weight + formerWeight;
            double mean = (value + weight * current.value + formerWeight * former.value) / total;
            // Of the two means, the one with more frames left unused is remembered.
            return new Memory(
                    new Mean(mean, Math.min(32, total)),
                    current.count - weight > former.count - formerWeight
                            ? current
                            : new Mean(former.value, former.count > 0.01 ? 0.95 * former.count : 0));
        }
    }

    @Property(seed = "2", tries = 40)
    void streaksAreAveragedAndWhatWasNotNoiseReturns(
            @ForAll @IntRange(min = 1, max = 26) int width,
            @ForAll @IntRange(min = 1, max = 16) int height,
            @ForAll boolean hasHoles,
            @ForAll long seed) {
        Random random = new Random(seed);
        Picture estimate = Picture.of(width, height, (x, y) -> (x < 15 ? 5 : 7) + 0.2 * random.nextGaussian())
                .map(value -> random.nextDouble() < 0.03 ? value + 2 : value);
        // The rays bridge holes, so only what was observed has any.
        Picture observed = estimate.map(value -> value + random.nextGaussian() + (random.nextInt(20) == 0 ? 3 : 0))
                .withHoles(hasHoles ? 0.2 : 0, random.nextLong(), Double.NaN);
        Picture errors = estimate.map(value -> 0.2 * random.nextDouble());
        Picture variances = estimate.map(value -> 0.2 + random.nextDouble()).where(observed);
        Noise noise = Noise.ofLogarithm(Scale.LOG, 1, random.nextDouble(), random.nextDouble(), 2);
        Picture squaredResiduals = Picture.of(width, height, (x, y) -> {
            double residual = (observed.at(x, y) - estimate.at(x, y)) / Math.sqrt(variances.at(x, y));
            return Double.isNaN(residual) ? 1 : Math.pow(clamp(residual, -2, 4), 2);
        });
        double samples = 25 / (1 + 2 * Math.pow(noise.alongX[1], 2)) / (1 + 2 * Math.pow(noise.alongY[1], 2));
        double byChance = 1 + 0.7 * Math.sqrt(2 / samples);
        Picture expected = Picture.of(width, height, (x, y) -> {
            Picture window = estimate.crop(x - 2, y - 2, 5, 5);
            double own = estimate.at(x, y);
            double smooth = own + Math.min(1, errors.at(x, y) / (window.variance() * 25 / 24)) * (window.mean() - own);
            double sigma = Math.sqrt(variances.at(x, y));
            double texture =
                    1 - byChance / squaredResiduals.crop(x - 2, y - 2, 5, 5).mean();
            double target = (observed.at(x, y) - Math.min(smooth, highestOfRim(window))) / sigma - 3;
            return smooth + clamp(Math.max(texture, target), 0, 1) * Math.max(observed.at(x, y) - smooth, -2 * sigma);
        });
        Plane result =
                new RayRepair(noise).apply(estimate.plane(), errors.plane(), observed.plane(), variances.plane());
        render(result, SMALL_TILES).assertCloseTo(expected, 0, 1e-5);
    }

    private static double highestOfRim(Picture window) {
        return IntStream.range(0, 25)
                .filter(i -> Math.max(Math.abs(i % 5 - 2), Math.abs(i / 5 - 2)) == 2)
                .mapToDouble(i -> window.pixels()[i])
                .max()
                .orElseThrow();
    }
}
