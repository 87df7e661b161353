package org.speckless.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A stream that can only be read from its start, kept in a temporary file as far as it has been asked for. */
public final class SpooledSource implements Source {
    private static final long LONGEST = 256L << 30;

    private final InputStream stream;
    private final FileChannel file;
    private final Source kept;
    private final byte[] buffer = new byte[1 << 16];
    private final long length;
    private volatile long done;

    /** With a negative length, the whole stream is read now to find it. */
    public SpooledSource(InputStream stream, long length) throws IOException {
        this.stream = stream;
        file = FileChannel.open(
                Files.createTempFile("speckless", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            kept = new ChannelSource(file);
            this.length = length < 0 ? advance(Long.MAX_VALUE) : length;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long position, byte[] bytes, int offset, int size) throws IOException {
        // Reading past the end makes the codec reach its checksum.
        long wanted = position + size + (position + size == length ? 1 : 0);
        if (done < wanted && advance(wanted) < position + size) {
            throw new EOFException("its compressed data end early");
        }
        kept.read(position, bytes, offset, size);
    }

    private synchronized long advance(long wanted) throws IOException {
        while (done < wanted) {
            int count = stream.read(buffer);
            if (count < 0) {
                break;
            }
            if (done > LONGEST) {
                throw new IOException("it unpacks to more than " + (LONGEST >> 30) + " GB, which is the limit");
            }
            for (ByteBuffer part = ByteBuffer.wrap(buffer, 0, count); part.hasRemaining(); ) {
                file.write(part, done + part.position());
            }
            done += count;
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        file.close();
        stream.close();
    }
}
