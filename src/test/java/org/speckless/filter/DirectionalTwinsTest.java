package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.edge.EdgeMap;
import org.speckless.filter.Cases.Case;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Job;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** The edge map, IDF and SRAD against their formulas in double precision. */
class DirectionalTwinsTest {
    private static final double SIGMA = 0.25;

    /** The ratio and the angle. */
    private static double[] edge(Picture picture, int x, int y, int half) {
        double[] best = {2, 0};
        for (int i = 0; i < 8; i++) {
            double first = halfWindow(picture, x, y, half, i * Math.PI / 8, 1);
            double second = halfWindow(picture, x, y, half, i * Math.PI / 8, -1);
            double ratio = Math.max(first, second) > 0 ? Math.min(first, second) / Math.max(first, second) : 1;
            if (ratio < best[0] - 1e-6) {
                best = new double[] {ratio, i * Math.PI / 8};
            }
        }
        return new double[] {Math.max(0.01, best[0]), best[1]};
    }

    private static double halfWindow(Picture picture, int x, int y, int half, double angle, int side) {
        double sum = 0;
        double weights = 0;
        for (int dy = -half; dy <= half; dy++) {
            for (int dx = -half; dx <= half; dx++) {
                double along = dx * Math.cos(angle) - dy * Math.sin(angle);
                double across = dx * Math.sin(angle) + dy * Math.cos(angle);
                double value = picture.at(x + side * dx, y + side * dy);
                if (across > 1e-9 && !Double.isNaN(value)) {
                    double weight = across * Math.exp(-2 * along * along / (half * half) - 6 * across / half);
                    sum += weight * value;
                    weights += weight;
                }
            }
        }
        return sum / weights;
    }

    @Property(seed = "1", tries = 25)
    void edgeRatio(@ForAll(supplier = Cases.class) Case c) {
        Picture input = c.picture();
        c.through(input, "edges", "")
                .assertCloseTo(Window.map(input, c.size(), w -> edge(input, w.x(), w.y(), w.half())[0]), 0, 3e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void theAngleRunsAlongTheEdgeAnticlockwiseOnScreen(int eighths) {
        double angle = eighths * Math.PI / 8;
        Picture step =
                Picture.of(41, 41, (x, y) -> (x - 20) * Math.sin(angle) + (y - 20) * Math.cos(angle) > 1e-9 ? 200 : 50);
        EdgeMap map = EdgeMap.of(step.img(), 13, 8);
        assertThat(Picture.of(map.angle()).at(20, 20)).isEqualTo((float) angle);
        assertThat(Picture.of(map.ratio()).at(20, 20)).isCloseTo(0.25f, within(1e-6f));
        List<Picture> channels = new Run("edges", "").on(Hyperstack.of(step.plane()));
        channels.get(0).assertEquals(Picture.of(map.ratio()));
        channels.get(1).assertEquals(Picture.of(map.angle()));
    }

    @ParameterizedTest
    @CsvSource({"guarded, 0", "guarded, 0.1", "centre, 0.1", "paper, 0", "paper, 0.1"})
    void idfTablesGiveTheFormula(String variant, double holes) {
        Picture input = Picture.noisy(26, 19, 1).withHoles(holes, 2, Double.NaN);
        Picture wide = input.crop(-4, -4, 34, 27);
        Picture far = input.crop(-12, -12, 50, 43);
        double[][] edges = IntStream.range(0, 34 * 27)
                .mapToObj(i -> edge(far, i % 34 + 8, i / 34 + 8, 4))
                .toArray(double[][]::new);
        Picture decay = Window.map(
                        far,
                        7,
                        w -> (1 + 1 / (SIGMA * SIGMA))
                                * Math.pow(w.squaredVariation(), 1.5)
                                / (1 + w.squaredVariation()))
                .inset(8);
        Picture expected = Picture.of(26, 19, (x, y) -> {
            double sum = 0;
            double weights = 0;
            for (int tap = 0; tap < 81; tap++) {
                int dx = tap % 9 - 4;
                int dy = tap / 9 - 4;
                double[] shape =
                        variant.equals("paper") ? edges[(y + 4 + dy) * 34 + x + 4 + dx] : edges[(y + 4) * 34 + x + 4];
                double own = decay.at(x + 4, y + 4);
                double theirs = decay.at(x + 4 + dx, y + 4 + dy);
                double rate = variant.equals("paper") ? theirs : variant.equals("centre") ? own : Math.max(own, theirs);
                double along = dx * Math.cos(shape[1]) - dy * Math.sin(shape[1]);
                double across = dx * Math.sin(shape[1]) + dy * Math.cos(shape[1]);
                double weight = Math.exp(-along * along / (32 * shape[0])
                                - across * across / (32 * Math.pow(shape[0], 3))
                                - rate * Math.hypot(dx, dy))
                        / (shape[0] * shape[0]);
                sum += Double.isNaN(theirs) ? 0 : weight * wide.at(x + 4 + dx, y + 4 + dy);
                weights += Double.isNaN(theirs) ? 0 : weight;
            }
            return Float.isNaN(input.at(x, y)) ? Double.NaN : sum / weights;
        });
        input.through("idf", "size=9 iterations=1 sigma=0.25 variant=" + variant)
                .assertCloseTo(expected, 0.01);
    }

    @Property(seed = "2", tries = 25)
    void srad(@ForAll(supplier = Cases.class) Case c) {
        Picture expected = c.picture();
        for (int step = 0; step < c.size(); step++) {
            expected = diffuse(expected, SIGMA * Math.exp(-step * 0.5 / 6), 0.5);
        }
        new Run("srad", "sigma=0.25 step=0.5 iterations=" + c.size())
                .with(new Job(2, note -> {}, 20, 5, 0))
                .on(c.picture())
                .assertCloseTo(expected, 1e-4, 1e-6);
    }

    private static double[] differences(Picture v, int x, int y) {
        return DoubleStream.of(v.at(x + 1, y), v.at(x, y + 1), v.at(x - 1, y), v.at(x, y - 1))
                .map(other -> Double.isNaN(other - v.at(x, y)) ? 0 : other - v.at(x, y))
                .toArray();
    }

    private static Picture diffuse(Picture v, double q, double time) {
        Picture conductance = Picture.of(v.width(), v.height(), (x, y) -> {
            double[] d = differences(v, x, y);
            double sum = DoubleStream.of(d).sum();
            double squared = (DoubleStream.of(d).map(value -> value * value).sum() / 2 - sum * sum / 16)
                    / Math.pow(v.at(x, y) + sum / 4, 2);
            return Double.isNaN(squared) ? 1 : Math.min(1, q * q * (1 + q * q) / (squared + Math.pow(q, 4)));
        });
        return Picture.of(v.width(), v.height(), (x, y) -> {
            double[] d = differences(v, x, y);
            return v.at(x, y)
                    + time
                            / 4
                            * (conductance.at(x + 1, y) * d[0]
                                    + conductance.at(x, y + 1) * d[1]
                                    + conductance.at(x, y) * (d[2] + d[3]));
        });
    }
}
