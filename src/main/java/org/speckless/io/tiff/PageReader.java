package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.SampleFormat;

/** Fills tiles from one page. Strips and tiles are read in blocks of rows, so that none need fit in memory whole. */
final class PageReader {
    private static final int PLAIN_BLOCK_BYTES = 1 << 18;
    private static final int PACKED_BLOCK_BYTES = 1 << 19;
    /** Long plain rows are read in pieces of this many bytes, so that a narrow area costs no more than its pixels. */
    private static final int PIECE_BYTES = 8 << 10;

    /** A compressed chunk up to this size is one block. */
    private static final int WHOLE_CHUNK_BYTES = 4 << 20;

    private final Page page;
    private final long shift;
    private final Opening opening;
    private final float absentValue;
    private final int blockRows;
    private final int blockColumns;
    private final int pixelBytes;
    private final Map<Integer, ChunkStream> streams = new LinkedHashMap<>(16, 0.75f, true);

    /** The shift is added to the page's offsets. */
    PageReader(Page page, long shift, float absentValue, Opening opening) {
        this.page = page;
        this.shift = shift;
        this.absentValue = absentValue;
        this.opening = opening;
        boolean small = (long) page.rowBytes * page.chunkHeight <= WHOLE_CHUNK_BYTES;
        int blockBytes = page.isPlain() ? PLAIN_BLOCK_BYTES : small ? WHOLE_CHUNK_BYTES : PACKED_BLOCK_BYTES;
        pixelBytes = page.bandsInChunk * page.format.bytes;
        boolean inPieces = page.isPlain() && page.chunksAcross() == 1 && page.rowBytes > 4 * PIECE_BYTES;
        blockColumns = inPieces ? Math.max(1024, PIECE_BYTES / pixelBytes) : page.chunkWidth;
        blockRows = Math.max(1, Math.min(page.chunkHeight, blockBytes / page.rowBytes));
    }

    Plane plane(int band) {
        return new Plane(page.width, page.height, tile -> fill(opening.part, band, tile));
    }

    /** Of a complex band. */
    Plane realPart(int band) {
        return new Plane(page.width, page.height, tile -> fill(ComplexPart.REAL, band, tile));
    }

    private void fill(ComplexPart wanted, int band, Tile tile) {
        Region region = tile.region();
        List<Region> later = new ArrayList<>();
        for (int y = region.y; y < region.y + region.height; ) {
            int top = y - y % page.chunkHeight % blockRows;
            int rows = Math.min(blockRows, page.chunkHeight - top % page.chunkHeight);
            for (int left = region.x - region.x % blockColumns; left < region.x + region.width; left += blockColumns) {
                // Neighbouring tiles need the same strips; passing over those in hand lets threads share the decoding.
                Region block = new Region(
                        left,
                        top,
                        Math.min(blockColumns, page.chunkWidth - left % page.chunkWidth),
                        Math.min(rows, page.height - top));
                if (!copy(wanted, band, block, tile, false)) {
                    later.add(block);
                }
            }
            y = top + rows;
        }
        later.forEach(block -> copy(wanted, band, block, tile, true));
    }

    private boolean copy(ComplexPart wanted, int band, Region block, Tile tile, boolean wait) {
        int chunk = page.chunkAt(band, block.x, block.y);
        Region part = block.overlap(tile.region());
        int column = part.x - tile.region().x;
        if (page.isAbsent(chunk)) {
            for (int y = part.y; y < part.y + part.height; y++) {
                Arrays.fill(tile.row(y - tile.region().y), column, column + part.width, absentValue);
            }
            return true;
        }
        List<Object> key = Arrays.asList(page, shift, chunk, block.x, block.y);
        int rowBytes = rowBytes(block);
        byte[] bytes = opening.cache.get(key, block.height * rowBytes, wait, () -> decode(chunk, block));
        if (bytes == null) {
            return false;
        }
        ByteBuffer data = ByteBuffer.wrap(bytes).order(page.file.order);

        int start = (part.x - block.x) * pixelBytes
                + band % page.bandsInChunk * page.format.bytes
                + wanted.offsetIn(page.format);
        SampleFormat format = wanted.of(page.format);
        for (int y = part.y; y < part.y + part.height; y++) {
            float[] row = tile.row(y - tile.region().y);
            if (!format.decode(data, (y - block.y) * rowBytes + start, pixelBytes, row, column, part.width)) {
                opening.noteRounding();
            }
        }
        return true;
    }

    private int rowBytes(Region block) {
        return block.width == page.chunkWidth ? page.rowBytes : block.width * pixelBytes;
    }

    private byte[] decode(int chunk, Region block) {
        int firstRow = block.y % page.chunkHeight;
        if (page.isPlain()) {
            long start = shift
                    + page.offset(chunk)
                    + (long) firstRow * page.rowBytes
                    + (long) (block.x % page.chunkWidth) * pixelBytes;
            byte[] bytes = new byte[block.height * rowBytes(block)];
            int reads = block.width == page.chunkWidth ? 1 : block.height;
            for (int i = 0; i < reads; i++) {
                page.file.bytes.read(
                        start + (long) i * page.rowBytes, bytes, i * rowBytes(block), bytes.length / reads);
            }
            return bytes;
        }
        ChunkStream stream = blockRows < page.chunkHeight ? keptStream(chunk) : new ChunkStream(page, chunk, blockRows);
        return stream.block(firstRow / blockRows);
    }

    /** Keeps two rows of chunks open, since a tile's halo may span both. */
    private synchronized ChunkStream keptStream(int chunk) {
        ChunkStream stream = streams.computeIfAbsent(chunk, unused -> new ChunkStream(page, chunk, blockRows));
        if (streams.size() > 2 * page.chunksAcross()) {
            streams.remove(streams.keySet().iterator().next());
        }
        return stream;
    }
}
