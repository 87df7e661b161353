package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Shrinking;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.rows.Rows;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Draft;

/** A Cloud-Optimised GeoTIFF: the directories first, then the tiles from the smallest overview to the full image. */
public final class CogWriter implements RasterWriter {
    private static final int SIDE = 512;
    private static final int MOST_BANDS = 32;
    private static final int TILES_AT_ONCE = 8;

    /** By this, GDAL knows the layout without checking it. */
    private static final String PROMISES =
            "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n"
                    + "BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";

    private final Raster raster;
    private final int bands;
    private final Compression compression;
    private final Draft file;
    private final Job job;
    private final TagWriting tags;
    private final List<Level> levels = new ArrayList<>();

    /** Every plane becomes a band. The raster must have no mask. */
    public CogWriter(Raster source, Compression compression, Draft file, Job job) {
        bands = source.stored.axes().planes();
        if (bands > MOST_BANDS || !source.description().otherPlaces.isEmpty()) {
            throw new BadInputException("A Cloud-Optimised GeoTIFF takes up to " + MOST_BANDS
                    + " planes on one grid, and this result has " + bands + (bands > MOST_BANDS ? "" : " on several")
                    + "; leave out --cog, or write the dates to a folder.");
        }
        if (bands > source.stored.axes().channels) {
            job.notes.aboutFile("A Cloud-Optimised GeoTIFF has one page, so the " + bands + " planes became bands.");
        }
        raster = source.with(source.stored.withDescription(asBands(source.description())));
        this.compression = compression;
        this.file = file;
        this.job = job;
        tags = new TagWriting(raster, Layout.plain(bands, true));
        file.checkRoom(raster.stored.bounds().area()
                * bands
                * raster.format.bytes
                / (compression == Compression.NONE ? 1 : 100));
        for (Region bounds = raster.stored.bounds();
                ;
                bounds = new Region(0, 0, (bounds.width + 1) / 2, (bounds.height + 1) / 2)) {
            levels.add(new Level(bounds));
            if (Math.max(bounds.width, bounds.height) <= SIDE) {
                break;
            }
        }
    }

    /** Dates go into the bands' names. */
    private static Description asBands(Description planes) {
        return planes.along(new Axes(planes.axes.planes(), 1, 1)).with(image -> {
            for (int i = 0; i < image.bands.size() && !planes.acquisitions.isEmpty(); i++) {
                boolean named = planes.label(i).contains(image.band(i).name);
                image.band(i).name = named ? planes.label(i) : image.band(i).name + " " + planes.label(i);
            }
            // Only the first date's levels were taken.
            image.bands.stream()
                    .skip(planes.axes.channels)
                    .forEach(band -> band.scale = band.scale == null ? null : band.scale.in(KnownScale.State.NAMED));
        });
    }

    @Override
    public void accept(int plane, Tile tile) {
        levels.get(0).planes[plane].write(tile);
    }

    @Override
    public void finish(Description description) {
        TagWriting last = tags.finished(asBands(description));
        for (int i = 1; i < levels.size(); i++) {
            levels.get(i).average(levels.get(i - 1));
        }
        // LZW can swell noise by half.
        double most = 1.5
                * SIDE
                * SIDE
                * bands
                * raster.format.bytes
                * levels.stream().mapToInt(level -> level.tiles.size()).sum();
        boolean big = most > TiffWriter.CLASSIC_LIMIT - (64 << 20);
        long position = writeDirectories(last, big);
        for (int i = levels.size() - 1; i >= 0; i--) {
            position = levels.get(i).write(position);
        }
        writeDirectories(last, big);
    }

    /** Returns where they end, which does not depend on where the tiles lie. */
    private long writeDirectories(TagWriting last, boolean big) {
        DirectoryWriter writer = new DirectoryWriter(tags.order, big);
        byte[] promises = String.format(
                        Locale.ROOT, "GDAL_STRUCTURAL_METADATA_SIZE=%06d bytes\n%s", PROMISES.length(), PROMISES)
                .getBytes(StandardCharsets.US_ASCII);
        long position = (long) writer.headerSize() + promises.length + promises.length % 2;
        file.write(0, writer.header(position), writer.headerSize());
        file.write(writer.headerSize(), promises, promises.length);
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            SortedMap<Integer, Field> all = tags.samples(level.bounds, compression);
            all.putAll(i == 0 ? last.descriptionOf(0) : Collections.singletonMap(Tag.SUBFILE_TYPE, tags.longs(1)));
            all.put(Tag.TILE_WIDTH, tags.shorts(SIDE));
            all.put(Tag.TILE_HEIGHT, tags.shorts(SIDE));
            all.put(Tag.TILE_OFFSETS, Field.integers(writer.offsetType(), tags.order, level.starts));
            all.put(Tag.TILE_BYTE_COUNTS, tags.longs(level.sizes));
            byte[] directory = writer.directory(all, position, i == levels.size() - 1);
            file.write(position, directory, directory.length);
            position += directory.length;
        }
        return position;
    }

    @Override
    public void close() {
        levels.forEach(level -> Stream.of(level.planes).forEach(Scratch::close));
    }

    private final class Level {
        final Region bounds;
        final Scratch[] planes = new Scratch[bands];
        final List<Region> tiles;
        final long[] starts;
        final long[] sizes;

        Level(Region bounds) {
            this.bounds = bounds;
            Arrays.setAll(planes, band -> Scratch.oneOf(2 * bounds.area() * bands, bounds));
            tiles = bounds.cut(SIDE, SIDE);
            starts = new long[tiles.size()];
            sizes = new long[tiles.size()];
        }

        void average(Level finer) {
            Double nodata = raster.description().band(0).nodata;
            float mark = nodata == null ? Float.NaN : Rows.toFloat(raster.stored.nodata());
            for (int band = 0; band < bands; band++) {
                Scratch target = planes[band];
                Plane half = Shrinking.by(2, MissingPixels.hidden(finer.planes[band].plane(), mark));
                Plane marked = Float.isNaN(mark) ? half : Results.marked(half, mark, true);
                job.inParallel(tiles.size(), i -> target.write(marked.read(tiles.get(i))));
            }
        }

        long write(long start) {
            long position = start;
            for (int first = 0; first < tiles.size(); first += TILES_AT_ONCE) {
                List<Region> some = tiles.subList(first, Math.min(tiles.size(), first + TILES_AT_ONCE));
                byte[][] packed = new byte[some.size()][];
                job.inParallel(packed.length, i -> packed[i] = encode(some.get(i)));
                for (int i = 0; i < packed.length; i++) {
                    byte[] tile = packed[i];
                    ByteBuffer framed = ByteBuffer.allocate(tile.length + 8).order(ByteOrder.LITTLE_ENDIAN);
                    framed.putInt(tile.length).put(tile).put(tile, tile.length - 4, 4);
                    file.write(position, framed.array(), framed.capacity());
                    starts[first + i] = position + 4;
                    sizes[first + i] = tile.length;
                    position += framed.capacity();
                }
            }
            return position;
        }

        private byte[] encode(Region region) {
            Tile all = Interleaver.interleaved(
                    bands, band -> planes[band].plane().read(region), new Region(0, 0, SIDE, SIDE));
            SampleFormat format = raster.format;
            ByteBuffer data =
                    ByteBuffer.allocate(SIDE * all.width() * format.bytes).order(tags.order);
            for (int y = 0; y < region.height; y++) {
                format.encode(
                        all.row(y),
                        all.width(),
                        raster.stored.type(),
                        raster.stored.nodata(),
                        data,
                        y * all.width() * format.bytes);
            }
            return compression.encode(data.array(), data.capacity());
        }
    }
}
