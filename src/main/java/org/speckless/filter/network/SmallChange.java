package org.speckless.filter.network;

import java.util.concurrent.atomic.LongAdder;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;

/** Tells the user when a picture that seemed noisy comes back nearly as it was. */
final class SmallChange {
    /** Pixels this far apart differ by their noise, even where it is coarse. */
    private static final int LAG = 8;
    /** A pixel has changed if it moved by this share of that difference. */
    private static final float MOVED = 0.2f;
    /** Removing all the noise changes four pixels in five, and removing a sixth of it this share. */
    private static final double FEW = 0.3;

    private static final int ROW_STEP = 4;

    private SmallChange() {}

    /** The same result, which is compared with the input as it is computed. */
    static Plane watched(Plane result, Plane input, Job job) {
        LongAdder uneven = new LongAdder();
        LongAdder changed = new LongAdder();
        job.afterPlane(() -> {
            if (changed.sum() < FEW * uneven.sum()) {
                job.notes.ofPlane(
                        Kind.DOUBT.of(
                                "little-changed",
                                "The result differs little from the input. If noise is left, check scale, or try strength=2 or method=patches."));
            }
        });
        return result.then(after -> {
            Tile before = input.read(after.region());
            for (int y = Math.floorMod(-after.region().y, ROW_STEP); y < after.height(); y += ROW_STEP) {
                count(before.row(y), after.row(y), after.width(), uneven, changed);
            }
        });
    }

    private static void count(float[] before, float[] after, int n, LongAdder uneven, LongAdder changed) {
        int differing = 0;
        int moved = 0;
        for (int x = LAG; x < n; x++) {
            float difference = Math.abs(before[x] - before[x - LAG]);
            differing += difference > 0 ? 1 : 0;
            moved += difference > 0 && Math.abs(after[x] - before[x]) > MOVED * difference ? 1 : 0;
        }
        uneven.add(differing);
        changed.add(moved);
    }
}
