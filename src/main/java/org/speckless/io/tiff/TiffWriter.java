package org.speckless.io.tiff;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.meta.Description;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.source.Draft;

/** Writes a raster as its tiles arrive: as strips in order, which is what plain ImageJ can read. */
public final class TiffWriter implements RasterWriter {
    static final long CLASSIC_LIMIT = 0xFFFFFFFFL;
    private static final int MASK_PAGE = 4;
    private static final int MASK_ROWS = 64;

    private final Raster raster;
    private final Region bounds;
    private final Layout layout;
    private final TagWriting tags;
    private final Compression compression;
    private final Draft file;
    private final Strips strips;
    private final @Nullable Interleaver interleaver;
    private final Consumer<String> notes;

    public TiffWriter(Raster raster, Compression compression, Draft file, Consumer<String> notes) {
        this.raster = raster;
        this.compression = compression;
        this.file = file;
        this.notes = notes;
        bounds = raster.stored.bounds();
        layout = Layout.of(raster, compression);
        tags = new TagWriting(raster, layout);
        int sideBySide = layout.interleaved ? layout.bands : 1;
        strips = new Strips(raster, sideBySide, tags.order, compression, file);
        interleaver = layout.interleaved ? new Interleaver(bounds, layout.bands, strips) : null;
    }

    @Override
    public void accept(int plane, Tile tile) {
        (interleaver != null ? interleaver : strips).accept(plane, tile);
    }

    /** Writes the tags, as BigTIFF if the file has outgrown classic TIFF. */
    @Override
    public void finish(Description description) {
        TagWriting last = tags.finished(description);
        long[] mask = writeMask(strips.end());
        long end = mask[mask.length - 1] + mask[mask.length - 1] % 2;
        // ImageJ refuses these itself.
        boolean refused = compression == Compression.ZSTD || raster.format.bytes > (layout.bands > 1 ? 2 : 4);
        boolean big = (!layout.suitsImageJ && !refused)
                || end > CLASSIC_LIMIT
                || writeDirectories(end, last, mask, false) > CLASSIC_LIMIT;
        if (big) {
            writeDirectories(end, last, mask, true);
        }
        if (big || !layout.suitsImageJ) {
            notes.accept(
                    "Plain ImageJ's File > Open cannot read this TIFF; there, use Plugins > Speckless > Speckless Open.");
        } else if (layout.bands < raster.description().bandsInPicture) {
            notes.accept(
                    "Each colour is a page, as ImageJ needs for floats; GDAL opens the second as GTIFF_DIR:2:FILE, and --type same gives one page.");
        }
    }

    /** Returns where each of its strips starts, and where the file then ends. */
    private long[] writeMask(long start) {
        Plane mask = raster.mask(0);
        List<Region> parts = mask == null ? Collections.emptyList() : bounds.cut(bounds.width, MASK_ROWS);
        long[] starts = new long[parts.size() + 1];
        starts[0] = start;
        for (int i = 0; mask != null && i < parts.size(); i++) {
            byte[] bits = Bits.pack(mask.read(parts.get(i)));
            byte[] packed = Compression.DEFLATE.encode(bits, bits.length);
            file.write(starts[i], packed, packed.length);
            starts[i + 1] = starts[i] + packed.length;
        }
        return starts;
    }

    /** Returns where the file then ends. */
    private long writeDirectories(long start, TagWriting last, long[] mask, boolean big) {
        DirectoryWriter writer = new DirectoryWriter(tags.order, big);
        byte[] header = writer.header(start);
        file.write(0, header, header.length);
        int pages = raster.stored.axes().planes() / layout.bands;
        int directories = pages + (mask.length > 1 ? 1 : 0);
        long position = start;
        for (int page = 0; page < directories; page++) {
            SortedMap<Integer, Field> all = page < pages ? tags.samples(bounds, compression) : maskTags();
            long[] starts = page < pages ? strips.startsOf(page, pages) : mask;
            if (page < pages) {
                all.putAll(last.descriptionOf(page));
            }
            all.put(Tag.ROWS_PER_STRIP, tags.longs(page < pages ? strips.rows : MASK_ROWS));
            all.put(
                    Tag.STRIP_OFFSETS,
                    Field.integers(writer.offsetType(), tags.order, Arrays.copyOf(starts, starts.length - 1)));
            all.put(
                    Tag.STRIP_BYTE_COUNTS,
                    tags.longs(IntStream.range(1, starts.length)
                            .mapToLong(i -> starts[i] - starts[i - 1])
                            .toArray()));
            byte[] directory = writer.directory(all, position, page == directories - 1);
            file.write(position, directory, directory.length);
            position += directory.length;
        }
        return position;
    }

    private SortedMap<Integer, Field> maskTags() {
        SortedMap<Integer, Field> mask = new TreeMap<>();
        mask.put(Tag.SUBFILE_TYPE, tags.longs(MASK_PAGE));
        mask.put(Tag.WIDTH, tags.longs(bounds.width));
        mask.put(Tag.HEIGHT, tags.longs(bounds.height));
        mask.put(Tag.BITS_PER_SAMPLE, tags.shorts(1));
        mask.put(Tag.COMPRESSION, tags.shorts(Compression.DEFLATE.code));
        mask.put(Tag.PHOTOMETRIC, tags.shorts(Photometric.MASK));
        return mask;
    }

    @Override
    public void close() {
        if (interleaver != null) {
            interleaver.close();
        }
    }
}
