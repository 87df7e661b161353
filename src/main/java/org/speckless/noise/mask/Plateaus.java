package org.speckless.noise.mask;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;

/** Blank areas, such as a scene's frame or the outside of an ultrasound fan, which hold no measurement. */
public final class Plateaus {
    private Plateaus() {}

    /** Makes missing every pixel of a 3 × 3 block of equal values, which speckle as fine as the pixels does not produce. */
    public static Plane hidden(Plane plane) {
        return hidden(plane, 3, 3);
    }

    /** The same for blocks of another size. */
    public static Plane hidden(Plane plane, int width, int height) {
        return plane.windowed(2 * Math.max(width, height) - 1, (in, out) -> {
            in.pixels().copyTo(out);
            hide(in, out, width, height);
        });
    }

    /** Finds each block by its bottom right corner, and hides what the blocks to its left and above have not. */
    private static void hide(PaddedTile in, Tile out, int width, int height) {
        int halo = in.halo();
        int[] evenRows = new int[in.paddedWidth()];
        for (int y = 1 - height; y < out.height() + height - 1; y++) {
            float[] row = in.row(y);
            float[] above = in.row(Math.max(y - 1, -halo));
            int run = 1;
            for (int x = 1; x < evenRows.length; x++) {
                run = row[x] == row[x - 1] ? run + 1 : 1;
                evenRows[x] = run < width ? 0 : row[x] == above[x] ? evenRows[x] + 1 : 1;
                if (evenRows[x] >= height) {
                    int left = evenRows[x - 1] >= height ? x : x + 1 - width;
                    fill(out, left - halo, evenRows[x] > height ? y : y + 1 - height, x + 1 - halo, y + 1);
                }
            }
        }
    }

    private static void fill(Tile out, int left, int top, int right, int bottom) {
        for (int y = Math.max(0, top); y < Math.min(out.height(), bottom) && right > 0 && left < out.width(); y++) {
            Arrays.fill(out.row(y), Math.max(0, left), Math.min(out.width(), right), Float.NaN);
        }
    }
}
