package org.speckless.io;

import java.util.List;
import org.speckless.image.TileSink;

/** Writes a raster as the tiles of its stored planes arrive. */
public interface RasterWriter extends TileSink, AutoCloseable {
    void finish(List<String> history);

    /** Frees what it holds; the file is its draft's business. */
    @Override
    default void close() {}
}
