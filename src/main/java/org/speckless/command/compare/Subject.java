package org.speckless.command.compare;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.matrix.Pauli;
import org.speckless.image.meta.Axes;

/** What a comparison looks at: one plane, or the matrix that it belongs to, which is measured by its span and shown in colour. */
final class Subject {
    /** The planes of the input that it is made of. */
    final int[] planes;

    private final @Nullable MatrixKind kind;
    private final @Nullable Pauli pauli;

    /** The image is the region that is shown. */
    Subject(Hyperstack image, int shown, Job job) {
        MatrixLayout layout = MatrixLayout.at(image.description(), shown);
        planes = layout == null
                ? new int[] {shown}
                : IntStream.range(0, layout.kind.elements).map(layout::plane).toArray();
        kind = layout == null ? null : layout.kind;
        pauli = layout == null ? null : new Pauli(MatrixPlane.of(image, layout), job);
    }

    boolean isMatrix() {
        return kind != null;
    }

    /** Its planes alone. A truth may have fewer dates than the input. */
    Hyperstack in(Hyperstack image) {
        return image.picked(
                new Axes(planes.length, 1, 1), i -> planes[i] % image.axes().planes());
    }

    /** From its planes alone. */
    Plane measured(Hyperstack own) {
        return kind == null ? own.plane(0) : matrices(own).span();
    }

    List<Plane> colours(Hyperstack own) {
        return pauli == null
                ? Collections.emptyList()
                : IntStream.range(0, 3)
                        .mapToObj(colour -> pauli.colour(matrices(own), colour))
                        .collect(Collectors.toList());
    }

    private MatrixPlane matrices(Hyperstack own) {
        return MatrixPlane.of(Objects.requireNonNull(kind), MissingPixels.hidden(own)::plane, own.nodata() == 0);
    }
}
