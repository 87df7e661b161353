package org.speckless.image.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Tile;

/** One temporary file for any number of scratch planes, since a process may open only so many. No crash leaves it behind. */
public final class ScratchFile {
    /** Where the parts that were given back start, by their length. */
    private final Map<Long, Deque<Long>> free = new HashMap<>();

    private volatile @Nullable FileChannel channel;
    private long end;

    /** Returns where that many bytes start. */
    public synchronized long reserve(long bytes) {
        try {
            if (channel == null) {
                channel = FileChannel.open(
                        Files.createTempFile("speckless", ".tmp"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        Deque<Long> starts = free.get(bytes);
        if (starts != null && !starts.isEmpty()) {
            return starts.pop();
        }
        end += bytes;
        return end - bytes;
    }

    synchronized void giveBack(long start, long bytes) {
        free.computeIfAbsent(bytes, unused -> new ArrayDeque<>()).push(start);
    }

    /** The tile's rows lie that many bytes apart. */
    void transfer(Tile tile, long start, long rowBytes, boolean writing) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * tile.width()).order(ByteOrder.nativeOrder());
        for (int y = 0; y < tile.height(); y++) {
            if (writing) {
                bytes.asFloatBuffer().put(tile.row(y), 0, tile.width());
            }
            transfer(bytes, start + y * rowBytes, writing);
            bytes.clear();
            if (!writing) {
                bytes.asFloatBuffer().get(tile.row(y), 0, tile.width());
            }
        }
    }

    /** The whole of a buffer. */
    public void transfer(ByteBuffer bytes, long start, boolean writing) {
        FileChannel open = Objects.requireNonNull(channel, "closed");
        try {
            while (bytes.hasRemaining()) {
                long position = start + bytes.position();
                if ((writing ? open.write(bytes, position) : open.read(bytes, position)) < 0) {
                    throw new IOException("it ends early");
                }
            }
        } catch (java.nio.channels.ClosedChannelException e) {
            // An interrupt closes the channel.
            throw new CancellationException("Cancelled; nothing was changed.");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The next reservation starts a new file. */
    public synchronized void close() {
        FileChannel open = channel;
        channel = null;
        free.clear();
        end = 0;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static BadInputException failure(IOException cause) {
        return new BadInputException("A temporary file in " + System.getProperty("java.io.tmpdir") + " failed ("
                + cause.getMessage() + "); make room there, or name another folder with -Djava.io.tmpdir.");
    }
}
