package org.speckless.io.tiff;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.io.source.PackBitsInputStream;

/** The codecs. Each decodes as a stream, so a file never gets to say how much memory is needed. */
public enum Compression {
    NONE(1),
    LZW(5),
    DEFLATE(8),
    ZSTD(50000),
    PACKBITS(32773),
    LZMA(34925),
    /** Decoded whole, and not here. */
    JPEG(7);

    private static final int OLD_DEFLATE = 32946;
    private static final int LARGEST_BUFFER = 1 << 16;

    final int code;

    Compression(int code) {
        this.code = code;
    }

    public static List<String> writable() {
        return Stream.of(NONE, LZW, DEFLATE, ZSTD).map(Words::of).collect(Collectors.toList());
    }

    public static Compression named(String word) {
        if (!writable().contains(word.toLowerCase(Locale.ROOT))) {
            throw new BadInputException("compress must be " + Words.anyOf(writable()) + ", not " + word + ".");
        }
        return Words.toChoice(Compression.class, word);
    }

    /** Uncompressed data come back as they are, in their own array. */
    byte[] encode(byte[] data, int length) {
        switch (this) {
            case LZW:
                return LzwEncoder.encode(data, length);
            case ZSTD:
                return Zstd.encode(data, length);
            case DEFLATE:
                return deflate(data, length);
            default:
                return data;
        }
    }

    /** On noisy data the higher levels cost several times more and save next to nothing. */
    private static byte[] deflate(byte[] data, int length) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(data, 0, length);
        deflater.finish();
        byte[] packed = new byte[length + length / 8 + 64];
        int size = 0;
        while (!deflater.finished()) {
            size += deflater.deflate(packed, size, packed.length - size);
        }
        deflater.end();
        return Arrays.copyOf(packed, size);
    }

    static Compression of(long code, TiffFile file) {
        for (Compression compression : values()) {
            if (compression.code == (code == OLD_DEFLATE ? DEFLATE.code : code)) {
                return compression;
            }
        }
        throw file.unsupported(nameOfUnsupported(code) + " compression");
    }

    private static String nameOfUnsupported(long code) {
        switch ((int) code) {
            case 2:
            case 3:
            case 4:
                return "CCITT fax";
            case 6:
                return "old-style JPEG";
            case 33003:
            case 33005:
            case 34712:
                return "JPEG 2000";
            case 34887:
                return "LERC";

            case 50001:
                return "WebP";
            case 50002:
            case 52546:
                return "JPEG XL";
            default:
                return "an unknown (" + code + ")";
        }
    }

    /** The size is the most that will be read from the result. */
    InputStream decode(InputStream packed, long packedSize, long size) throws IOException {
        int buffer = (int) Math.min(packedSize, LARGEST_BUFFER);
        switch (this) {
            case LZW:
                return new LzwInputStream(packed, buffer);
            case ZSTD:
                return Zstd.decode(new BufferedInputStream(packed, buffer), packedSize, size);
            case LZMA:
                return Lzma.decode(new BufferedInputStream(packed, buffer));
            case PACKBITS:
                return new PackBitsInputStream(new BufferedInputStream(packed, buffer));
            case DEFLATE:
                return new InflaterInputStream(packed, new Inflater(), buffer) {
                    @Override
                    public void close() {
                        inf.end();
                    }
                };
            default:
                return packed;
        }
    }
}
