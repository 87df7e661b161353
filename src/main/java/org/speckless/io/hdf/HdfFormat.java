package org.speckless.io.hdf;

import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** HDF5, as NISAR, ICEYE and netCDF-4 use it. Only a file of this kind loads the library. */
public final class HdfFormat implements Format {
    private static final String MAGIC = "\u0089HDF\r\n\u001a\n";

    @Override
    public boolean recognises(Location location, String head) {
        return head.startsWith(MAGIC) || head.startsWith(MAGIC, 512);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        return HdfContents.guarded(file, () -> new HdfContents(file, opening).read());
    }
}
