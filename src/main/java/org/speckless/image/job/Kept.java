package org.speckless.image.job;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;

/** One plane of a recursive filter's state. Its next value may be computed from the present one. */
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
        return take(job.store(plane));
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
