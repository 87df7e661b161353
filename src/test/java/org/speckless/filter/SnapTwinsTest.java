package org.speckless.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.speckless.filter.Cases.Case;
import org.speckless.testing.Picture;

/** Refined Lee, Lee sigma and IDAN against their definitions, written out for one pixel at a time. */
class SnapTwinsTest {
    private static Picture input(Case c) {
        return Picture.noisy(c.width() + 7, c.height() + 7, c.seed()).withHoles(c.holes(), 1, Double.NaN);
    }

    private static double leastSquares(double pixel, double[] sample, double sigma) {
        double mean = DoubleStream.of(sample).average().orElseThrow();
        double variance = DoubleStream.of(sample)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / Math.max(1, sample.length - 1);
        double scene = Math.max(0, (variance - mean * mean * sigma * sigma) / (1 + sigma * sigma));
        return scene == 0 ? mean : mean + scene / variance * (pixel - mean);
    }

    private static double block(Window w, int i, int j) {
        return w.picture()
                .crop(w.x() + 2 * i - 1, w.y() + 2 * j - 1, 3, 3)
                .values()
                .average()
                .orElseGet(() -> block(w, 0, 0));
    }

    @Property(seed = "1", tries = 30)
    void refinedLee(@ForAll(supplier = Cases.class) Case c) {
        Picture result = input(c).through("refined-lee", "sigma=0.25");
        Picture nearestAllowed = Window.map(
                input(c),
                7,
                w -> ownSides(w)
                        .map(side -> leastSquares(w.centre(), half(w, side), 0.25))
                        .min(Comparator.comparingDouble(answer -> Math.abs(answer - result.at(w.x(), w.y()))))
                        .orElseThrow());
        result.assertCloseTo(nearestAllowed, 1e-6);
    }

    /** Usually one; but mirroring and empty blocks make ties, which rounding settles either way. */
    private static Stream<int[]> ownSides(Window w) {
        double rounding = 1e-6 * w.mean();
        List<int[]> directions = List.of(new int[] {1, 0}, new int[] {0, 1}, new int[] {1, 1}, new int[] {1, -1});
        double steepest =
                directions.stream().mapToDouble(d -> gradient(w, d)).max().orElseThrow();
        return directions.stream()
                .filter(d -> gradient(w, d) >= steepest - rounding)
                .flatMap(d -> Stream.of(d, new int[] {-d[0], -d[1]}))
                .filter(d -> Math.abs(block(w, d[0], d[1]) - block(w, 0, 0))
                        <= Math.abs(block(w, -d[0], -d[1]) - block(w, 0, 0)) + rounding);
    }

    private static double gradient(Window w, int[] d) {
        return Math.abs(IntStream.range(0, 9)
                .mapToDouble(
                        k -> Integer.signum((k % 3 - 1) * d[0] + (k / 3 - 1) * d[1]) * block(w, k % 3 - 1, k / 3 - 1))
                .sum());
    }

    private static double[] half(Window w, int[] side) {
        return IntStream.range(0, 49)
                .filter(k -> (k % 7 - 3) * side[0] + (k / 7 - 3) * side[1] >= 0)
                .mapToDouble(k -> w.at(k % 7 - 3, k / 7 - 3))
                .filter(Double::isFinite)
                .toArray();
    }

    @Property(seed = "2", tries = 30)
    void leeSigma(@ForAll(supplier = Cases.class) Case c) {
        Picture input =
                Picture.of(c.width() + 40, 30, (x, y) -> x / 3 == 5 && y / 3 == 2 ? 3000 + x + y : input(c).at(x, y));
        double[] sorted = input.values().sorted().toArray();
        double bright = sorted[(int) (0.98 * sorted.length)];
        Picture centres = Window.map(
                input,
                3,
                w -> w.centre() > bright && w.between(Math.nextUp(bright), 1e9).count() >= 5 ? 1 : 0);
        Picture guess = Window.map(input, 3, w -> leastSquares(w.centre(), w.sorted(), 0.5));
        Picture expected = Window.map(input, 7, w -> {
            if (w.centre() > bright && centres.crop(w.x() - 1, w.y() - 1, 3, 3).mean() > 0) {
                return w.centre();
            }
            double[] members = w.between(0.377165914 * guess.at(w.x(), w.y()), 2.088849402 * guess.at(w.x(), w.y()))
                    .toArray();
            return members.length == 0 ? guess.at(w.x(), w.y()) : leastSquares(w.centre(), members, 0.398985837);
        });
        input.through("lee-sigma", "looks=4").assertCloseTo(expected, 1e-5);
    }

    @Property(seed = "3", tries = 30)
    void idan(@ForAll(supplier = Cases.class) Case c) {
        Picture seeds = Window.map(input(c), 3, w -> Window.median(w.sorted()));
        input(c).through("idan", "sigma=0.25 pixels=20")
                .assertCloseTo(Window.map(input(c), 11, w -> idan(w, seeds.at(w.x(), w.y()))), 1e-6);
    }

    private static double idan(Window w, double seed) {
        List<List<Integer>> region = new ArrayList<>(List.of(List.of(0, 0)));
        List<Double> rim = new ArrayList<>();
        Set<List<Integer>> seen = new HashSet<>(region);
        for (int next = 0; next < region.size() && region.size() < 20; next++) {
            for (int[] step : new int[][] {{0, -1}, {-1, 0}, {1, 0}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) {
                int dx = region.get(next).get(0) + step[0];
                int dy = region.get(next).get(1) + step[1];
                if (Math.max(Math.abs(dx), Math.abs(dy)) <= w.half() && seen.add(List.of(dx, dy))) {
                    if (Math.abs(w.at(dx, dy) - seed) <= seed * 0.25 * 2 / 3) {
                        region.add(List.of(dx, dy));
                    } else {
                        rim.add(w.at(dx, dy));
                    }
                }
            }
        }
        double[] members = region.stream()
                .limit(20)
                .mapToDouble(cell -> w.at(cell.get(0), cell.get(1)))
                .toArray();
        double mean = DoubleStream.of(members).average().orElseThrow();
        return leastSquares(
                w.centre(),
                DoubleStream.concat(
                                DoubleStream.of(members),
                                rim.stream()
                                        .mapToDouble(value -> value)
                                        .filter(value -> Math.abs(value - mean) <= 0.5 * mean))
                        .toArray(),
                0.25);
    }
}
