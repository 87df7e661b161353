package org.speckless.image.window;

import org.speckless.image.PaddedTile;

/** A tile's rows at every horizontal shift, so that loops over a window's taps share one index and vectorise. */
public final class ShiftedRows {
    private final PaddedTile tile;
    private final boolean validity;
    private final float[] cleaned;
    private final float[][][] rows;
    private int copied;

    private ShiftedRows(PaddedTile tile, boolean validity) {
        this.tile = tile;
        this.validity = validity;
        cleaned = new float[tile.paddedWidth()];
        rows = new float[tile.size()][tile.size()][tile.core().width];
    }

    /** With 0 for a missing pixel. */
    public static ShiftedRows values(PaddedTile tile) {
        return new ShiftedRows(tile, false);
    }

    /** 1 for a valid pixel and 0 for a missing one. */
    public static ShiftedRows validity(PaddedTile tile) {
        return new ShiftedRows(tile, true);
    }

    /** Entry x is pixel x + dx of row y, which must be less than a window's height above the lowest row so far. */
    public float[] row(int dx, int y) {
        for (; copied <= y + tile.halo(); copied++) {
            float[] source = tile.row(copied - tile.halo());
            for (int x = 0; x < cleaned.length; x++) {
                cleaned[x] = Float.isNaN(source[x]) ? 0 : validity ? 1 : source[x];
            }
            for (int shift = 0; shift < rows.length; shift++) {
                System.arraycopy(cleaned, shift, rows[copied % rows.length][shift], 0, tile.core().width);
            }
        }
        return rows[(y + tile.halo()) % rows.length][dx + tile.halo()];
    }
}
