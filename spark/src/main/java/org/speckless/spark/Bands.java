package org.speckless.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.speckless.cli.FileRun;
import org.speckless.cli.Piece;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.TileSink;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.meta.Axes;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import scala.Tuple2;

/** Shares out one large image or series: the driver surveys it, tasks filter bands, and the driver writes the file. */
final class Bands {
    /** In fewer pixels a plane, the survey is most of the reading. */
    private static final long SMALLEST_PLANE = 1 << 23;

    /** Thinner bands would be mostly halo. */
    private static final int FEWEST_ROWS = 512;

    /** Pixels for one task, and for the driver to hold at once. */
    private static final long MOST_IN_TASK = 1 << 26;

    private static final long MOST_AT_DRIVER = 1 << 23;

    private final FileRun run;
    private final Piece piece;
    private final Storage storage;
    private final Patches patches = new Patches();

    Bands(FileRun run, Piece piece, Storage storage) {
        this.run = run;
        this.piece = piece;
        this.storage = storage;
    }

    /** Why the work cannot be shared out, or null. A filter shows by what it reads for one pixel whether it can. */
    @Nullable
    String obstacle() {
        try (Opening opening = run.opening()) {
            List<Raster> sources = run.sources(piece, storage::locate, opening);
            if (sources.get(0).stored.bounds().area() < SMALLEST_PLANE) {
                return "The image has under 8 megapixels a plane";
            }
            Job job = new Job(run.threads(), note -> {});
            Hyperstack result = FileRun.together(run.results(piece, patches.recording(sources, 0.75), job, opening))
                    .joined();
            job.render(
                    result.withPlanes(Axes.ONE_PLANE, result::plane),
                    result.bounds().middle(1),
                    (plane, tile) -> {});
            return null;
        } catch (Patches.TooMuch e) {
            return run.words().get(0) + " needs the whole image for each pixel, and cannot be split";
        }
    }

    void run(JavaSparkContext context, Monitor monitor) {
        run.run(piece, storage::locate, monitor, run.threads(), new FileRun.Rendering() {
            @Override
            public List<Raster> watched(List<Raster> sources) {
                return patches.recording(sources, Double.POSITIVE_INFINITY);
            }

            @Override
            public void render(Hyperstack result, Job job, TileSink sink) {
                job.scratch.want(result.bounds().middle(1), result.bounds());
                int last = result.axes().planes() - 1;
                job.forEachPlane(result.description(), index -> {
                    result.plane(index);
                    if (index == last) {
                        parcels(context, result).forEachRemaining(parcel -> {
                            job.notes.add(parcel.findings);
                            sink.accept(parcel.plane, parcel.rows(result.bounds().width));
                        });
                    }
                });
            }
        });
    }

    /** In the order of the file. */
    private Iterator<Parcel> parcels(JavaSparkContext context, Hyperstack result) {
        Region bounds = result.bounds();
        int rowsInParcel = (int) Math.max(1, MOST_AT_DRIVER / 8 / bounds.width);
        List<Band> bands = bands(result, context.defaultParallelism());
        List<String> words = new ArrayList<>(run.words());
        Piece files = piece;
        Broadcast<Storage> where = context.broadcast(storage);
        Broadcast<Patches> surveyed = context.broadcast(patches);
        long height = bounds.height;
        return context.parallelize(bands, bands.size())
                .flatMap(band -> band.render(FileRun.of(words), files, where.value(), surveyed.value(), rowsInParcel))
                .mapToPair(parcel -> new Tuple2<>(parcel.plane * height + parcel.top, parcel))
                .repartitionAndSortWithinPartitions(
                        new ByRows(height * result.axes().planes(), 8L * rowsInParcel))
                .values()
                .toLocalIterator();
    }

    /** The dates of a series stay together; other planes need not. */
    private List<Band> bands(Hyperstack result, int cores) {
        Region bounds = result.bounds();
        int together = run.isSeries() ? result.axes().planes() : result.axes().channels;
        int groups = result.axes().planes() / together;
        long rows = Math.min(MOST_IN_TASK / bounds.width / together, (long) bounds.height * groups / (2L * cores) + 1);
        List<Band> bands = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            for (Region band : bounds.cut(bounds.width, (int) Math.min(bounds.height, Math.max(FEWEST_ROWS, rows)))) {
                bands.add(new Band(band, group * together, together));
            }
        }
        return bands;
    }

    /** The rows of all planes, counted on, in runs of one length. */
    private static final class ByRows extends Partitioner {
        private static final long serialVersionUID = 1;

        private final long rows;
        private final long each;

        ByRows(long rows, long each) {
            this.rows = rows;
            this.each = each;
        }

        @Override
        public int numPartitions() {
            return Math.toIntExact((rows + each - 1) / each);
        }

        @Override
        public int getPartition(Object row) {
            return (int) ((Long) row / each);
        }
    }
}
