package org.speckless.io.source;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is meant to be read in blocks. */
public abstract class BulkInputStream extends InputStream {
    @Override
    public abstract int read(byte[] bytes, int offset, int most) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }
}
