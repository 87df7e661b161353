package org.speckless.filter.nonlocal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** The vectorised parts of the non-local filter against plain searches and matrices. */
class GroupTwinsTest {
    private static final int MEMBERS = 8;
    private static final int LANE = 3;
    private static final float VARIANCE = 0.3f;

    private static Groups randomGroups(long seed) {
        Random random = new Random(seed);
        Groups groups = new Groups(MEMBERS, true);
        for (int member = 0; member < MEMBERS; member++) {
            groups.xs[member][LANE] = 20 * member;
            Arrays.fill(groups.variance[member], VARIANCE);
            for (int pixel = 0; pixel < Groups.PIXELS; pixel++) {
                groups.pilot[member][pixel][LANE] = (float) (3 + Math.sin(pixel) + 0.3 * random.nextGaussian());
                groups.data[member][pixel][LANE] =
                        (float) (groups.pilot[member][pixel][LANE] + 0.5 * random.nextGaussian());
            }
        }
        return groups;
    }

    /** A row for each pixel and a column for each member. */
    private static RealMatrix matrix(float[][][] patches) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(Groups.PIXELS, MEMBERS);
        IntStream.range(0, Groups.PIXELS * MEMBERS)
                .forEach(i -> matrix.setEntry(i / MEMBERS, i % MEMBERS, patches[i % MEMBERS][i / MEMBERS][LANE]));
        return matrix;
    }

    private static double mean(RealMatrix matrix) {
        return Stream.of(matrix.getData())
                .flatMapToDouble(DoubleStream::of)
                .average()
                .orElseThrow();
    }

    @Property(seed = "1", tries = 10)
    void ridgeIsItsMatrixFormula(@ForAll long seed) {
        Groups groups = randomGroups(seed);
        RealMatrix data = matrix(groups.data);
        RealMatrix pilot = matrix(groups.pilot).scalarAdd(-mean(matrix(groups.pilot)));
        RealMatrix gram = pilot.transpose().multiply(pilot);
        RealMatrix weights = MatrixUtils.inverse(
                        gram.add(MatrixUtils.createRealIdentityMatrix(MEMBERS).scalarMultiply(0.6 * 64 * VARIANCE)))
                .multiply(gram);
        new RidgeShrinker(MEMBERS, Noise.white(Scale.AMPLITUDE, Math.sqrt(1), true), 0.6).shrink(groups);
        assertThat(matrix(groups.data)
                        .subtract(data.scalarAdd(-mean(data)).multiply(weights).scalarAdd(mean(data)))
                        .getFrobeniusNorm())
                .isLessThan(1e-3);
    }

    @Property(seed = "2", tries = 10)
    void wienerShrinksCosineAndHaarCoefficients(@ForAll long seed) {
        RealMatrix cosine = MatrixUtils.createRealMatrix(64, 64);
        IntStream.range(0, 64 * 64)
                .forEach(i ->
                        cosine.setEntry(i / 64, i % 64, cosine(i / 64 / 8, i % 64 / 8) * cosine(i / 64 % 8, i % 8)));
        RealMatrix haar = MatrixUtils.createRealMatrix(MEMBERS, MEMBERS);
        IntStream.range(0, MEMBERS * MEMBERS)
                .forEach(i -> haar.setEntry(i / MEMBERS, i % MEMBERS, haar(i % MEMBERS, i / MEMBERS)));
        Groups groups = randomGroups(seed);
        RealMatrix coefficients = cosine.multiply(matrix(groups.data)).multiply(haar);
        RealMatrix pilot = cosine.multiply(matrix(groups.pilot)).multiply(haar);
        IntStream.range(1, 64 * MEMBERS)
                .forEach(i -> coefficients.multiplyEntry(
                        i / MEMBERS,
                        i % MEMBERS,
                        1 / (1 + VARIANCE / Math.pow(pilot.getEntry(i / MEMBERS, i % MEMBERS), 2))));
        new CoefficientShrinker(Butterflies.cosine(), MEMBERS, Noise.white(Scale.AMPLITUDE, Math.sqrt(1), true), 1)
                .shrink(groups);
        assertThat(matrix(groups.data)
                        .subtract(cosine.transpose().multiply(coefficients).multiply(haar.transpose()))
                        .getFrobeniusNorm())
                .isLessThan(1e-3);
    }

    private static double cosine(int frequency, int x) {
        return Math.sqrt(frequency == 0 ? 0.125 : 0.25) * Math.cos(Math.PI * frequency * (x + 0.5) / 8);
    }

    private static double haar(int index, int x) {
        if (index == 0) {
            return Math.sqrt(1.0 / MEMBERS);
        }
        int length = MEMBERS / Integer.highestOneBit(index);
        int offset = x - (index - Integer.highestOneBit(index)) * length;
        return offset < 0 || offset >= length ? 0 : (2 * offset < length ? 1 : -1) / Math.sqrt(length);
    }

    @Property(seed = "3", tries = 15)
    void theSearchFindsTheNearestPatches(@ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int radius) {
        Picture guide = Picture.noisy(45, 40, seed);
        PatchSearch search = new PatchSearch(guide.pixels(), new float[45 * 40], 45, 9, 5, 3, radius, MEMBERS);
        search.run(8, new int[] {0, 0, 0}, 1);
        for (int patch = 0; patch < 15; patch++) {
            int row = patch / 5;
            int column = patch % 5;
            Picture own = guide.crop(9 + 4 * column, 8 + 4 * row, 8, 8);
            java.util.function.ToDoubleBiFunction<Integer, Integer> distance = (dx, dy) ->
                    guide.crop(9 + 4 * column + dx, 8 + 4 * row + dy, 8, 8).rmsError(own);
            int side = 2 * radius + 1;
            double[] nearest = IntStream.range(0, side * side)
                    .mapToDouble(i -> distance.applyAsDouble(i % side - radius, i / side - radius))
                    .sorted()
                    .toArray();
            for (int member = 0; member < MEMBERS; member++) {
                assertThat(distance.applyAsDouble(search.dx(row, column, member), search.dy(row, column, member)))
                        .isCloseTo(nearest[member], withinPercentage(0.05));
            }
        }
    }
}
