package org.speckless.io.source;

import java.io.IOException;

/** Holds no file open between reads, since a series may have more files than a process may hold. */
public final class ReopenedSource implements Source {
    private final Location file;
    private final long length;

    public ReopenedSource(Location file) throws IOException {
        this.file = file;
        try (Source source = file.open()) {
            length = source.length();
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long position, byte[] bytes, int offset, int size) throws IOException {
        try (Source source = file.open()) {
            source.read(position, bytes, offset, size);
        }
    }

    @Override
    public void close() {}
}
