package org.speckless.image.window;

import org.speckless.image.PaddedTile;

/** Sums over square windows, a row at a time. Nothing is ever subtracted, so a bright target leaves no trail. */
interface Sums {
    static Sums of(PaddedTile tile) {
        return tile.size() >= 3 && tile.size() <= SmallWindowSum.LARGEST
                ? new SmallWindowSum(tile)
                : new WindowSum(tile);
    }

    /** Where the next padded row is to be put. */
    double[] next();

    /** Takes that row. */
    void add();

    /** The sums of the windows whose bottom row was added last. */
    void sums(double[] out);
}
