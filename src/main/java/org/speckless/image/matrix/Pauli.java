package org.speckless.image.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;

/** The usual colour picture of matrices: double bounce red, volume green and surface blue. */
public final class Pauli {
    /** A colour is full at this many times its mean amplitude. */
    private static final double FULL = 2.5;

    /** For each colour, the weights of the elements in its power. */
    private final double[][] weights;

    private final double[] gains = new double[3];
    private final String caption;

    /** With the colours balanced on this picture. Two channels have no Pauli basis, and show as magenta and green. */
    public Pauli(MatrixPlane model, Job job) {
        MatrixKind kind = model.kind;
        boolean changes = kind == MatrixKind.C3 || kind == MatrixKind.C4;
        MatrixKind shown = changes ? MatrixKind.T3 : kind;
        int[] diagonal = shown.diagonal();
        int[] elements = kind.order > 2 ? new int[] {diagonal[1], diagonal[2], 0} : new int[] {0, diagonal[1], 0};
        weights = IntStream.of(elements)
                .mapToObj(element -> changes
                        ? shown.fromElementsOf(kind)[element]
                        : IntStream.range(0, kind.elements)
                                .mapToDouble(e -> e == element ? 1 : 0)
                                .toArray())
                .toArray(double[][]::new);
        Arrays.setAll(
                gains,
                colour -> 255
                        / FULL
                        / DoubleStream.of(Survey.sparse(amplitude(model, colour), job)
                                        .finiteValues())
                                .filter(value -> value > 0)
                                .average()
                                .orElse(1));
        List<String> names = shown.names();
        caption = (kind.order > 2 ? "Pauli colours: " : "Colours: ") + names.get(elements[0]) + " red, "
                + names.get(elements[1]) + " green, " + names.get(elements[2]) + " blue";
    }

    public String caption() {
        return caption;
    }

    /** Red, green or blue, from 0 to 255, of a picture of the model's kind. */
    public Plane colour(MatrixPlane matrices, int colour) {
        return amplitude(matrices, colour).map(value -> Math.min(255, gains[colour] * value));
    }

    /** Row after row, as 0xRRGGBB. Missing pixels are black. */
    public int[] rgb(MatrixPlane matrices, Region region) {
        Tile[] tiles = matrices.read(region);
        MatrixPlane held = new MatrixPlane(matrices.kind, matrices.bounds, 0, unused -> tiles);
        int[] pixels = new int[region.width * region.height];
        for (int colour = 0; colour < gains.length; colour++) {
            float[] levels = colour(held, colour).read(region).flat();
            Arrays.setAll(pixels, i -> pixels[i] << Byte.SIZE | Math.round(levels[i]));
        }
        return pixels;
    }

    private Plane amplitude(MatrixPlane matrices, int colour) {
        return matrices.combined(weights[colour]).atLeast(0).sqrt();
    }
}
