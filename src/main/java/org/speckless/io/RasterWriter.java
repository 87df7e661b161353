package org.speckless.io;

import org.speckless.image.TileSink;
import org.speckless.image.meta.Description;

/** Writes a raster as the tiles of its stored planes arrive. */
public interface RasterWriter extends TileSink, AutoCloseable {
    /** By now the description has the history, and the levels of the pixels. */
    void finish(Description description);

    /** Frees what it holds; the file is its draft's business. */
    @Override
    default void close() {}
}
