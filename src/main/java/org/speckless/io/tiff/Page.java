package org.speckless.io.tiff;

import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.io.Limits;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** How one page's pixels are laid out. A chunk is a strip or a tile. Everything is checked before it is believed. */
final class Page {
    private static final int UNSPECIFIED = 4;

    final TiffFile file;
    final int width;
    final int height;
    final int bands;
    final int bits;

    /** Samples that are no whole bytes are unpacked to this. */
    final SampleFormat format;

    final int photometric;
    final Compression compression;
    final int predictor;
    final boolean reversesBits;
    final byte[] jpegTables;
    final int chunkWidth;
    final int chunkHeight;
    /** 1 if each band has chunks of its own. */
    final int bandsInChunk;

    final int rowBytes;
    final int storedRowBytes;

    private final Field offsets;
    private final @Nullable Field byteCounts;

    Page(Directory tags, TiffFile file) {
        this.file = file;
        Bytes bytes = file.bytes;
        width = bytes.limited(tags.integer(Tag.WIDTH, 0), Limits.SIDE, "columns");
        height = bytes.limited(tags.integer(Tag.HEIGHT, 0), Limits.SIDE, "rows");
        bands = bytes.limited(tags.integer(Tag.SAMPLES_PER_PIXEL, 1), Limits.BANDS, "bands");
        compression = Compression.of(tags.integer(Tag.COMPRESSION, 1), file);
        bits = bytes.limited(tags.integer(Tag.BITS_PER_SAMPLE, 1), 1 << 16, "bits in a sample");
        format = format(tags.integer(Tag.SAMPLE_FORMAT, 1));
        bandsInChunk = tags.integer(Tag.PLANAR_CONFIGURATION, 1) == 2 ? 1 : bands;
        photometric = photometric(tags);
        boolean predicts = compression != Compression.NONE
                && compression != Compression.PACKBITS
                && compression != Compression.JPEG;
        predictor = predicts ? predictor(tags) : Predictor.NONE;
        reversesBits = tags.integer(Tag.FILL_ORDER, 1) == 2;
        Field tables = tags.find(Tag.JPEG_TABLES);
        jpegTables = tables == null ? new byte[0] : tables.bytes();
        boolean tiled = tags.has(Tag.TILE_WIDTH);
        long stripRows = tags.integer(Tag.ROWS_PER_STRIP, height);
        chunkWidth =
                tiled ? bytes.limited(tags.integer(Tag.TILE_WIDTH, 0), 2L * Limits.SIDE, "columns in a tile") : width;
        chunkHeight = bytes.limited(
                tiled ? tags.integer(Tag.TILE_HEIGHT, 0) : Math.min(stripRows, height),
                2L * Limits.SIDE,
                "rows in a strip or tile");
        rowBytes = bytes.limited((long) chunkWidth * bandsInChunk * format.bytes, Limits.ROW_BYTES, "bytes in a row");
        storedRowBytes = (int) (((long) chunkWidth * bandsInChunk * bits + 7) / 8);
        offsets = tags.required(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        byteCounts = tags.find(tags.has(Tag.TILE_BYTE_COUNTS) ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
        checkChunks();
    }

    private SampleFormat format(long tag) {
        long code = tag == UNSPECIFIED ? SampleFormat.UNSIGNED : tag;
        boolean packs = code <= SampleFormat.SIGNED && bits < 16 && compression != Compression.JPEG;
        SampleFormat found = bits % 8 == 0 || packs ? SampleFormat.of(code, (bits + 7) / 8) : null;
        if (found == null) {
            String kind = code == SampleFormat.FLOAT
                    ? "float"
                    : code <= SampleFormat.SIGNED ? "integer" : "complex or unknown";
            throw file.bytes.unsupported(
                    bits + "-bit " + kind + (compression == Compression.JPEG ? " JPEG" : "") + " samples",
                    "gdal_translate -ot Float32 -co NBITS=32 IN out.tif");
        }
        return found;
    }

    private int photometric(Directory tags) {
        long code = tags.integer(Tag.PHOTOMETRIC, Photometric.MIN_IS_BLACK);
        boolean jpegColour = code == Photometric.YCBCR && compression == Compression.JPEG && bandsInChunk == 3;
        if ((code < 0 || code > Photometric.MASK) && !jpegColour) {
            throw file.unsupported(Photometric.nameOfUnsupported(code));
        }
        if (tags.integer(Tag.IMAGE_DEPTH, 1) != 1) {
            throw file.bytes.unsupported(
                    "three-dimensional tiles",
                    "python3 -c \"import sys, tifffile as t; t.imwrite('out.tif', t.imread(sys.argv[1]))\" IN");
        }
        return (int) code;
    }

    /** Whether its rows can be read as they lie in the file. */
    boolean isPlain() {
        return compression == Compression.NONE && bits % 8 == 0 && !reversesBits;
    }

    private int predictor(Directory tags) {
        long code = tags.integer(Tag.PREDICTOR, Predictor.NONE);
        boolean isFloat = format.code == SampleFormat.FLOAT;
        if (code != Predictor.NONE
                && !(code == Predictor.HORIZONTAL && format.bytes <= 8 && bits % 8 == 0)
                && !(code == Predictor.FLOATING_POINT && isFloat)) {
            throw file.unsupported("predictor " + code + " on " + Words.of(format) + " samples");
        }
        return (int) code;
    }

    private void checkChunks() {
        long chunks = (long) chunksAcross() * chunksDown() * (bands / bandsInChunk);
        if (offsets.count() < chunks
                || (byteCounts == null ? compression != Compression.NONE : byteCounts.count() < chunks)) {
            throw file.bytes.damaged("it lists too few strips or tiles");
        }
        for (int chunk = 0; chunk < chunks; chunk++) {
            if (!isAbsent(chunk)) {
                long needed = (long) storedRowBytes * rowsIn(chunk);
                if (compression == Compression.NONE && chunks > 1 && byteCount(chunk) < needed) {
                    throw file.bytes.damaged("a strip or tile is too short");
                }
                file.bytes.checkInside(offset(chunk), compression == Compression.NONE ? needed : byteCount(chunk));
            }
        }
    }

    int chunksAcross() {
        return (width + chunkWidth - 1) / chunkWidth;
    }

    int chunksDown() {
        return (height + chunkHeight - 1) / chunkHeight;
    }

    int chunkAt(int band, int x, int y) {
        return (band / bandsInChunk * chunksDown() + y / chunkHeight) * chunksAcross() + x / chunkWidth;
    }

    /** Only those that lie inside the image. */
    int rowsIn(int chunk) {
        return Math.min(chunkHeight, height - chunk / chunksAcross() % chunksDown() * chunkHeight);
    }

    long offset(int chunk) {
        return offsets.integer(chunk);
    }

    long byteCount(int chunk) {
        return byteCounts == null || (compression == Compression.NONE && offsets.count() == 1)
                ? (long) storedRowBytes * rowsIn(chunk)
                : byteCounts.integer(chunk);
    }

    /** GDAL leaves out chunks that hold nothing but nodata. */
    boolean isAbsent(int chunk) {
        return offset(chunk) == 0
                || (byteCount(chunk) == 0 && (compression != Compression.NONE || offsets.count() > 1));
    }

    boolean hasShapeOf(Page other) {
        return width == other.width && height == other.height && bands == other.bands && format == other.format;
    }

    /** The size of the pixels if they are one unbroken, uncompressed stretch of the file; else 0. */
    long contiguousBytes() {
        long size = 0;
        for (int chunk = 0; chunk < chunksDown() * (bands / bandsInChunk); chunk++) {
            if (!isPlain() || chunkWidth != width || isAbsent(chunk) || offset(chunk) != offset(0) + size) {
                return 0;
            }
            size += (long) storedRowBytes * rowsIn(chunk);
        }
        return size;
    }
}
