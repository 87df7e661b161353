package org.speckless.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.speckless.image.Hyperstack;
import org.speckless.image.matrix.MatrixKind;

/** A picture of polarimetric matrices, one element to a picture. */
public record Matrices(MatrixKind kind, List<Picture> elements) {
    /** The options are simulate's. */
    public static Matrices drawn(MatrixKind kind, String options) {
        return new Matrices(kind, Run.scenes("matrix=" + kind + " " + options));
    }

    public static Matrices read(MatrixKind kind, Path path) {
        Stored stored = Stored.read(path);
        return new Matrices(
                kind, IntStream.range(0, kind.elements).mapToObj(stored::value).toList());
    }

    public Hyperstack bands() {
        return Picture.bands(String.join(" ", kind.names()), elements.toArray(Picture[]::new));
    }

    public Matrices through(String command, String options) {
        return new Matrices(kind, new Run(command, options).on(bands()));
    }

    public Matrices map(UnaryOperator<Picture> change) {
        return new Matrices(kind, elements.stream().map(change).toList());
    }

    public double[] at(int x, int y) {
        return elements.stream().mapToDouble(element -> element.at(x, y)).toArray();
    }

    public Picture power(int i) {
        return elements.get(kind.at(i, i));
    }

    public Picture of(Picture.Formula formula) {
        return Picture.of(elements.get(0).width(), elements.get(0).height(), formula);
    }

    public Picture span() {
        return of((x, y) -> IntStream.range(0, kind.order)
                .mapToDouble(i -> power(i).at(x, y))
                .sum());
    }

    /** Over the trace. A Hermitian A + iB has the eigenvalues of the real [A, −B; B, A]. */
    public Picture leastEigenvalue() {
        int n = kind.order;
        Picture span = span();
        return of((x, y) -> {
            if (!(span.at(x, y) > 0)) {
                return DoubleStream.of(at(x, y)).anyMatch(value -> Math.abs(value) > 0) && !Float.isNaN(span.at(x, y))
                        ? -1
                        : 0;
            }
            double[] matrix = DoubleStream.of(at(x, y))
                    .map(value -> value / span.at(x, y))
                    .toArray();
            double[][] real = new double[2 * n][2 * n];
            for (int i = 0; i < 2 * n; i++) {
                for (int j = 0; j < 2 * n; j++) {
                    real[i][j] = i / n == j / n
                            ? kind.real(matrix, i % n, j % n)
                            : (i / n - j / n) * kind.imaginary(matrix, i % n, j % n);
                }
            }
            return DoubleStream.of(matrix).anyMatch(Double::isNaN)
                    ? 0
                    : DoubleStream.of(new EigenDecomposition(MatrixUtils.createRealMatrix(real)).getRealEigenvalues())
                            .min()
                            .orElseThrow();
        });
    }

    /** The root mean square, in dB, eight pixels in. */
    public double diagonalError(Matrices truth) {
        return Math.sqrt(IntStream.range(0, kind.order)
                .mapToDouble(i -> Math.pow(
                        power(i).decibels()
                                .inset(8)
                                .rmsError(truth.power(i).decibels().inset(8)),
                        2))
                .average()
                .orElseThrow());
    }

    /** The same, of the complex correlations. */
    public double correlationError(Matrices truth) {
        double squares = 0;
        for (int i = 0; i < kind.order; i++) {
            for (int j = i + 1; j < kind.order; j++) {
                for (int part = 0; part < 2; part++) {
                    squares += Math.pow(correlation(i, j, part).rmsError(truth.correlation(i, j, part)), 2);
                }
            }
        }
        return Math.sqrt(2 * squares / (kind.elements - kind.order));
    }

    private Picture correlation(int i, int j, int part) {
        return of((x, y) -> elements.get(kind.at(i, j) + part).at(x, y)
                        / Math.sqrt((double) power(i).at(x, y) * power(j).at(x, y)))
                .inset(8);
    }

    public void assertCloseTo(Matrices expected, double shareOfSpan) {
        Picture span = expected.span();
        for (int e = 0; e < kind.elements; e++) {
            Picture own = elements.get(e);
            Picture other = expected.elements.get(e);
            of((x, y) -> (own.at(x, y) - other.at(x, y)) / span.at(x, y))
                    .assertCloseTo(span.map(value -> 0 * value), 0, shareOfSpan);
        }
    }
}
