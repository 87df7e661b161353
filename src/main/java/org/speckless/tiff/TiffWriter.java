package org.speckless.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;

/** Writes an image as its tiles arrive: as strips in order, which is what plain ImageJ can read. */
public final class TiffWriter implements TileSink {
    private static final int STRIP_BYTES = 1 << 19;
    private static final int MOST_SPARE_STRIPS = 48;
    private static final int FIRST_PIXEL = 16;
    private static final long CLASSIC_LIMIT = 0xFFFFFFFFL;

    private final Hyperstack image;
    private final Inheritance inherited;
    private final ByteOrder order;
    private final Compression compression;
    private final PendingFile file;
    private final int rowBytes;
    private final int stripRows;
    private final int stripsInPlane;
    private final Map<Integer, Strip> open = new HashMap<>();
    private final Deque<byte[]> spare = new ArrayDeque<>();
    /** Where each strip starts, and after the last, where the pixels end. */
    private final long[] starts;

    private int placed;

    /** Writes 32-bit floats unless told to keep the type that the metadata came with. */
    public TiffWriter(
            Hyperstack image, Metadata metadata, boolean keepType, Compression compression, PendingFile file) {
        this.image = image;
        this.compression = compression;
        this.file = file;
        inherited = new Inheritance(metadata, image, keepType);
        order = metadata.order;
        int height = image.bounds().height;
        rowBytes = image.bounds().width * inherited.format.bytes;
        stripRows = Math.max(1, Math.min(height, STRIP_BYTES / rowBytes));
        stripsInPlane = (height + stripRows - 1) / stripRows;
        // No real image shrinks a hundredfold, so even a compressed one can be refused early.
        file.checkRoom((long) Math.min(
                Long.MAX_VALUE / 2.0,
                (double) rowBytes * height * image.axes().planes() / (compression == Compression.NONE ? 1 : 100)));
        starts = new long[stripsInPlane * image.axes().planes() + 1];
        starts[0] = FIRST_PIXEL;
    }

    @Override
    public void accept(int plane, Tile tile) {
        Region region = tile.region();
        for (int top = region.y - region.y % stripRows; top < region.y + region.height; top += stripRows) {
            Region rows = new Region(0, top, image.bounds().width, stripRows).overlap(image.bounds());
            Region part = rows.overlap(region);
            Strip strip = strip(plane * stripsInPlane + top / stripRows);
            ByteBuffer data = ByteBuffer.wrap(strip.bytes).order(order);
            for (int y = part.y; y < part.y + part.height; y++) {
                inherited.format.encode(
                        tile.row(y - region.y),
                        part.width,
                        image.type(),
                        image.nodata(),
                        data,
                        (y - top) * rowBytes + part.x * inherited.format.bytes);
            }
            if (strip.pixels.addAndGet(part.area()) == rows.area()) {
                complete(strip, rows.height * rowBytes);
            }
        }
    }

    private synchronized Strip strip(int index) {
        return open.computeIfAbsent(
                index, unused -> new Strip(spare.isEmpty() ? new byte[stripRows * rowBytes] : spare.pop()));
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

    /** Writes the tags, as BigTIFF if the file has outgrown classic TIFF. */
    public void finish(List<String> history) {
        long end = starts[starts.length - 1] + starts[starts.length - 1] % 2;
        if (end > CLASSIC_LIMIT || writeDirectories(end, history, false) > CLASSIC_LIMIT) {
            writeDirectories(end, history, true);
        }
    }

    /** Returns where the file then ends. */
    private long writeDirectories(long start, List<String> history, boolean big) {
        DirectoryWriter writer = new DirectoryWriter(order, big);
        byte[] header = writer.header(start);
        file.write(0, header, header.length);
        int pages = image.axes().planes() / inherited.bands;
        Map<Integer, Field> colours = inherited.colourTags();
        long position = start;
        for (int page = 0; page < pages; page++) {
            SortedMap<Integer, Field> tags = layoutTags(page, writer.offsetType());
            tags.putAll(colours);
            if (page == 0) {
                tags.putAll(inherited.firstPageTags(history));
            }
            byte[] directory = writer.directory(tags, position, page == pages - 1);
            file.write(position, directory, directory.length);
            position += directory.length;
        }
        return position;
    }

    private SortedMap<Integer, Field> layoutTags(int page, int offsetType) {
        int strips = inherited.bands * stripsInPlane;
        long[] sizes = new long[strips];
        Arrays.setAll(sizes, i -> starts[page * strips + i + 1] - starts[page * strips + i]);
        SortedMap<Integer, Field> tags = new TreeMap<>();
        tags.put(Tag.WIDTH, Field.integers(Field.LONG, order, image.bounds().width));
        tags.put(Tag.HEIGHT, Field.integers(Field.LONG, order, image.bounds().height));
        tags.put(Tag.BITS_PER_SAMPLE, forEachBand(8 * inherited.format.bytes));
        tags.put(Tag.SAMPLE_FORMAT, forEachBand(inherited.format.code));
        tags.put(Tag.COMPRESSION, Field.integers(Field.SHORT, order, compression.code));
        tags.put(Tag.SAMPLES_PER_PIXEL, Field.integers(Field.SHORT, order, inherited.bands));
        tags.put(Tag.PLANAR_CONFIGURATION, Field.integers(Field.SHORT, order, inherited.bands > 1 ? 2 : 1));
        tags.put(Tag.ROWS_PER_STRIP, Field.integers(Field.LONG, order, stripRows));
        tags.put(
                Tag.STRIP_OFFSETS,
                Field.integers(offsetType, order, Arrays.copyOfRange(starts, page * strips, (page + 1) * strips)));
        tags.put(Tag.STRIP_BYTE_COUNTS, Field.integers(Field.LONG, order, sizes));
        return tags;
    }

    private Field forEachBand(int value) {
        long[] values = new long[inherited.bands];
        Arrays.fill(values, value);
        return Field.integers(Field.SHORT, order, values);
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
