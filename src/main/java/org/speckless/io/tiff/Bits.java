package org.speckless.io.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.speckless.image.Tile;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.BulkInputStream;

/** Samples that are no whole bytes. */
final class Bits {
    private Bits() {}

    /** Each row starts on a byte, and the most significant bit comes first. */
    static byte[] unpack(byte[] packed, int bits, int samplesInRow, SampleFormat format, ByteOrder order) {
        int rowBytes = (int) (((long) samplesInRow * bits + 7) / 8);
        ByteBuffer samples = ByteBuffer.allocate(packed.length / rowBytes * samplesInRow * format.bytes)
                .order(order);
        for (int start = 0; start < packed.length; start += rowBytes) {
            int held = 0;
            int heldBits = 0;
            for (int i = 0, at = start; i < samplesInRow; i++) {
                for (; heldBits < bits; heldBits += 8) {
                    held = (held << 8) | Byte.toUnsignedInt(packed[at++]);
                }
                int top = held << (Integer.SIZE - heldBits);
                int value = format.code == SampleFormat.SIGNED
                        ? top >> (Integer.SIZE - bits)
                        : top >>> (Integer.SIZE - bits);
                heldBits -= bits;
                if (format.bytes == 1) {
                    samples.put((byte) value);
                } else {
                    samples.putShort((short) value);
                }
            }
        }
        return samples.array();
    }

    /** One bit for each pixel, set unless it is 0. */
    static byte[] pack(Tile mask) {
        int rowBytes = (mask.width() + 7) / 8;
        byte[] packed = new byte[rowBytes * mask.height()];
        for (int y = 0; y < mask.height(); y++) {
            for (int x = 0; x < mask.width(); x++) {
                packed[y * rowBytes + x / 8] |= (byte) (mask.row(y)[x] == 0 ? 0 : 0x80 >> (x % 8));
            }
        }
        return packed;
    }

    /** With each byte's bits in the other order. */
    static InputStream reversed(InputStream stream) {
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                int count = stream.read(bytes, offset, most);
                for (int i = offset; i < offset + count; i++) {
                    bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
                }
                return count;
            }
        };
    }
}
