package org.speckless.image.job;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** Room for a region of an intermediate plane: in memory, or in a temporary file . */
public final class Scratch implements AutoCloseable {
    private final Region region;
    private final Consumer<Scratch> onClose;
    private @Nullable Tile held;
    private final @Nullable ScratchFile file;
    private final long start;
    private volatile boolean closed;

    /** Without a file, it is held in memory. */
    Scratch(Region region, @Nullable ScratchFile file, Consumer<Scratch> onClose) {
        this.region = region;
        this.file = file;
        this.onClose = onClose;
        held = file == null ? new Tile(region) : null;
        start = file == null ? 0 : file.reserve(Float.BYTES * region.area());
    }

    /** One of several that belong to no job, and that together hold that many pixels. */
    public static Scratch oneOf(long pixels, Region region) {
        ScratchFile own = new ScratchFile();
        boolean fits = Float.BYTES * pixels <= Runtime.getRuntime().maxMemory() / 10;
        return new Scratch(region, fits ? null : own, closed -> own.close());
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
        if (closed) {
            throw new IllegalStateException("The scratch plane is closed.");
        }
        if (file != null) {
            long first = (long) (tile.region().y - region.y) * region.width + tile.region().x - region.x;
            file.transfer(tile, start + Float.BYTES * first, (long) Float.BYTES * region.width, writing);
        } else if (writing) {
            tile.copyTo(Objects.requireNonNull(held));
        } else {
            Objects.requireNonNull(held).copyTo(tile);
        }
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        held = null;
        if (file != null) {
            file.giveBack(start, Float.BYTES * region.area());
        }
        onClose.accept(this);
    }

    public boolean isClosed() {
        return closed;
    }
}
