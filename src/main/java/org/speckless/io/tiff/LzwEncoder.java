package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes the codes that LzwInputStream reads. */
final class LzwEncoder {
    /** Twice the table, so that probing stays short. */
    private static final int SLOT_BITS = LzwInputStream.WIDEST + 1;

    private final ByteBuffer out;
    /** Each slot is a prefix code, a byte and the code of their string; 0 if empty. */
    private final int[] slots = new int[1 << SLOT_BITS];

    private int free = LzwInputStream.FIRST_FREE;
    private int bits;
    private int bitCount;

    private LzwEncoder(int length) {
        out = ByteBuffer.allocate(length / 2 * 3 + length / 1000 + 16);
    }

    static byte[] encode(byte[] data, int length) {
        LzwEncoder encoder = new LzwEncoder(length);
        encoder.put(LzwInputStream.CLEAR);
        int prefix = Byte.toUnsignedInt(data[0]);
        for (int i = 1; i < length; i++) {
            prefix = encoder.extend(prefix, Byte.toUnsignedInt(data[i]));
        }
        encoder.put(prefix);
        encoder.free++;
        encoder.put(LzwInputStream.END);
        if (encoder.bitCount > 0) {
            encoder.out.put((byte) (encoder.bits << (8 - encoder.bitCount)));
        }
        return Arrays.copyOf(encoder.out.array(), encoder.out.position());
    }

    /** Returns the code of the longer string if it is known; else writes the prefix and starts again from the byte. */
    private int extend(int prefix, int next) {
        int key = (prefix << 8) | next;
        int slot = (key * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (slots[slot] >>> LzwInputStream.WIDEST == key) {
                return slots[slot] & (LzwInputStream.TABLE_SIZE - 1);
            }
        }
        put(prefix);
        slots[slot] = (key << LzwInputStream.WIDEST) | free++;
        if (free == LzwInputStream.TABLE_SIZE - 2) {
            put(LzwInputStream.CLEAR);
            Arrays.fill(slots, 0);
            free = LzwInputStream.FIRST_FREE;
        }
        return next;
    }

    private void put(int code) {
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(free);
        bits = (bits << width) | code;
        for (bitCount += width; bitCount >= 8; bitCount -= 8) {
            out.put((byte) (bits >>> (bitCount - 8)));
        }
    }
}
