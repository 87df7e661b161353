package org.speckless.image.window;

import org.speckless.image.PaddedTile;

/** A tile's padded rows as doubles, each converted once as a window moves down over them. */
public final class RowRing {
    /** Such as Rows::values. */
    @FunctionalInterface
    public interface Reader {
        void read(float[] row, double[] converted, int n);
    }

    private final PaddedTile tile;
    private final Reader reader;
    private final double[][] rows;
    private int converted;

    public RowRing(PaddedTile tile, Reader reader) {
        this.tile = tile;
        this.reader = reader;
        rows = new double[tile.size()][tile.paddedWidth()];
    }

    /** Row y of the core, which must be less than a window's height above the lowest row asked for so far. */
    public double[] row(int y) {
        for (; converted <= y + tile.halo(); converted++) {
            reader.read(tile.row(converted - tile.halo()), rows[converted % rows.length], tile.paddedWidth());
        }
        return rows[(y + tile.halo()) % rows.length];
    }
}
