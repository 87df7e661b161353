package org.speckless.io.tiff;

import java.io.IOException;
import java.io.InputStream;
import org.speckless.io.source.BulkInputStream;

/** TIFF's LZW: codes of 9 to 12 bits, most significant bit first, which widen one code early. Before
 * TIFF 6 the least significant came first, and they widened on time. */
final class LzwInputStream extends BulkInputStream {
    static final int CLEAR = 256;
    static final int END = 257;
    static final int FIRST_FREE = 258;
    static final int NARROWEST = 9;
    static final int WIDEST = 12;
    static final int TABLE_SIZE = 1 << WIDEST;

    private final InputStream packed;
    private final byte[] input;
    private final boolean old;
    /** A code stands for its prefix's string and one more byte. */
    private final short[] prefixes = new short[TABLE_SIZE];

    private final byte[] lastBytes = new byte[TABLE_SIZE];
    /** The newest string, which is spelled backwards from the end. */
    private final byte[] string = new byte[TABLE_SIZE + 1];

    private int stringStart = string.length;
    private int inputStart;
    private int inputEnd;
    private int bits;
    private int bitCount;
    private int free = FIRST_FREE;
    private int previous = -1;
    private byte previousFirst;
    private boolean ended;

    LzwInputStream(InputStream packed, int bufferSize) throws IOException {
        this.packed = packed;
        input = new byte[Math.max(2, bufferSize)];
        inputEnd = Math.max(0, packed.read(input));
        // Both start with CLEAR, whose first byte tells them apart.
        old = inputEnd > 1 && input[0] == 0 && (input[1] & 1) != 0;
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
        int count = 0;
        while (count < most && (stringStart < string.length || nextString())) {
            bytes[offset + count++] = string[stringStart++];
        }
        return count == 0 && most > 0 ? -1 : count;
    }

    private boolean nextString() throws IOException {
        int code = ended ? END : nextCode();
        while (code == CLEAR) {
            free = FIRST_FREE;
            previous = -1;
            code = nextCode();
        }
        if (code == END) {
            ended = true;
            return false;
        }
        if (code > free || (previous < 0 && code == free)) {
            throw new IOException("an LZW code is undefined");
        }
        int rest = code;
        if (code == free) {
            string[--stringStart] = previousFirst;
            rest = previous;
        }
        for (; rest >= FIRST_FREE; rest = prefixes[rest]) {
            string[--stringStart] = lastBytes[rest];
        }
        string[--stringStart] = (byte) rest;
        if (previous >= 0 && free < TABLE_SIZE) {
            prefixes[free] = (short) previous;
            lastBytes[free++] = (byte) rest;
        }
        previous = code;
        previousFirst = (byte) rest;
        return true;
    }

    private int nextCode() throws IOException {
        int width = Math.min(WIDEST, Integer.SIZE - Integer.numberOfLeadingZeros(old ? free : free + 1));
        while (bitCount < width) {
            if (inputStart == inputEnd) {
                inputStart = 0;
                inputEnd = packed.read(input);
                if (inputEnd < 0) {
                    return END;
                }
            }
            int next = Byte.toUnsignedInt(input[inputStart++]);
            bits = old ? bits | (next << bitCount) : (bits << 8) | next;
            bitCount += 8;
        }
        bitCount -= width;
        int code = (old ? bits : bits >>> bitCount) & ((1 << width) - 1);
        bits = old ? bits >>> width : bits;
        return code;
    }
}
