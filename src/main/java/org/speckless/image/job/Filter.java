package org.speckless.image.job;

import org.speckless.image.Hyperstack;
import org.speckless.image.Kernel;
import org.speckless.image.MissingPixels;

/** Derives one image from another. Missing pixels arrive as NaN and must leave as NaN. */
@FunctionalInterface
public interface Filter {
    Hyperstack apply(Hyperstack image, Job job);

    /** For an image with its own marks for missing pixels, which the result gets back. */
    default Hyperstack aroundMissing(Hyperstack image, Job job) {
        return MissingPixels.restored(apply(MissingPixels.hidden(image), job), image);
    }

    /** A filter that needs no survey: one kernel on every plane. */
    static Filter windowed(int size, Kernel kernel) {
        return (image, job) -> image.map(plane -> plane.windowed(size, kernel));
    }
}
