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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Axes;
import org.speckless.image.Hyperstack;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;

/** One run of a filter: its threads, tiles, scratch planes, notes, progress and cancellation. */
public final class Job {
    /** Long enough for vector loops to pay, short enough for a kernel's rows to stay in cache. */
    private static final int TILE_WIDTH = 512;

    private static final int TILE_HEIGHT = 128;

    private final int threads;
    private final Monitor monitor;
    private final Tiling tiling;
    private final ScratchSpace space;
    private final Progress progress;
    private final Notes notes;
    private final List<Runnable> afterPlane = new ArrayList<>();
    private Thread owner = Thread.currentThread();
    /** What is being rendered, and the bounds that it lies in. */
    private @Nullable Region wanted;

    private Region whole = new Region(0, 0, 1, 1);

    /** With 0 threads, uses every core. Interrupting the calling thread cancels the job. */
    public Job(int threads, Monitor monitor) {
        this(threads, monitor, TILE_WIDTH, TILE_HEIGHT, Runtime.getRuntime().maxMemory() / 3);
    }

    /** Scratch planes beyond the given number of bytes go to temporary files. */
    public Job(int threads, Monitor monitor, int tileWidth, int tileHeight, long scratchBytes) {
        this.threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        this.monitor = monitor;
        tiling = new Tiling(tileWidth, tileHeight, this.threads);
        space = new ScratchSpace(scratchBytes);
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
            public void note(String sentence) {}

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        });
    }

    /** Computes a region of every plane. */
    public void render(Hyperstack image, Region region, TileSink sink) {
        want(region, image.bounds());
        forEachPlane(image.axes(), index -> {
            Plane plane = image.plane(index);
            progress.startLastPass();
            sweep(plane, region, tile -> sink.accept(index, tile));
        });
    }

    /** Says how much of the planes will be read, so that no more of them is stored on the way. */
    public void want(Region region, Region bounds) {
        wanted = region;
        whole = bounds;
    }

    public void forEachPlane(Axes axes, IntConsumer work) {
        owner = Thread.currentThread();
        try {
            for (int index = 0; index < axes.planes(); index++) {
                notes.startPlane(axes, index);
                progress.startPlane(index, axes.planes());
                work.accept(index);
                progress.endPlane();
                afterPlane.forEach(Runnable::run);
                afterPlane.clear();
            }
            checkCancelled();
            notes.finish();
        } finally {
            space.closeFiles();
        }
    }

    /** Announces the sweeps and stores that come before the current plane's last, for the progress bar. */
    public void expectPasses(int passes) {
        progress.expect(passes);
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

    public Scratch scratch(Region region) {
        return space.take(region);
    }

    /** Computes a whole plane now. */
    public Scratch store(Plane plane) {
        return store(plane, plane.bounds());
    }

    /** Computes now what is being rendered and a margin around it; a preview then pays only for what it shows. */
    public Scratch storeAround(Plane plane, int margin) {
        Region bounds = plane.bounds();
        return store(
                plane,
                wanted == null
                        ? bounds
                        : wanted.scaled(whole, bounds).grown(margin).overlap(bounds));
    }

    /** The same plane, computed once however often the current plane reads it. */
    public Plane cached(Plane plane, int margin) {
        Scratch scratch = storeAround(plane, margin);
        afterPlane(scratch::close);
        return scratch.before(plane);
    }

    private Scratch store(Plane plane, Region region) {
        Scratch scratch = scratch(region);
        sweep(plane, region, scratch::write);
        return scratch;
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

    /** Tells the user something about the current plane. */
    public void note(String sentence) {
        notes.ofPlane(sentence);
    }

    /** Leaves out the step's notes about the current plane, for a filter that gives one summary. */
    public <T> T quietly(Supplier<T> step) {
        return notes.muting(step);
    }

    /** Tells the user about the current channel when all planes are done, in place of any earlier summary of it. */
    public void summarise(String sentence) {
        notes.summarise(sentence);
    }

    /** Tells the user when all planes are done, if the counts are not all 0, with their sum in place of the #. */
    public void tally(String sentence, long count) {
        if (count > 0) {
            count(sentence, count);
        }
    }

    /** The same, even if the sum is 0. */
    public void count(String sentence, long count) {
        notes.tally(sentence, count);
    }

    /** What this job has counted, and said once. */
    public Map<String, Long> findings() {
        return notes.findings();
    }

    /** Takes over the findings of a job that rendered a part of the image elsewhere. */
    public void add(Map<String, Long> findings) {
        notes.add(findings);
    }

    /** Tells the user something that would be the same for most planes. */
    public void noteOnce(String sentence) {
        notes.once(sentence);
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
