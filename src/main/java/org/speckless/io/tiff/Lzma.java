package org.speckless.io.tiff;

import java.io.IOException;
import java.io.InputStream;

/** The only class that needs the XZ library, which is loaded only for such files. */
final class Lzma {
    private Lzma() {}

    static InputStream decode(InputStream packed) throws IOException {
        int kilobytes = (int) Math.min(1 << 20, Runtime.getRuntime().maxMemory() / 3 / 1024);
        return new org.tukaani.xz.SingleXZInputStream(packed, kilobytes);
    }
}
