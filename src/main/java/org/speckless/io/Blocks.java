package org.speckless.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** A picture that is decoded in rectangles of bytes, which the cache keeps. */
public final class Blocks {
    /** The rows of a tile with its halo, and a margin for threads that are a tile apart. */
    public static final int CACHED_ROWS = 600;

    private final Region bounds;
    private final Region block;
    private final int pixelBytes;
    private final Opening opening;
    private final Object picture;
    private final Function<Region, byte[]> decoder;

    /**
     * @param picture tells its blocks from any other picture's
     * @param decoder gives the rows of a block that lie inside the bounds, each as wide as a whole block
     */
    public Blocks(
            Object picture,
            Region bounds,
            Region block,
            int pixelBytes,
            Opening opening,
            Function<Region, byte[]> decoder) {
        this.picture = picture;
        this.bounds = bounds;
        this.block = block;
        this.pixelBytes = pixelBytes;
        this.opening = opening;
        this.decoder = decoder;
        opening.cache.allow((long) pixelBytes * (bounds.width + block.width) * (CACHED_ROWS + 2L * block.height));
    }

    /** Of the samples that start that many bytes into each pixel. */
    public Plane plane(SampleFormat format, ByteOrder order, int start) {
        return new Plane(bounds.width, bounds.height, tile -> {
            Region region = tile.region();
            for (int y = region.y - region.y % block.height; y < region.y + region.height; y += block.height) {
                for (int x = region.x - region.x % block.width; x < region.x + region.width; x += block.width) {
                    Region part = block.shifted(x, y).overlap(bounds);
                    byte[] bytes = Objects.requireNonNull(opening.cache.get(
                            Arrays.asList(picture, x, y),
                            block.width * part.height * pixelBytes,
                            true,
                            () -> decoder.apply(part)));
                    copy(
                            opening.part.of(format),
                            ByteBuffer.wrap(bytes).order(order),
                            start + opening.part.offsetIn(format),
                            part,
                            tile);
                }
            }
        });
    }

    private void copy(SampleFormat format, ByteBuffer data, int start, Region from, Tile tile) {
        Region part = from.overlap(tile.region());
        for (int y = part.y; y < part.y + part.height; y++) {
            int position = start + ((y - from.y) * block.width + part.x - from.x) * pixelBytes;
            if (!format.decode(
                    data, position, pixelBytes, tile.row(y - tile.region().y), part.x - tile.region().x, part.width)) {
                opening.noteRounding();
            }
        }
    }
}
