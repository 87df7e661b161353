package org.speckless.io.tiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Limits;
import org.speckless.io.jpeg.Jpeg;
import org.speckless.io.source.FileErrors;

/**
 * Decodes the rows of one compressed strip or tile, in blocks. A file may be one enormous strip, which can only be
 * read from its start; so the stream is kept open, and the last few blocks too, for threads that ask out of turn.
 */
final class ChunkStream {
    private static final int RECENT_BLOCKS = 8;

    private final TiffFile file;
    private final Page page;
    private final int chunk;
    private final int blockRows;
    private final byte[][] recent = new byte[RECENT_BLOCKS][];
    private @Nullable InputStream stream;
    private int nextBlock;

    ChunkStream(Page page, int chunk, int blockRows) {
        file = page.file;
        this.page = page;
        this.chunk = chunk;
        this.blockRows = blockRows;
    }

    synchronized byte[] block(int block) {
        try {
            if (stream == null || block < nextBlock - RECENT_BLOCKS) {
                stream = open();
                nextBlock = 0;
            }
            for (; nextBlock <= block; nextBlock++) {
                int rowsLeft = page.rowsIn(chunk) - nextBlock * blockRows;
                recent[nextBlock % RECENT_BLOCKS] = readRows(stream, Math.min(blockRows, rowsLeft));
                if (rowsLeft <= blockRows) {
                    finish(stream);
                }
            }
            return recent[block % RECENT_BLOCKS];
        } catch (IOException e) {
            stream = null;
            throw file.bytes.damaged("strip or tile " + chunk + " cannot be decoded (" + FileErrors.reason(e) + ")");
        }
    }

    private InputStream open() throws IOException {
        long size = page.byteCount(chunk);
        if (page.compression == Compression.JPEG) {
            return new ByteArrayInputStream(jpegRows());
        }
        InputStream packed = file.bytes.stream(page.offset(chunk), size);
        return page.compression.decode(
                page.reversesBits ? Bits.reversed(packed) : packed,
                size,
                (long) page.storedRowBytes * page.chunkHeight);
    }

    private byte[] jpegRows() {
        byte[] data = file.bytes.read(page.offset(chunk), Limits.inMemory((double) page.byteCount(chunk), file.bytes));
        Jpeg jpeg = new Jpeg(page.jpegTables, data, file.bytes, TiffFile.CONVERSION);
        jpeg.checkShape(page.chunkWidth, page.rowsIn(chunk), page.chunkHeight, page.bandsInChunk, page.format.bytes);
        return jpeg.samples(page.photometric == Photometric.YCBCR, file.order);
    }

    /** Reading on makes the codec reach its checksum. */
    private static void finish(InputStream stream) throws IOException {
        stream.read();
        stream.close();
    }

    private byte[] readRows(InputStream from, int rows) throws IOException {
        byte[] bytes = new byte[rows * page.storedRowBytes];
        for (int done = 0; done < bytes.length; ) {
            int count = from.read(bytes, done, bytes.length - done);
            if (count < 0) {
                throw new IOException("its data end early");
            }
            done += count;
        }
        if (page.storedRowBytes != page.rowBytes || page.bits % 8 != 0) {
            return Bits.unpack(bytes, page.bits, page.chunkWidth * page.bandsInChunk, page.format, file.order);
        }
        Predictor.undo(
                page.predictor,
                ByteBuffer.wrap(bytes).order(file.order),
                page.rowBytes,
                page.bandsInChunk,
                page.format.bytes);
        return bytes;
    }
}
