package org.speckless.filter.stripe.offsets;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;

/** The lines of one scan, walked in order with a few of them in memory. */
public final class Lines {
    private static final int PIXELS_AT_ONCE = 1 << 18;

    private final Plane plane;
    private final Job job;

    public Lines(Plane plane, Job job) {
        this.plane = plane;
        this.job = job;
    }

    /** Several threads call it at once. */
    @FunctionalInterface
    interface Visitor {
        void visit(int index, float[] line);
    }

    public Plane plane() {
        return plane;
    }

    int count() {
        return plane.bounds().height;
    }

    int length() {
        return plane.bounds().width;
    }

    float[] line(int index) {
        return plane.read(new Region(0, index, length(), 1)).row(0);
    }

    void forEach(Visitor visitor) {
        forEachBatch(batch -> {
            Tile tile = plane.read(batch);
            for (int i = 0; i < batch.height; i++) {
                visitor.visit(batch.y + i, tile.row(i));
            }
        });
    }

    void forEachBatch(Consumer<Region> action) {
        List<Region> batches = plane.bounds().cut(length(), Math.max(8, Math.min(128, PIXELS_AT_ONCE / length())));
        job.inParallel(batches.size(), i -> action.accept(batches.get(i)));
    }

    /** The lines with at least this many valid pixels. */
    int[] usable(int fewest) {
        boolean[] usable = new boolean[count()];
        forEach((index, line) -> usable[index] = IntStream.range(0, line.length)
                        .filter(x -> !Float.isNaN(line[x]))
                        .limit(fewest)
                        .count()
                == fewest);
        return IntStream.range(0, usable.length).filter(index -> usable[index]).toArray();
    }

    /** The same lines, computed now and kept until the plane is done. */
    public Lines stored() {
        return new Lines(stored(sink -> forEachBatch(batch -> sink.accept(plane.read(batch)))), job);
    }

    /** A plane of this size, from the tiles that the work gives. */
    Plane stored(Consumer<Consumer<Tile>> work) {
        Scratch scratch = job.scratch.take(plane.bounds());
        job.afterPlane(scratch::close);
        work.accept(scratch::write);
        return scratch.plane();
    }

    Lines part(int from, int length) {
        return new Lines(plane.crop(new Region(from, 0, length, count())), job);
    }

    Lines less(Correction correction) {
        return new Lines(
                plane.then(tile -> {
                    for (int y = 0; y < tile.height(); y++) {
                        for (int x = 0; x < tile.width(); x++) {
                            tile.row(y)[x] =
                                    (float) (tile.row(y)[x] - correction.at(tile.region().y + y, tile.region().x + x));
                        }
                    }
                }),
                job);
    }

    /** For each pair of neighbours among the given lines. */
    Steps steps(int[] lines) {
        return steps(lines, IntStream.range(0, length()).toArray());
    }

    Steps steps(int[] lines, int[] positions) {
        Steps steps = new Steps(lines.length - 1);
        int batch = Math.max(16, PIXELS_AT_ONCE / length() / 4);
        job.inParallel((lines.length - 2) / batch + 1, b -> {
            double[] work = new double[length()];
            float[] before = line(lines[b * batch]);
            for (int i = b * batch; i < Math.min(lines.length - 1, (b + 1) * batch); i++) {
                float[] after = line(lines[i + 1]);
                steps.measure(i, before, after, positions, work);
                before = after;
            }
        });
        return steps;
    }
}
