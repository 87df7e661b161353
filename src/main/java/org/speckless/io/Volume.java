package org.speckless.io;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.io.source.Bytes;

/** An array of samples with nothing between them, as most formats with a text header hold it. */
public final class Volume {
    private static final int BLOCK_BYTES = 1 << 18;

    private final SampleFormat format;
    private final ByteOrder order;
    private final Region bounds;
    private final Axes axes;

    /** In bytes, along x, y, channels, slices and frames. */
    private final long[] strides = new long[5];

    private long bytes;

    /** @param letters the axes, the fastest first, each at most once: x, y, c, z or t */
    public Volume(String letters, long[] sizes, SampleFormat format, ByteOrder order, Bytes header) {
        this.format = format;
        this.order = order;
        long[] extents = "xyczt"
                .chars()
                .mapToLong(axis -> letters.indexOf(axis) < 0 ? 1 : sizes[letters.indexOf(axis)])
                .toArray();
        bounds = Limits.bounds(extents[0], extents[1], header);
        axes = Limits.axes(extents[2], extents[3], extents[4], header);
        long stride = format.bytes;
        for (int i = 0; i < letters.length(); i++) {
            strides["xyczt".indexOf(letters.charAt(i))] = stride;
            stride *= sizes[i];
        }
        bytes = stride;
        header.limited(strides[0] * bounds.width, Limits.ROW_BYTES, "bytes in a row");
    }

    /** The letters for that many axes of space and time. */
    public static String axes(int count, Bytes file) {
        if (count > 4) {
            throw file.problem(
                    "has " + count + " axes of space and time, and the limit is 4; split it into smaller files.");
        }
        return "xyzt".substring(0, Math.max(0, count));
    }

    /** With each step along the slowest axis that many bytes from the one before, since other arrays lie between. */
    public Volume inRecords(char slowest, long recordBytes) {
        int axis = "xyczt".indexOf(slowest);
        bytes += (bytes / strides[axis] - 1) * (recordBytes - strides[axis]);
        strides[axis] = recordBytes;
        return this;
    }

    public long bytes() {
        return bytes;
    }

    public Raster read(Bytes data, long start, Opening opening) {
        data.checkInside(start, bytes);
        int rowBytes = (int) strides[0] * bounds.width;
        Region block = new Region(0, 0, bounds.width, Math.max(1, Math.min(bounds.height, BLOCK_BYTES / rowBytes)));
        IntFunction<Plane> planes = index -> {
            int[] at = {
                0, 0, index % axes.channels, index / axes.channels % axes.slices, index / axes.channels / axes.slices
            };
            // An axis that runs faster than x lies within each pixel.
            long inPixel = IntStream.range(2, 5)
                    .filter(axis -> strides[axis] < strides[0])
                    .mapToLong(axis -> at[axis] * strides[axis])
                    .sum();
            long first = start
                    - inPixel
                    + IntStream.range(2, 5)
                            .mapToLong(axis -> at[axis] * strides[axis])
                            .sum();
            return new Blocks(
                            Arrays.asList(data, first),
                            bounds,
                            block,
                            (int) strides[0],
                            opening,
                            part -> rows(data, first, part, rowBytes))
                    .plane(format, order, (int) inPixel);
        };
        return Raster.of(bounds, axes, format, planes);
    }

    private byte[] rows(Bytes data, long first, Region part, int rowBytes) {
        byte[] rows = new byte[part.height * rowBytes];
        int rowsAtOnce = strides[1] == rowBytes ? part.height : 1;
        for (int y = 0; y < part.height; y += rowsAtOnce) {
            data.read(first + (part.y + y) * strides[1], rows, y * rowBytes, rowsAtOnce * rowBytes);
        }
        return rows;
    }
}
