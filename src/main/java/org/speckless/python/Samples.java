package org.speckless.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.io.ComplexPart;
import org.speckless.io.SampleFormat;

/** An array in Python's memory, row after row and plane after plane. It comes in slabs, since a buffer holds under 2 GB. */
public final class Samples {

    final SampleFormat stored;
    private final ByteBuffer[] slabs;
    private final int width;
    private final int height;
    private final int rowsInSlab;

    /** The slabs hold whole rows, and all but the last as many. The format is a SampleFormat's name. */
    public Samples(ByteBuffer[] slabs, String format, int width, int height) {
        this.slabs = slabs.clone();

        this.width = width;
        this.height = height;
        stored = SampleFormat.valueOf(format);
        rowsInSlab = slabs[0].capacity() / stored.bytes / width;
    }

    Plane plane(int index, ComplexPart part) {
        SampleFormat decoded = part.of(stored);
        int offset = part.offsetIn(stored);
        return new Plane(
                width,
                height,
                tile -> forRows(
                        index,
                        tile,
                        (row, slab, position) ->
                                decoded.decode(slab, position + offset, stored.bytes, row, 0, tile.width())));
    }

    /** Takes the tiles of a region of an image, whose size this has. */
    TileSink sink(Hyperstack image, Region region) {
        return (index, tile) -> forRows(
                index,
                tile.shifted(-region.x, -region.y),
                (row, slab, position) ->
                        stored.encode(row, tile.width(), image.type(), image.nodata(), slab, position));
    }

    private interface RowCopy {
        void apply(float[] row, ByteBuffer slab, int position);
    }

    private void forRows(int index, Tile tile, RowCopy copy) {
        for (int y = 0; y < tile.height(); y++) {
            long row = (long) index * height + tile.region().y + y;
            copy.apply(
                    tile.row(y),
                    slabs[(int) (row / rowsInSlab)].duplicate().order(ByteOrder.nativeOrder()),
                    ((int) (row % rowsInSlab) * width + tile.region().x) * stored.bytes);
        }
    }
}
