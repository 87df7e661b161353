package org.speckless.filter.stripe.direction;

import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;

/**
 * Moves straightened lines by the fraction of a pixel that whole pixels leave. Without that, a slanted stripe jumps
 * wherever the pixels do, and a smooth correction leaves a dotted seam there.
 */
public final class Alignment {
    private static final int LOBES = 3;

    private Alignment() {}

    /** With each stripe at one height throughout. */
    public static Plane aligned(Plane lines, Slant slant) {
        return moved(lines, slant, -1);
    }

    /** Undoes aligned. */
    public static Plane restored(Plane aligned, Slant slant) {
        return moved(aligned, slant, 1);
    }

    private static Plane moved(Plane lines, Slant slant, int sign) {
        return slant.slope == 0 || slant.isStepped
                ? lines
                : lines.windowed(2 * LOBES + 1, (in, out) -> {
                    for (int x = 0; x < out.width(); x++) {
                        interpolate(in, x, lanczos(sign * slant.phase(out.region().x + x)), out);
                    }
                });
    }

    /** A missing neighbour counts as equal to the pixel itself. */
    private static void interpolate(PaddedTile in, int x, double[] weights, Tile out) {
        for (int y = 0; y < out.height(); y++) {
            float own = in.at(x, y);
            double change = 0;
            for (int k = -LOBES; k <= LOBES; k++) {
                float other = in.at(x, y + k);
                change += Float.isNaN(other) ? 0 : weights[k + LOBES] * (other - own);
            }
            out.row(y)[x] = (float) (own + change);
        }
    }

    private static double[] lanczos(double shift) {
        double[] weights = new double[2 * LOBES + 1];
        for (int k = -LOBES; k <= LOBES; k++) {
            double distance = k - shift;
            weights[k + LOBES] = Math.abs(distance) < LOBES ? sinc(distance) * sinc(distance / LOBES) : 0;
        }
        return weights;
    }

    private static double sinc(double value) {
        return value == 0 ? 1 : Math.sin(Math.PI * value) / (Math.PI * value);
    }
}
