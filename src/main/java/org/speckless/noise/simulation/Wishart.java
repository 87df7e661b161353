package org.speckless.noise.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.HeldPlane;
import org.speckless.image.Tile;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.Cholesky;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;

/** The speckle of polarimetric matrices: the mean of k kᴴ over the looks, where k is Gaussian with the true covariance. */
public final class Wishart implements MatrixFilter {
    private static final int MOST_LOOKS = 100;

    /** Of the trace; it keeps the factor of a matrix without full rank from dividing by its rounding errors. */
    private static final double LIFT = 1e-6;

    private final int looks;
    private final GaussianField field;
    private final long seed;

    /** The correlation is that of neighbours' intensities. */
    public Wishart(double looks, double correlation, long seed) {
        if (looks != Math.rint(looks) || looks > MOST_LOOKS) {
            throw new BadInputException("A matrix's speckle needs a whole number of looks from 1 to " + MOST_LOOKS
                    + ", not " + Words.exact(looks) + ".");
        }
        this.looks = (int) looks;
        this.seed = seed;
        field = new GaussianField(Math.sqrt(correlation));
    }

    @Override
    public MatrixPlane apply(MatrixPlane truth, MatrixLayout layout, Job job) {
        MatrixKind kind = truth.kind;
        long own = Draws.derive(seed, layout.plane(0));
        return new MatrixPlane(kind, truth.bounds, 0, region -> {
            Tile[] sums =
                    Stream.generate(() -> new Tile(region)).limit(kind.elements).toArray(Tile[]::new);
            for (int look = 0; look < looks; look++) {
                job.checkCancelled();
                Tile[] one = oneLook(truth, Draws.derive(own, look)).read(region);
                Arrays.setAll(
                        sums,
                        e -> HeldPlane.of(sums[e], truth.bounds)
                                .plus(HeldPlane.of(one[e], truth.bounds), 1)
                                .read(region));
            }
            return sums;
        });
    }

    private MatrixPlane oneLook(MatrixPlane truth, long lookSeed) {
        int order = truth.kind.order;
        return truth.mapped(region -> {
            double[][] normals = IntStream.range(0, 2 * order)
                    .mapToObj(i -> field.draw(Draws.derive(lookSeed, i), region))
                    .toArray(double[][]::new);
            Cholesky root = new Cholesky(truth.kind);
            double[] real = new double[order];
            double[] imaginary = new double[order];
            return (matrix, x, y) -> {
                root.factor(matrix, LIFT);
                for (int i = 0; i < order; i++) {
                    real[i] = 0;
                    imaginary[i] = 0;
                    for (int j = 0; j <= i; j++) {
                        double a = normals[2 * j][y * region.width + x];
                        double b = normals[2 * j + 1][y * region.width + x];
                        real[i] += root.real[i][j] * a - root.imaginary[i][j] * b;
                        imaginary[i] += root.real[i][j] * b + root.imaginary[i][j] * a;
                    }
                }
                Arrays.fill(matrix, 0);
                truth.kind.addProduct(real, imaginary, 0.5 / looks, matrix);
            };
        });
    }
}
