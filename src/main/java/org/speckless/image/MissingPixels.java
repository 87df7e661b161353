package org.speckless.image;

import java.util.concurrent.atomic.AtomicBoolean;
import org.speckless.image.rows.Rows;

/** Hides NaN, infinities, the extreme floats and the nodata value from a filter, and puts them back in its result. */
public final class MissingPixels {
    private MissingPixels() {}

    /** The result with the image's own marks where it is NaN, unless it has a nodata value of its own. */
    public static Hyperstack restored(Hyperstack result, Hyperstack image) {
        boolean ownMark = Math.abs(result.nodata() - image.nodata()) > 0;
        float mark = Rows.toFloat(ownMark ? result.nodata() : image.nodata());
        return result.withPlanes(result.axes(), index -> {
            Plane original =
                    ownMark ? Plane.constant(image.bounds(), mark) : image.plane(image.sourceOf(result, index));
            return result.plane(index).then(tile -> restore(tile, original, mark));
        });
    }

    /** With every missing pixel NaN. */
    public static Hyperstack hidden(Hyperstack image) {
        return hidden(image, value -> {});
    }

    /** Tells the listener, from any thread, of a value that looks like a mark but is not known as one. */
    public static Hyperstack hidden(Hyperstack image, java.util.function.DoubleConsumer suspects) {
        float mark = Rows.toFloat(image.nodata());
        AtomicBoolean reported = new AtomicBoolean();
        return image.map(plane -> plane.then(tile -> {
            float suspect = hide(tile, mark);
            if (!Float.isNaN(suspect) && !reported.get() && standsAlone(tile, suspect) && !reported.getAndSet(true)) {
                suspects.accept(suspect);
            }
        }));
    }

    public static Plane hidden(Plane plane, float mark) {
        return plane.then(tile -> hide(tile, mark));
    }

    private static boolean isMissing(float value, float mark) {
        return !(Math.abs(value) <= Rows.LARGEST_VALID) || value == mark;
    }

    private static boolean isPlainlyValid(float min, float max, float mark) {
        return min >= -Rows.LARGEST_VALID && max <= Rows.LARGEST_VALID && !(mark >= min && mark <= max);
    }

    /** Returns a valid value that is of the size of the usual marks, or NaN. */
    private static float hide(Tile tile, float mark) {
        if (!(mark >= 0) && tile.isOrdinary()) {
            return Float.NaN;
        }
        float min = tile.min();
        float max = tile.max();
        if (isPlainlyValid(min, max, mark)) {
            return isUsualMark(min) ? min : isUsualMark(max) ? max : Float.NaN;
        }
        float suspect = Float.NaN;
        int width = tile.width();
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < width; x++) {
                if (isMissing(row[x], mark)) {
                    row[x] = Float.NaN;
                } else if (isUsualMark(row[x])) {
                    suspect = row[x];
                }
            }
        }
        return suspect;
    }

    private static boolean isUsualMark(float value) {
        return value == -999 || value <= -9999 || value >= 1e20f;
    }

    /** Whether every other value is far nearer to 0. */
    private static boolean standsAlone(Tile tile, float value) {
        for (int y = 0; y < tile.height(); y++) {
            for (int x = 0; x < tile.width(); x++) {
                if (tile.row(y)[x] != value && tile.row(y)[x] / value > 0.4f) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void restore(Tile tile, Plane original, float mark) {
        if ((!(mark >= 0) && tile.isOrdinary()) || isPlainlyValid(tile.min(), tile.max(), mark)) {
            return;
        }
        int width = tile.width();
        Tile before = null;
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < width; x++) {
                if (isMissing(row[x], mark)) {
                    if (before == null) {
                        before = original.read(tile.region());
                    }
                    row[x] = Float.isNaN(row[x]) ? before.row(y)[x] : nearestValid(row[x], mark, before.row(y)[x]);
                }
            }
        }
    }

    /** For a result that overflowed or happens to equal nodata. */
    private static float nearestValid(float result, float mark, float original) {
        float finite = Math.max(-Rows.LARGEST_VALID, Math.min(Rows.LARGEST_VALID, result));
        return finite == mark ? Math.nextAfter(finite, original) : finite;
    }
}
