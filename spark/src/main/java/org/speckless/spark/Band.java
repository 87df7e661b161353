package org.speckless.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.speckless.cli.FileRun;
import org.speckless.cli.Piece;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Axes;
import org.speckless.io.Opening;

/** One task's share of a result: the same rows of a run of planes. */
final class Band implements Serializable {
    private static final long serialVersionUID = 1;

    private final int top;
    private final int height;
    private final int firstPlane;
    private final int planes;

    Band(Region rows, int firstPlane, int planes) {
        top = rows.y;
        height = rows.height;
        this.firstPlane = firstPlane;
        this.planes = planes;
    }

    /** The pixels wait on disk if they are many. The first parcel also has the findings. */
    Iterator<Parcel> render(FileRun run, Piece piece, Storage storage, Patches patches, int rowsInParcel) {
        try (Opening opening = run.opening()) {
            Job job = new Job(TaskMonitor.threads(), new TaskMonitor(note -> {}));
            Hyperstack result = FileRun.together(run.results(
                            piece, patches.replaying(run.sources(piece, storage::locate, opening)), job, opening))
                    .joined();
            Region rows = new Region(0, top, result.bounds().width, height);
            Scratch done = Scratch.oneOf(
                    8 * rows.area() * planes, new Region(0, 0, rows.width, Math.multiplyExact(height, planes)));
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> done.close());
            job.render(
                    planes == result.axes().planes()
                            ? result
                            : result.withPlanes(new Axes(1, 1, planes), i -> result.plane(firstPlane + i)),
                    rows,
                    (plane, tile) -> done.write(tile.shifted(0, plane * height - top)));
            opening.notes().forEach(job.notes::aboutFile);
            List<Region> parts = rows.cut(rows.width, rowsInParcel);
            return IntStream.range(0, planes * parts.size())
                    .mapToObj(i -> {
                        int plane = i / parts.size();
                        Region part = parts.get(i % parts.size());
                        return new Parcel(
                                firstPlane + plane,
                                part.y,
                                done.plane().read(part.shifted(0, plane * height - top)),
                                i == 0 ? job.notes.ofWhole() : Collections.emptyList());
                    })
                    .iterator();
        }
    }
}
