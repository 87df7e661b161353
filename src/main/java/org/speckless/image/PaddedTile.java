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
        int reach = margin + newHalo;
        Tile copy = new Tile(core.grown(reach));
        for (int y = 0; y < copy.height(); y++) {
            System.arraycopy(row(y - reach), halo - reach, copy.row(y), 0, copy.width());
        }
        return new PaddedTile(copy, newHalo);
    }

    /** A copy with the padded rows laid end to end. */
    public float[] flat() {
        float[] flat = new float[pixels.width() * pixels.height()];
        for (int y = 0; y < pixels.height(); y++) {
            System.arraycopy(pixels.row(y), 0, flat, y * pixels.width(), pixels.width());
        }
        return flat;
    }

    boolean isCoreMissing() {
        for (int y = 0; y < core.height; y++) {
            for (int x = 0; x < core.width; x++) {
                if (!Float.isNaN(at(x, y))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** With the halo. */
    public Tile pixels() {
        return pixels;
    }
}
