package org.speckless.image;

/** A tile with a halo of neighbours on every side. Missing pixels are NaN. */
public final class PaddedTile {
    private final Tile pixels;
    private final Region core;
    private final int halo;
    private final boolean hasMissing;

    PaddedTile(Tile pixels, int halo) {
        this.pixels = pixels;
        this.halo = halo;
        core = pixels.region().grown(-halo);
        hasMissing = pixels.hasMissing();
    }

    /** The region without its halo. */
    public Region core() {
        return core;
    }

    public int halo() {
        return halo;
    }

    /** The width of the window that the halo allows. */
    public int size() {
        return 2 * halo + 1;
    }

    public int paddedWidth() {
        return pixels.width();
    }

    /** Row y of the core, from -halo on. Column x of the core is at index x + halo. */
    public float[] row(int y) {
        return pixels.row(y + halo);
    }

    public float at(int x, int y) {
        return pixels.row(y + halo)[x + halo];
    }

    /** Whether any pixel is missing, the halo's included. */
    public boolean hasMissing() {
        return hasMissing;
    }

    /** A copy whose core is larger by a margin, with a smaller halo; together they must fit in this halo. */
    public PaddedTile regrouped(int margin, int newHalo) {
        Tile copy = new Tile(core.grown(margin + newHalo));
        pixels.copyTo(copy);
        return new PaddedTile(copy, newHalo);
    }

    /** A copy with the padded rows laid end to end. */
    public float[] flat() {
        return pixels.flat();
    }

    public boolean isCoreMissing() {
        return pixels.isAllMissing(core);
    }

    /** With the halo. */
    public Tile pixels() {
        return pixels;
    }

    /** The core and halo that a tile covers, with zeros where it does not. */
    public static PaddedTile inZeros(Tile tile, Region core, int halo) {
        Tile padded = new Tile(core.grown(halo));
        tile.copyTo(padded);
        return new PaddedTile(padded, halo);
    }

    /** Makes a tile that covers the core NaN wherever this is. */
    public void copyMissingTo(Tile out) {
        for (int y = 0; y < out.height(); y++) {
            float[] row = out.row(y);
            for (int x = 0; x < out.width(); x++) {
                if (Float.isNaN(at(x, y))) {
                    row[x] = Float.NaN;
                }
            }
        }
    }
}
