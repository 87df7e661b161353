package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Draft;

/** Gathers tiles into strips, and writes those one after another. */
final class Strips implements TileSink {
    private static final int STRIP_BYTES = 1 << 19;
    private static final int MOST_SPARE_STRIPS = 48;
    private static final int FIRST_PIXEL = 16;

    /** In each strip. */
    final int rows;

    private final Hyperstack image;
    private final SampleFormat format;
    private final Region bounds;
    private final ByteOrder order;
    private final Compression compression;
    private final Draft file;
    private final int rowBytes;
    private final int stripsInPlane;
    private final Map<Integer, Strip> open = new HashMap<>();
    private final Deque<byte[]> spare = new ArrayDeque<>();

    /** Where each strip starts, and after the last, where the pixels end. */
    private final long[] starts;

    private int placed;

    /** Its planes are that many of the raster's, interleaved. */
    Strips(Raster raster, int sideBySide, ByteOrder order, Compression compression, Draft file) {
        image = raster.stored;
        format = raster.format;
        bounds = new Region(0, 0, image.bounds().width * sideBySide, image.bounds().height);
        this.order = order;
        this.compression = compression;
        this.file = file;
        int planes = image.axes().planes() / sideBySide;
        rowBytes = bounds.width * format.bytes;
        rows = Math.max(1, Math.min(bounds.height, STRIP_BYTES / rowBytes));
        stripsInPlane = (bounds.height + rows - 1) / rows;
        // No real image shrinks a hundredfold, so even a compressed one can be refused early.
        file.checkRoom(
                (long) ((double) rowBytes * bounds.height * planes / (compression == Compression.NONE ? 1 : 100)));
        starts = new long[stripsInPlane * planes + 1];
        starts[0] = FIRST_PIXEL;
    }

    @Override
    public void accept(int plane, Tile tile) {
        Region region = tile.region();
        for (int top = region.y - region.y % rows; top < region.y + region.height; top += rows) {
            Region whole = new Region(0, top, bounds.width, rows).overlap(bounds);
            Region part = whole.overlap(region);
            Strip strip = strip(plane * stripsInPlane + top / rows);
            ByteBuffer data = ByteBuffer.wrap(strip.bytes).order(order);
            for (int y = part.y; y < part.y + part.height; y++) {
                format.encode(
                        tile.row(y - region.y),
                        part.width,
                        image.type(),
                        image.nodata(),
                        data,
                        (y - top) * rowBytes + part.x * format.bytes);
            }
            if (strip.pixels.addAndGet(part.area()) == whole.area()) {
                complete(strip, whole.height * rowBytes);
            }
        }
    }

    private synchronized Strip strip(int index) {
        return open.computeIfAbsent(
                index, unused -> new Strip(spare.isEmpty() ? new byte[rows * rowBytes] : spare.pop()));
    }

    /** Compressing and writing happen outside the lock; only the choice of places is made in turn. */
    private void complete(Strip strip, int length) {
        byte[] packed = compression.encode(strip.bytes, length);
        for (Strip next : place(strip, packed, compression == Compression.NONE ? length : packed.length)) {
            file.write(next.start, next.packed, next.length);
            synchronized (this) {
                if (spare.size() < MOST_SPARE_STRIPS) {
                    spare.push(next.bytes);
                }
            }
        }
    }

    private synchronized List<Strip> place(Strip strip, byte[] packed, int length) {
        strip.packed = packed;
        strip.length = length;
        List<Strip> ready = new ArrayList<>();
        for (Strip next = open.get(placed); next != null && next.length > 0; next = open.get(placed)) {
            next.start = starts[placed];
            open.remove(placed);
            starts[++placed] = next.start + next.length;
            ready.add(next);
        }
        return ready;
    }

    long end() {
        return starts[starts.length - 1];
    }

    /** Where each strip of one of the pages starts, and where the last ends. */
    long[] startsOf(int page, int pages) {
        int each = (starts.length - 1) / pages;
        return Arrays.copyOfRange(starts, page * each, (page + 1) * each + 1);
    }

    private static final class Strip {
        final byte[] bytes;
        final AtomicLong pixels = new AtomicLong();
        byte[] packed;

        /** 0 until it is complete. */
        int length;

        long start;

        Strip(byte[] bytes) {
            this.bytes = bytes;
            packed = bytes;
        }
    }
}
