package org.speckless.image.job;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;

/** The latest state of a recursive or iterated filter, which frees the one before it. Its next value may be computed from the present one. */
public final class Kept {
    private final Job job;
    private @Nullable Scratch scratch;

    public Kept(Job job) {
        this.job = job;
    }

    public boolean isEmpty() {
        return scratch == null;
    }

    public Plane get() {
        return Objects.requireNonNull(scratch).plane();
    }

    /** Computes the plane now, and returns it as stored. */
    public Plane set(Plane plane) {
        return take(job.scratch.store(plane));
    }

    /**
     * The same for one pass over the current plane: only what is being rendered is computed now, with the margin that
     * the passes still to come will reach.
     */
    public Plane setAround(Plane plane, int margin) {
        Scratch next = job.scratch.storeAround(plane, margin);
        job.afterPlane(next::close);
        take(next);
        return next.before(plane);
    }

    public Plane take(Scratch next) {
        clear();
        scratch = next;
        return next.plane();
    }

    public void clear() {
        if (scratch != null) {
            scratch.close();
        }
        scratch = null;
    }
}
