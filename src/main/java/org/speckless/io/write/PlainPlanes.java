package org.speckless.io.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.io.Raster;
import org.speckless.io.source.Draft;

/** Gathers tiles into strips of plain samples, and hands each on when it is complete. */
public final class PlainPlanes implements TileSink {
    private static final int STRIP_BYTES = 1 << 19;

    /** Takes bytes that start that far into a plane, from any thread. */
    @FunctionalInterface
    public interface Target {
        void write(int plane, long position, byte[] bytes);
    }

    private final Raster raster;
    private final ByteOrder order;
    private final Target target;
    private final int rowBytes;
    private final int rows;
    private final Map<List<Integer>, Strip> open = new ConcurrentHashMap<>();

    public PlainPlanes(Raster raster, ByteOrder order, Target target) {
        this.raster = raster;
        this.order = order;
        this.target = target;
        rowBytes = raster.stored.bounds().width * raster.format.bytes;
        rows = Math.max(1, STRIP_BYTES / rowBytes);
    }

    public static long planeBytes(Raster raster) {
        return raster.stored.bounds().area() * raster.format.bytes;
    }

    /** The planes one after another, from a position of a file that must have room for them. */
    public static PlainPlanes inOrder(Raster raster, Draft file, long start) {
        file.checkRoom(planeBytes(raster) * raster.stored.axes().planes());
        return new PlainPlanes(
                raster,
                ByteOrder.LITTLE_ENDIAN,
                (plane, position, bytes) ->
                        file.write(start + plane * planeBytes(raster) + position, bytes, bytes.length));
    }

    @Override
    public void accept(int plane, Tile tile) {
        Hyperstack image = raster.stored;
        Region region = tile.region();
        for (int top = region.y - region.y % rows; top < region.y + region.height; top += rows) {
            Region whole = new Region(0, top, image.bounds().width, rows).overlap(image.bounds());
            Region part = whole.overlap(region);
            Strip strip = open.computeIfAbsent(Arrays.asList(plane, top), unused -> new Strip(whole.height * rowBytes));
            ByteBuffer data = ByteBuffer.wrap(strip.bytes).order(order);
            for (int y = part.y; y < part.y + part.height; y++) {
                raster.format.encode(
                        tile.row(y - region.y),
                        part.width,
                        image.type(),
                        image.nodata(),
                        data,
                        (y - top) * rowBytes + part.x * raster.format.bytes);
            }
            if (strip.pixels.addAndGet(part.area()) == whole.area()) {
                open.remove(Arrays.asList(plane, top));
                target.write(plane, (long) top * rowBytes, strip.bytes);
            }
        }
    }

    private static final class Strip {
        final byte[] bytes;
        final AtomicLong pixels = new AtomicLong();

        Strip(int size) {
            bytes = new byte[size];
        }
    }
}
