package org.speckless.io.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** An open file on this machine. */
final class ChannelSource implements Source {
    private final FileChannel channel;
    private final long length;

    ChannelSource(FileChannel channel) throws IOException {
        this.channel = channel;
        length = channel.size();
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long position, byte[] bytes, int offset, int size) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, size);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position() - offset) < 0) {
                throw new IOException("it became shorter while it was read");
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
