package org.speckless.image.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.speckless.image.Hyperstack;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;

/** One run of a filter: it computes planes a tile at a time on several threads, until it is cancelled. */
public final class Job {
    /** Long enough for vector loops to pay, short enough for a kernel's rows to stay in cache. */
    private static final int TILE_WIDTH = 512;

    private static final int TILE_HEIGHT = 128;

    public final Notes notes;
    public final Progress progress;
    public final ScratchSpace scratch;

    private final int threads;
    private final Monitor monitor;
    private final Tiling tiling;

    private final List<Runnable> afterPlane = new ArrayList<>();
    private Thread owner = Thread.currentThread();

    /** With 0 threads, uses every core. Interrupting the calling thread cancels the job. */
    public Job(int threads, Monitor monitor) {
        this(threads, monitor, TILE_WIDTH, TILE_HEIGHT, Runtime.getRuntime().maxMemory() / 3);
    }

    /** Scratch planes beyond the given number of bytes go to temporary files. */
    public Job(int threads, Monitor monitor, int tileWidth, int tileHeight, long scratchBytes) {
        this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        this.monitor = monitor;
        tiling = new Tiling(tileWidth, tileHeight, this.threads);
        scratch = new ScratchSpace(this, scratchBytes);
        progress = new Progress(monitor);
        notes = new Notes(monitor);
    }

    /** For state that must outlive one rendering, which temporary files do not. */
    public static Job inMemory(int threads, Monitor monitor) {
        return new Job(threads, monitor, TILE_WIDTH, TILE_HEIGHT, Long.MAX_VALUE);
    }

    /** A job within this one, which says nothing and is cancelled with it. */
    public Job quietChild() {
        return new Job(threads, new Monitor() {
            @Override
            public void note(Finding finding) {}

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        });
    }

    /** Computes a region of every plane. */
    public void render(Hyperstack image, Region region, TileSink sink) {
        scratch.want(region, image.bounds());
        forEachPlane(image.description(), index -> {
            Plane plane = image.plane(index);
            progress.startLastPass();
            sweep(plane, region, tile -> sink.accept(index, tile));
        });
    }

    public void forEachPlane(Description image, IntConsumer work) {
        Axes axes = image.axes;
        owner = Thread.currentThread();
        try {
            for (int index = 0; index < axes.planes(); index++) {
                notes.startPlane(image, index);
                progress.startPlane(index, axes.planes());
                work.accept(index);
                progress.endPlane();
                afterPlane.forEach(Runnable::run);
                afterPlane.clear();
            }
            checkCancelled();
            notes.finish();
        } finally {
            scratch.closeFile();
        }
    }

    /** Hands every tile of a region to the consumer, from several threads. */
    public void sweep(Plane plane, Region region, Consumer<Tile> consumer) {
        List<Region> tiles = tiles(region, plane.reach());
        Queue<Tile> spare = new ConcurrentLinkedQueue<>();
        pass(tiles.size(), i -> {
            Tile tile = spare.poll();
            if (tile == null) {
                tile = new Tile(tiles.get(i));
            }
            tile.moveTo(tiles.get(i));
            plane.fill(tile);
            consumer.accept(tile);
            spare.add(tile);
        });
    }

    /** Like inParallel, and counts as one pass of the progress bar. */
    public void pass(int tasks, IntConsumer task) {
        progress.startPass(tasks);
        inParallel(tasks, i -> {
            task.accept(i);
            progress.endTask();
        });
        progress.endPass();
    }

    /** A kernel that takes seconds over one tile says what share of it was just done, and may be cancelled here. */
    public void advance(double share) {
        checkCancelled();
        progress.advance(share);
    }

    /** One result for each patch of a fixed grid, in order, so that sums over them never depend on the tiling. */
    public <T> List<T> gather(Plane plane, int halo, Function<PaddedTile, T> measure) {
        List<Region> patches = plane.bounds().cut(TILE_WIDTH, TILE_HEIGHT);
        Map<Integer, T> results = new java.util.concurrent.ConcurrentSkipListMap<>();
        inParallel(patches.size(), i -> results.put(i, measure.apply(plane.readPadded(patches.get(i), halo))));
        return new ArrayList<>(results.values());
    }

    /** For work that reads that far beyond each. */
    public List<Region> tiles(Region region, int reach) {
        return tiling.cut(region, reach);
    }

    public void inParallel(int tasks, IntConsumer task) {
        Workers.run(threads, tasks, i -> {
            checkCancelled();
            task.accept(i);
        });
    }

    /** A kernel that can take seconds over one tile calls this on every row. */
    public void checkCancelled() {
        if (monitor.isCancelled() || owner.isInterrupted()) {
            throw new CancellationException("Cancelled; nothing was changed.");
        }
    }

    /** Does a part of a plane's work, and then at once what that part left for afterPlane. */
    public void step(Runnable work) {
        int earlier = afterPlane.size();
        work.run();
        List<Runnable> own = afterPlane.subList(earlier, afterPlane.size());
        own.forEach(Runnable::run);
        own.clear();
    }

    /** Runs when the current plane is complete: to report what was counted on the way, or to free a scratch. */
    public void afterPlane(Runnable action) {
        afterPlane.add(action);
    }
}
