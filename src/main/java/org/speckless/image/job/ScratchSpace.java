package org.speckless.image.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;

/** Keeps a job's intermediate planes: in memory up to a budget, then in one temporary file. */
public final class ScratchSpace {
    private final Job job;
    private final ScratchFile file = new ScratchFile();
    private final Set<Scratch> onDisk = new HashSet<>();
    private long freeBytes;
    /** What is being rendered, and the bounds that it lies in. */
    private @Nullable Region wanted;

    private Region whole = new Region(0, 0, 1, 1);

    ScratchSpace(Job job, long budget) {
        this.job = job;
        freeBytes = budget;
    }

    /** Says how much of the planes will be read, so that no more of them is stored on the way. */
    public void want(Region region, Region bounds) {
        wanted = region;
        whole = bounds;
    }

    public Scratch take(Region region) {
        long bytes = Float.BYTES * region.area();
        if (bytes <= freeBytes) {
            freeBytes -= bytes;
            return new Scratch(region, null, closed -> freeBytes += bytes);
        }
        Scratch scratch = new Scratch(region, file, onDisk::remove);
        onDisk.add(scratch);
        return scratch;
    }

    /** Computes a whole plane now. */
    public Scratch store(Plane plane) {
        return store(plane, plane.bounds());
    }

    /** Computes now what is being rendered and a margin around it; a preview then pays only for what it shows. */
    public Scratch storeAround(Plane plane, int margin) {
        return store(plane, wantedOf(plane.bounds(), margin));
    }

    /** The part of a plane that is being rendered, with a margin. */
    public Region wantedOf(Region bounds, int margin) {
        return wanted == null
                ? bounds
                : wanted.scaled(whole, bounds).grown(margin).overlap(bounds);
    }

    /** The same plane, computed once however often the current plane reads it. */
    public Plane cached(Plane plane, int margin) {
        return new Kept(job).setAround(plane, margin);
    }

    private Scratch store(Plane plane, Region region) {
        Scratch scratch = take(region);
        job.sweep(plane, region, scratch::write);
        return scratch;
    }

    void closeFile() {
        new ArrayList<>(onDisk).forEach(Scratch::close);
        file.close();
    }
}
