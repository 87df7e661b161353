package org.speckless.io.tiff;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.speckless.image.BadInputException;
import org.speckless.io.source.BulkInputStream;

/** The only class that needs the ZSTD library, which is loaded only for such files. */
final class Zstd {
    private static final int WINDOW_BYTE = 5;
    private static final int SINGLE_SEGMENT = 0x20;
    private static final int EIGHT_MEGABYTES = (23 - 10) << 3;

    private Zstd() {}

    /**
     * At high levels libtiff declares a window larger than the library accepts, so the header is given the largest
     * that is. Data that may reach further back than that are decoded in one piece, which needs no window.
     */
    static InputStream decode(InputStream packed, long packedSize, long size) throws IOException {
        byte[] header = new byte[WINDOW_BYTE + 1];
        DataInputStream data = new DataInputStream(packed);
        data.readFully(header);
        boolean single = (header[WINDOW_BYTE - 1] & SINGLE_SEGMENT) != 0;
        boolean far = (single || Byte.toUnsignedInt(header[WINDOW_BYTE]) > EIGHT_MEGABYTES) && size > 8 << 20;
        if (!single) {
            header[WINDOW_BYTE] = (byte) Math.min(Byte.toUnsignedInt(header[WINDOW_BYTE]), EIGHT_MEGABYTES);
        }
        if (far && size + packedSize < Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6)) {
            byte[] whole = Arrays.copyOf(header, (int) packedSize);
            data.readFully(whole, header.length, whole.length - header.length);
            return inOnePiece(whole, (int) size);
        }
        InputStream stream =
                new ZstdInputStream(new java.io.SequenceInputStream(new ByteArrayInputStream(header), packed));
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                try {
                    return stream.read(bytes, offset, most);
                } catch (BadInputException e) {
                    throw e;
                } catch (RuntimeException e) {
                    throw invalid(e);
                }
            }
        };
    }

    private static InputStream inOnePiece(byte[] packed, int size) throws IOException {
        byte[] bytes = new byte[size];
        try {
            return new ByteArrayInputStream(
                    bytes, 0, new ZstdDecompressor().decompress(packed, 0, packed.length, bytes, 0, size));
        } catch (RuntimeException e) {
            throw invalid(e);
        }
    }

    /** The library reports damage with unchecked exceptions of several kinds. */
    private static IOException invalid(RuntimeException cause) {
        return new IOException("its ZSTD data are invalid, or their window needs more memory than Java has", cause);
    }

    static byte[] encode(byte[] data, int length) {
        ZstdCompressor compressor = new ZstdCompressor();
        byte[] packed = new byte[compressor.maxCompressedLength(length)];
        return Arrays.copyOf(packed, compressor.compress(data, 0, length, packed, 0, packed.length));
    }
}
