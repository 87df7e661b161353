package org.speckless.image.job;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;

/** Keeps the latest result of an iterated filter, and frees the one before it. */
public final class Passes {
    private final Job job;
    private @Nullable Scratch latest;

    public Passes(Job job) {
        this.job = job;
    }

    /** The same plane, computed now. The margin is how far the passes still to come will reach. */
    public Plane keep(Plane result, int margin) {
        Scratch stored = job.storeAround(result, margin);
        job.afterPlane(stored::close);
        if (latest != null) {
            latest.close();
        }
        latest = stored;
        return stored.before(result);
    }
}
