package org.speckless.filter.stripe.shadows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.speckless.filter.stripe.shadows.ShadowFit.Side;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.testing.Picture;

/** The fast fit against the same steps written plainly, and against the optimum that a linear program finds. */
class ShadowTwinsTest {
    /** Steps with holes, and with edges among them. */
    private static Picture steps(int width, int height, long seed) {
        Random random = new Random(seed);
        return Picture.of(width, height, (x, y) -> random.nextGaussian() * (random.nextInt(8) == 0 ? 9 : 1))
                .withHoles(0.1, seed, Double.NaN);
    }

    private static Tile tile(Picture picture) {
        return picture.plane().read(picture.plane().bounds());
    }

    private static double trust(Picture steps, int x, int y) {
        return y == steps.height() - 1 || Float.isNaN(steps.at(x, y)) ? 0 : 1 / (1 + Math.pow(steps.at(x, y) / 6, 4));
    }

    private static Picture fitted(Picture steps, float unit, float steadiness, Side side, int iterations) {
        Tile given = tile(steps.map(step -> unit * step));
        ShadowFit fit = new ShadowFit(given, Trust.belowUsual(given, unit), unit, steadiness, side, iterations);
        return Picture.of(steps.width(), steps.height(), (x, y) -> fit.at(x, y) / unit);
    }

    private static double limited(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    @Property(seed = "1", tries = 60)
    void theFitTakesThePrimalDualSteps(
            @ForAll @IntRange(min = 1, max = 20) int width,
            @ForAll @IntRange(min = 1, max = 12) int height,
            @ForAll Side side,
            @ForAll long seed) {
        Picture steps = steps(width, height, seed);
        double[][] now = new double[height][width];
        double[][] ahead = new double[height][width];
        double[][] across = new double[height + 1][width];
        double[][] along = new double[height][width + 1];
        for (int i = 0; i < 40; i++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    double trust = trust(steps, x, y);
                    double misfit = trust == 0 ? 0 : ahead[y + 1][x] - ahead[y][x] - steps.at(x, y);
                    across[y + 1][x] = limited(across[y + 1][x] + misfit / 4, trust);
                    along[y][x] = x == 0 ? 0 : limited(along[y][x] + (ahead[y][x] - ahead[y][x - 1]) / 4, 0.7);
                }
            }
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    double free = now[y][x] + (across[y + 1][x] - across[y][x] + along[y][x + 1] - along[y][x]) / 2;
                    double next = Math.max(side.least, Math.min(side.most, free - limited(free, side.sparsity / 2)));
                    ahead[y][x] = 2 * next - now[y][x];
                    now[y][x] = next;
                }
            }
        }
        fitted(steps, 300, 0.7f, side, 40).assertCloseTo(Picture.of(width, height, (x, y) -> now[y][x]), 0, 1e-3);
    }

    /** weight × |s[second] - s[first] - target|, where an index of -1 stands for 0. */
    private record Term(double weight, int first, int second, double target) {}

    @Property(seed = "2", tries = 12)
    void theFitReachesTheOptimumOfTheLinearProgram(@ForAll Side side, @ForAll long seed) {
        Picture steps = steps(4, 5, seed);
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            terms.add(new Term(side.sparsity, -1, i, 0));
            if (i % 4 > 0) {
                terms.add(new Term(0.7, i - 1, i, 0));
            }
            if (trust(steps, i % 4, i / 4) > 0) {
                terms.add(new Term(trust(steps, i % 4, i / 4), i, i + 4, steps.at(i % 4, i / 4)));
            }
        }
        float[] s = fitted(steps, 1, 0.7f, side, 20_000).pixels();
        double cost = terms.stream()
                .mapToDouble(t -> t.weight * Math.abs(s[t.second] - (t.first < 0 ? 0 : s[t.first]) - t.target))
                .sum();
        assertThat(cost).isCloseTo(optimum(terms, 20, side), within(5e-3));
    }

    /** The unknowns are each shadow's bright and dark parts, then each term's positive and negative parts. */
    private static double optimum(List<Term> terms, int count, Side side) {
        double[] costs = new double[2 * count + 2 * terms.size()];
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            double[] row = new double[costs.length];
            for (int[] signed : new int[][] {{term.second, 1}, {term.first, -1}}) {
                if (signed[0] >= 0) {
                    row[signed[0]] = side == Side.DARK ? 0 : signed[1];
                    row[count + signed[0]] = side == Side.BRIGHT ? 0 : -signed[1];
                }
            }
            for (int part = 0; part < 2; part++) {
                row[2 * (count + k) + part] = 2 * part - 1;
                costs[2 * (count + k) + part] = term.weight;
            }
            constraints.add(new LinearConstraint(row, Relationship.EQ, term.target));
        }
        return new SimplexSolver()
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(constraints),
                        new NonNegativeConstraint(true))
                .getValue();
    }

    @Property(seed = "3", tries = 40)
    void blockStepsAreMediansWhereMostAreValid(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll long seed) {
        Picture lines = Picture.noisy(width, height, seed).withHoles(0.2, seed, Double.NaN);
        Plane fast = BlockSteps.of(lines.plane());
        Picture expected = Picture.of((width + 7) / 8, height, (block, y) -> {
            int end = Math.min(width, 8 * block + 8);
            double[] valid = IntStream.range(8 * block, y + 1 < height ? end : 0)
                    .mapToDouble(x -> lines.at(x, y + 1) - lines.at(x, y))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int n = valid.length;
            return 2 * n > end - 8 * block ? valid[n / 2] / 2 + valid[(n - 1) / 2] / 2 : Double.NaN;
        });
        assertThat(fast.read(fast.bounds()).flat()).containsExactly(expected.pixels());
    }
}
