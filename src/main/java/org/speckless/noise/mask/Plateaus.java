package org.speckless.noise.mask;

import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;

/** Blank areas, such as a scene's frame or the outside of an ultrasound fan, which hold no measurement. */
public final class Plateaus {
    private Plateaus() {}

    /** Makes missing every pixel of a 3 × 3 block of equal values, which noise does not produce. */
    public static Plane hidden(Plane plane) {
        return plane.windowed(5, (in, out) -> {
            for (int y = 0; y < out.height(); y++) {
                float[] row = in.row(y);
                for (int x = 0; x < out.width(); x++) {
                    boolean possible = row[x + 2] == row[x + 1] || row[x + 2] == row[x + 3];
                    out.row(y)[x] = possible && isOnPlateau(in, x, y) ? Float.NaN : row[x + 2];
                }
            }
        });
    }

    private static boolean isOnPlateau(PaddedTile in, int x, int y) {
        for (int block = 0; block < 9; block++) {
            int equal = 0;
            while (equal < 9 && in.at(x - block % 3 + equal % 3, y - block / 3 + equal / 3) == in.at(x, y)) {
                equal++;
            }
            if (equal == 9) {
                return true;
            }
        }
        return false;
    }
}
