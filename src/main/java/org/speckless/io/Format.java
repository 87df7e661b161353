package org.speckless.io;

import org.speckless.io.source.Location;

/** One kind of file. */
public interface Format {
    /** The head is the file's first kilobyte, with one character for each byte; empty for a folder. */
    boolean recognises(Location location, String head);

    /** Reads the headers now, and the pixels when they are asked for. */
    Raster read(Location location, Opening opening);
}
