package org.speckless.image.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** Room for a region of an intermediate plane: in memory, or in a temporary file that no crash leaves behind. */
public final class Scratch implements AutoCloseable {
    private final Region region;
    private final Runnable onClose;
    private @Nullable Tile held;
    private final @Nullable FileChannel file;
    private volatile boolean closed;

    Scratch(Region region, boolean inMemory, Runnable onClose) {
        this.region = region;
        this.onClose = onClose;
        held = inMemory ? new Tile(region) : null;
        try {
            file = inMemory
                    ? null
                    : FileChannel.open(
                            Files.createTempFile("speckless", ".tmp"),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** One of several that belong to no job, and that together hold that many pixels. */
    public static Scratch oneOf(long pixels, Region region) {
        return new Scratch(region, Float.BYTES * pixels <= Runtime.getRuntime().maxMemory() / 10, () -> {});
    }

    /** Threads may write different tiles at once. */
    public void write(Tile tile) {
        transfer(tile, true);
    }

    /** What has been written, for a scratch that starts at the origin. */
    public Plane plane() {
        return new Plane(region.width, region.height, tile -> transfer(tile, false));
    }

    /** The source, taken from here while this is open and holds the tile, and computed otherwise. */
    public Plane before(Plane source) {
        return new Plane(source.bounds().width, source.bounds().height, tile -> {
            if (!closed && tile.region().overlap(region).area() == tile.region().area()) {
                transfer(tile, false);
            } else {
                source.fill(tile);
            }
        });
    }

    private void transfer(Tile tile, boolean writing) {
        if (file != null) {
            transfer(
                    file,
                    tile,
                    (long) (tile.region().y - region.y) * region.width + tile.region().x - region.x,
                    writing);
        } else if (writing) {
            tile.copyTo(Objects.requireNonNull(held, "closed"));
        } else {
            Objects.requireNonNull(held, "closed").copyTo(tile);
        }
    }

    private void transfer(FileChannel channel, Tile tile, long firstPixel, boolean writing) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * tile.width()).order(ByteOrder.nativeOrder());
        try {
            for (int y = 0; y < tile.height(); y++) {
                long start = Float.BYTES * (firstPixel + (long) y * region.width);
                if (writing) {
                    bytes.asFloatBuffer().put(tile.row(y), 0, tile.width());
                }
                while (bytes.hasRemaining()) {
                    long position = start + bytes.position();
                    if ((writing ? channel.write(bytes, position) : channel.read(bytes, position)) < 0) {
                        throw new IOException("it ends early");
                    }
                }
                bytes.clear();
                if (!writing) {
                    bytes.asFloatBuffer().get(tile.row(y), 0, tile.width());
                }
            }
        } catch (java.nio.channels.ClosedChannelException e) {
            // An interrupt closes the channel.
            throw new CancellationException("Cancelled; nothing was changed.");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static BadInputException failure(IOException cause) {
        return new BadInputException("A temporary file in " + System.getProperty("java.io.tmpdir") + " failed ("
                + cause.getMessage() + "); make room there, or name another folder with -Djava.io.tmpdir.");
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        held = null;
        onClose.run();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
