package org.speckless.filter.network.display;

import org.speckless.image.HeldPlane;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.mask.Plateaus;

/**
 * Letters and calipers over coarse speckle. The network knows writing, but reducing the picture would blur it before
 * the network saw it. It is told from the speckle by being far sharper than any grain can be.
 */
final class Writing {
    /** Ink's edge bends this many times as much as speckle usually does, and by at least that share of white. */
    private static final double SHARPER = 8;

    private static final double LEAST_BEND = 0.1;
    /** The even inside of a stroke lies within this window of its edge. */
    private static final int STROKE = 11;
    /** Ink is brighter than the tissue under it by this share of white; what is not was only beside it. */
    private static final double LEAST_CONTRAST = 0.125;

    /** A change of this share of the deviation in the window cannot be seen. */
    private static final double KEPT = 0.1;

    private static final double EVEN = 1e-12;
    private static final int KEPT_WINDOW = 9;

    /** Positive on the even parts of strokes, 0 on and beside their edges, and missing elsewhere. */
    private final Plane marks;

    private final Plane grey;

    Writing(Plane grey, SpeckleSize[] sizes, Job job) {
        this.grey = grey;
        double across = Math.max(LEAST_BEND, SHARPER * sizes[0].bend);
        double down = Math.max(LEAST_BEND, SHARPER * sizes[1].bend);
        Plane edges = grey.windowed(3, (in, out) -> markEdges(in, out, across, down));
        Plane insides = edges.windowed(STROKE, WindowMoments.MEAN)
                .zip(
                        Plateaus.hidden(grey),
                        (near, uneven) -> near > 0.5 / STROKE / STROKE && Double.isNaN(uneven) ? 1 : 0);
        marks = job.scratch.cached(
                HeldPlane.through(
                        insides,
                        1,
                        held -> held.plus(edges, 1)
                                .windowed(3, WindowMoments.MEAN)
                                .zip(held, (near, inside) -> near > 0.05 ? inside : Double.NaN)),
                0);
    }

    /** Only bright edges count, since speckle's dark nulls are sharp too. */
    private static void markEdges(PaddedTile in, Tile out, double across, double down) {
        for (int y = 0; y < out.height(); y++) {
            float[] above = in.row(y - 1);
            float[] row = in.row(y);
            float[] below = in.row(y + 1);
            for (int x = 0; x < out.width(); x++) {
                float twice = 2 * row[x + 1];
                boolean sharp = twice - row[x] - row[x + 2] > across || twice - above[x + 1] - below[x + 1] > down;
                out.row(y)[x] = sharp ? 1 : 0;
            }
        }
    }

    /** The plane, missing wherever there may be writing. */
    Plane hiddenIn(Plane plane) {
        return plane.zip(marks, (value, mark) -> Double.isNaN(mark) ? value : Double.NaN);
    }

    /** The filtered tissue, missing where there is writing on it. */
    Plane cutFrom(Plane tissue) {
        return tissue.zip(
                marks,
                grey,
                (under, mark, seen) -> mark > 0 || (mark == 0 && seen - under > LEAST_CONTRAST) ? Double.NaN : under);
    }

    /**
     * The result, missing on crisp strokes that the network all but kept. That is invisible, and lets writing over fine
     * speckle keep its exact grey.
     */
    static Plane cutWhereKept(Plane result, Plane grey) {
        return result.zip(
                grey,
                grey.windowed(KEPT_WINDOW, Writing::leeway),
                (after, before, leeway) -> Math.abs(after - before) < leeway ? Double.NaN : after);
    }

    private static void leeway(PaddedTile in, Tile out) {
        WindowMoments windows = WindowMoments.of(in);
        for (int y = 0; y < out.height(); y++) {
            windows.nextRow();
            for (int x = 0; x < out.width(); x++) {
                // Between coloured letters, which are hidden, all that is left of the window may be even.
                double leeway = windows.variance[x] > EVEN ? KEPT * Math.sqrt(windows.variance[x]) : 1;
                out.row(y)[x] = isCrisp(in, x, y) ? (float) leeway : 0;
            }
        }
    }

    /** Ink has neighbours of its own grey, and the others are far off. Tissue has some that are nearly equal. */
    private static boolean isCrisp(PaddedTile in, int x, int y) {
        int equal = 0;
        for (int i = 0; i < 9; i++) {
            float step = Math.abs(in.at(x + i % 3 - 1, y + i / 3 - 1) - in.at(x, y));
            if (step > 0 && step < LEAST_CONTRAST) {
                return false;
            }
            equal += step == 0 ? 1 : 0;
        }
        return equal > 1;
    }
}
