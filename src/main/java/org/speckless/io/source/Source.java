package org.speckless.io.source;

import java.io.IOException;

/** Bytes that any thread may read at any position. */
public interface Source extends java.io.Closeable {
    long length();

    /** Reads exactly that many, all of which lie within the length. */
    void read(long position, byte[] bytes, int offset, int size) throws IOException;
}
