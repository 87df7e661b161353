package org.speckless.filter.nonlocal;

import org.speckless.image.Plane;
import org.speckless.image.window.WindowMoments;

/** Pixels that hold no measurement: missing ones, and blank areas such as the outside of an ultrasound fan. */
final class Holes {
    /** Any patch with a valid pixel lies within this window of it. */
    private static final int FAR = 2 * Groups.SIDE - 1;

    private static final int NEAR = 5;

    private Holes() {}

    /** With the mean of the nearest valid pixels in each hole; far inside, where it does not matter, with 1. */
    static Plane filled(Plane holed) {
        return holed.then(tile -> {
            for (int size = NEAR; size <= FAR && tile.hasMissing(); size += FAR - NEAR) {
                WindowMoments windows = WindowMoments.withoutVariance(holed.readPadded(tile.region(), size / 2));
                for (int y = 0; y < tile.height(); y++) {
                    windows.nextRow();
                    float[] row = tile.row(y);
                    for (int x = 0; x < tile.width(); x++) {
                        row[x] = !Float.isNaN(row[x])
                                ? row[x]
                                : size == FAR && windows.count[x] == 0 ? 1 : (float) windows.mean[x];
                    }
                }
            }
        });
    }

    /** 1 in a hole, else 0. */
    static Plane marks(Plane holed) {
        return holed.mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = Float.isNaN(row[x]) ? 1 : 0;
            }
        });
    }
}
