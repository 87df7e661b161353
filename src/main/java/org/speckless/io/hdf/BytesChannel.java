package org.speckless.io.hdf;

import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.speckless.io.source.Bytes;

/** Bytes in the form that the library reads. */
final class BytesChannel implements SeekableByteChannel {
    private final Bytes file;
    private long position;

    BytesChannel(Bytes file) {
        this.file = file;
    }

    @Override
    public int read(ByteBuffer target) {
        if (position >= file.length()) {
            return -1;
        }
        int count = (int) Math.min(target.remaining(), file.length() - position);
        target.put(file.read(position, count));
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long other) {
        position = other;
        return this;
    }

    @Override
    public long size() {
        return file.length();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new java.nio.channels.NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new java.nio.channels.NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
