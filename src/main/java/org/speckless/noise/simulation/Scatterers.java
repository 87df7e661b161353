package org.speckless.noise.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Axes;

/** Gives a drawn picture a polarimetry: dark ground scatters like a surface, brighter like a canopy, the brightest like a wall. */
public final class Scatterers {
    /** The T3 of each, with a span of 1. */
    private static final double[] SURFACE = {0.86, -0.24, 0.04, 0, 0, 0.11, 0, 0, 0.03};

    private static final double[] VOLUME = {0.5, 0, 0, 0, 0, 0.25, 0, 0, 0.25};
    private static final double[] DOUBLE_BOUNCE = {0.14, 0.2, -0.16, 0.02, 0, 0.8, 0.12, 0.03, 0.06};

    private Scatterers() {}

    /** Matrices whose T3 has the picture as its span. Ground of the usual level is half surface, half canopy. */
    public static Hyperstack of(Plane span, double usual, MatrixKind kind) {
        MatrixPlane coherency = MatrixPlane.of(MatrixKind.T3, element -> span, false)
                .mapped(region -> (matrix, x, y) -> {
                    double power = matrix[0];
                    double surface = 1 / (1 + Math.pow(power / usual, 3));
                    double wall = 1 / (1 + Math.pow(2 * usual / power, 6));
                    Arrays.setAll(
                            matrix,
                            e -> power
                                    * ((1 - wall) * (surface * SURFACE[e] + (1 - surface) * VOLUME[e])
                                            + wall * DOUBLE_BOUNCE[e]));
                });
        MatrixPlane matrices = coherency.as(kind == MatrixKind.T3 ? kind : MatrixKind.C3);
        // C2 is that of HH and HV, which C3 holds times the root of 2.
        IntFunction<Plane> planes = kind == MatrixKind.C2
                ? e -> matrices.element(e < 3 ? e : MatrixKind.C3.at(1, 1))
                        .times(e == 0 ? 1 : e < 3 ? Math.sqrt(0.5) : 0.5)
                : matrices::element;
        Hyperstack image = new Hyperstack(
                span.bounds().width, span.bounds().height, new Axes(kind.elements, 1, 1), SampleType.FLOAT, planes);
        return image.withDescription(MatrixLayout.named(image.description(), kind));
    }
}
