package org.speckless.image.matrix;

import java.util.List;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Job;

/** Derives one picture of matrices from another. */
@FunctionalInterface
public interface MatrixFilter {
    /** Leaves the matrices as they are. */
    MatrixFilter COPY = (input, layout, job) -> input;

    /** The layout says which planes of its image the input is. */
    MatrixPlane apply(MatrixPlane input, MatrixLayout layout, Job job);

    /** The image with every matrix filtered, and its other planes as they are. Missing pixels arrive as NaN. */
    default Hyperstack onEach(Hyperstack image, Job job) {
        List<MatrixLayout> layouts = MatrixLayout.in(image.description());
        MatrixStore store = new MatrixStore(job);
        return image.withPlanes(MatrixLayout.withScales(image.description()), index -> {
            for (MatrixLayout layout : layouts) {
                if (layout.elementAt(index) >= 0) {
                    return image.type()
                            .fromUnits(store.element(
                                    layout,
                                    layout.elementAt(index),
                                    () -> apply(MatrixPlane.of(image, layout), layout, job)));
                }
            }
            return image.plane(index);
        });
    }
}
