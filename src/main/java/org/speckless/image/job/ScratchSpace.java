package org.speckless.image.job;

import java.util.ArrayList;
import java.util.List;
import org.speckless.image.Region;

/** Hands out scratch planes: in memory up to a budget, then on disk. */
final class ScratchSpace {
    private final List<Scratch> files = new ArrayList<>();
    private long freeBytes;

    ScratchSpace(long budget) {
        freeBytes = budget;
    }

    Scratch take(Region region) {
        long bytes = Float.BYTES * region.area();
        if (bytes <= freeBytes) {
            freeBytes -= bytes;
            return new Scratch(region, true, () -> freeBytes += bytes);
        }
        Scratch file = new Scratch(region, false, () -> {});
        files.add(file);
        return file;
    }

    void closeFiles() {
        files.forEach(Scratch::close);
        files.clear();
    }
}
