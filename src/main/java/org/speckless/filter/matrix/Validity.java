package org.speckless.filter.matrix;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.matrix.Cholesky;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;

/** A mean of possible matrices is possible, but real files hold a few that are not. This mends what is left of those. */
public final class Validity {
    /** An eigenvalue may lie this share of the trace below 0. Rounding to floats stays far within it. */
    private static final double TOLERANCE = 5e-6;

    private static final int HALVINGS = 20;

    private static final Finding MENDED = Kind.COUNTED.of(
            "impossible-matrices",
            "The input holds matrices that are physically impossible; weakened the correlations of {count} that were still so after filtering. If they are many, check the bands' order.");

    private Validity() {}

    public static MatrixFilter after(MatrixFilter filter) {
        return (input, layout, job) -> {
            LongAdder count = new LongAdder();
            job.afterPlane(() -> {
                if (count.sum() > 0) {
                    job.notes.tally(MENDED, count.sum());
                }
            });
            return filter.apply(input, layout, job).mapped(region -> {
                Cholesky test = new Cholesky(input.kind);
                return (matrix, x, y) -> {
                    if (!test.factor(matrix, TOLERANCE)) {
                        mend(matrix, input.kind, test);
                        count.increment();
                    }
                };
            });
        };
    }

    /** Shrinks all that is off the diagonal by one factor, no more than is needed. */
    private static void mend(double[] matrix, MatrixKind kind, Cholesky test) {
        double[] given = matrix.clone();
        double possible = 0;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double share = possible + Math.scalb(0.5, -halving);
            shrink(given, share, kind, matrix);
            possible = test.factor(matrix, TOLERANCE) ? share : possible;
        }
        shrink(given, possible, kind, matrix);
    }

    private static void shrink(double[] given, double share, MatrixKind kind, double[] matrix) {
        Arrays.setAll(matrix, e -> share * given[e]);
        for (int i = 0; i < kind.order; i++) {
            matrix[kind.at(i, i)] = Math.max(0, given[kind.at(i, i)]);
        }
    }
}
