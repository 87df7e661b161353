package org.speckless.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Run-length coding: a signed byte n, then n + 1 literal bytes, or one byte to repeat 1 - n times. */
public final class PackBitsInputStream extends BulkInputStream {
    private final InputStream packed;
    private int left;
    /** -1 in a literal run. */
    private int repeated;

    public PackBitsInputStream(InputStream packed) {
        this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
        while (left == 0) {
            int header = packed.read();
            if (header < 0) {
                return -1;
            }
            byte n = (byte) header;
            if (n != Byte.MIN_VALUE) {
                left = Math.abs(n) + 1;
                repeated = n < 0 ? packed.read() : -1;
            }
        }
        int count = Math.min(most, left);
        if (repeated < 0) {
            count = packed.read(bytes, offset, count);
        } else {
            Arrays.fill(bytes, offset, offset + count, (byte) repeated);
        }
        left -= Math.max(0, count);
        return count;
    }
}
