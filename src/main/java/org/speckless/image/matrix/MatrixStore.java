package org.speckless.image.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;

/** Keeps the latest picture of matrices, since its elements are computed together but rendered one after another. */
final class MatrixStore {
    private final Job job;
    private final List<Scratch> scratches = new ArrayList<>();
    private final List<Plane> elements = new ArrayList<>();
    private @Nullable MatrixLayout held;

    MatrixStore(Job job) {
        this.job = job;
    }

    Plane element(MatrixLayout layout, int element, Supplier<MatrixPlane> filtered) {
        if (!layout.equals(held) || scratches.stream().anyMatch(Scratch::isClosed)) {
            scratches.forEach(Scratch::close);
            scratches.clear();
            elements.clear();
            job.progress.spanPlanes(layout.kind.elements);
            store(filtered.get());
            held = layout;
        }
        return elements.get(element);
    }

    private void store(MatrixPlane matrices) {
        Region wanted = job.scratch.wantedOf(matrices.bounds, 0);
        for (int e = 0; e < matrices.kind.elements; e++) {
            scratches.add(job.scratch.take(wanted));
            elements.add(scratches.get(e).before(matrices.element(e)));
        }
        Plane writing = matrices.derived(tiles -> {
            IntStream.range(0, tiles.length).forEach(e -> scratches.get(e).write(tiles[e]));
            return tiles[0];
        });
        job.progress.expectPasses(1);
        job.sweep(writing, wanted, tile -> {});
    }
}
