package org.speckless.filter.series.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.speckless.filter.series.change.ChangeTest;
import org.speckless.filter.series.loop.Motion;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.kalman.Fusion;
import org.speckless.kalman.Ray;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** The series filters' fast kernels against their definitions. */
class SeriesTwinsTest {
    private static final Job JOB = new Job(2, note -> {}, 17, 9, 1 << 30);

    private static Picture render(Plane plane) {
        return Picture.render(Hyperstack.of(plane), JOB).get(0);
    }

    private static Picture gaussian(int width, int height, long seed) {
        Random random = new Random(seed);
        return Picture.of(width, height, (x, y) -> random.nextGaussian());
    }

    @Property(seed = "1", tries = 30)
    void raysInFloatsAreThePublicRays(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll KalmanSettings.Mode mode) {
        Picture observed = gaussian(width, height, width);
        KalmanSettings settings = new KalmanSettings(
                KalmanSettings.Variant.ADAPTIVE,
                mode,
                null,
                new KalmanSettings.Correlations(null, null, null),
                new KalmanSettings.Correlations(0.95, 0.8, null),
                0.0,
                2.0);
        Noise noise = Noise.ofLogarithm(Scale.LOG, 0.3, 0.5, 0.2, 2);
        Plane result = new SoftRays(
                        observed.plane(),
                        observed.map(value -> 0.3).plane(),
                        true,
                        LogScene.of(observed.plane(), noise, settings, JOB),
                        noise,
                        mode,
                        JOB)
                .fuse(JOB.scratch.take(observed.plane().bounds()), null)
                .plane();
        Picture expected = Picture.of(width, height, (x, y) -> {
            Ray[] rays = {
                ray(x + 1, t -> observed.at(t, y), 0.95, 0.5),
                ray(y + 1, t -> observed.at(x, t), 0.8, 0.2),
                ray(width - x, t -> observed.at(width - 1 - t, y), 0.95, 0.5),
                ray(height - y, t -> observed.at(x, height - 1 - t), 0.8, 0.2)
            };
            Fusion fusion = new Fusion(observed.at(x, y), 2, 0.3);
            for (int i = 0; i < mode.rays; i++) {
                fusion.add(rays[i].mean() / rays[i].variance(), 1 / rays[i].variance(), 1);
            }
            return fusion.mean();
        });
        render(result).assertCloseTo(expected, 0, 2e-5);
    }

    private static Ray ray(int length, IntToDoubleFunction values, double scene, double noise) {
        Ray ray = new Ray(2);
        IntStream.range(0, length).forEach(t -> ray.observe(values.applyAsDouble(t), 0.3, scene, noise));
        return ray;
    }

    @Property(seed = "2", tries = 20)
    void trustFallsWithTheStrongestOfFourTests(
            @ForAll @IntRange(min = 1, max = 40) int width, @ForAll @IntRange(min = 1, max = 20) int height) {
        Picture differences = gaussian(width, height, height)
                .map(value -> value * (1 + value * value / 2))
                .withHoles(0.05, 1, Double.NaN);
        Picture clipped = differences.map(value -> Double.isNaN(value) ? 0 : Math.max(-6, Math.min(6, value)));
        Picture small = window(clipped, 1, 1, 1);
        Picture middle = window(clipped, 1, 1, 2, 1, 2, 1, 1);
        Picture wide = window(clipped, 1, 1, 2, 1, 3, 2, 3, 1, 3, 2, 3, 1, 2, 1, 1);
        Picture expected = Picture.of(width, height, (x, y) -> {
            double strongest = Math.max(
                    Math.max(
                            0.8 * Math.abs(differences.at(x, y)),
                            small.crop(x - 1, y - 1, 3, 3).values().max().orElseThrow()),
                    Math.max(middle.at(x, y), wide.at(x, y)));
            return Math.max(0, Math.min(1, (5.5 - strongest) / 2));
        });
        render(new ChangeTest(0, 0, 4, 0.8).trust(differences.plane())).assertCloseTo(expected, 0, 1e-5);
    }

    /** The weighted sum's size in standard deviations of white noise, and of the drift at four looks. */
    private static Picture window(Picture picture, int... taps) {
        int n = taps.length;
        double sigma = Math.hypot(
                IntStream.of(taps).map(tap -> tap * tap).sum(),
                0.18 * Math.pow(IntStream.of(taps).sum(), 2));
        return Picture.of(
                picture.width(),
                picture.height(),
                (x, y) -> Math.abs(IntStream.range(0, n * n)
                                .mapToDouble(i ->
                                        taps[i % n] * taps[i / n] * picture.at(x + i % n - n / 2, y + i / n - n / 2))
                                .sum())
                        / sigma);
    }

    @Property(seed = "3", tries = 20)
    void aShiftIsUndone(@ForAll @IntRange(min = -9, max = 9) int dx, @ForAll @IntRange(min = -9, max = 9) int dy) {
        Picture scene = gaussian(140, 140, 1).through("boxcar", "size=5 scale=log");
        Plane moved = scene.crop(-dx, -dy, 140, 140).plane();
        Tile back = new Motion(scene.plane(), moved, new Region(50, 55, 30, 20), Motion.FARTHEST).undo(moved);
        IntStream.range(0, 600)
                .forEach(i -> assertThat(back.row(i / 30)[i % 30])
                        .isCloseTo(scene.at(50 + i % 30, 55 + i / 30), within(1e-6f)));
    }
}
