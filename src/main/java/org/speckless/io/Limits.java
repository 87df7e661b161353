package org.speckless.io;

import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.io.source.Bytes;

/** The sizes beyond which a file of any format is refused before its pixels are touched. */
public final class Limits {
    public static final int SIDE = 500_000;
    public static final int BANDS = 4096;
    public static final int PLANES = 1_000_000;
    public static final int ROW_BYTES = 32 << 20;

    private Limits() {}

    public static Region bounds(long width, long height, Bytes file) {
        return new Region(0, 0, file.limited(width, SIDE, "columns"), file.limited(height, SIDE, "rows"));
    }

    public static Axes axes(long channels, long slices, long frames, Bytes file) {
        Axes axes = new Axes(
                file.limited(channels, BANDS, "bands"),
                file.limited(slices, PLANES, "slices"),
                file.limited(frames, PLANES, "frames"));
        file.limited(channels * slices * frames, PLANES, "planes");
        return axes;
    }

    /** For a picture that its codec decodes only whole, and that is held a few times over meanwhile. */
    public static int inMemory(double bytes, Bytes file) {
        long most = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6);
        if (bytes > most) {
            throw file.problem(
                    "has a picture of " + (long) (bytes / (1 << 20))
                            + " MB that can only be decoded whole, and the limit is " + (most >> 20)
                            + " MB (a sixth of Java's memory, or 1 GB); allow more, as with SPECKLESS_OPTS=-Xmx8g, or convert it to a tiled TIFF.");
        }
        return (int) bytes;
    }
}
