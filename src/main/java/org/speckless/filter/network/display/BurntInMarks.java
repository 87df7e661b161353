package org.speckless.filter.network.display;

import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.mask.Plateaus;

/** What a scanner drew and did not measure: the blank outside of the fan, and text and marks. */
public final class BurntInMarks {
    /** The most pixels across a letter, or two lines of small ones. */
    private static final int THICKEST = 40;
    /** Ink is even, but for its soft edges. More changes of grey in a row are speckle, as in the corner of a fan. */
    private static final int MOST_CHANGES = 7;
    /** A walk this short between blanks has only grazed a letter's soft edge. */
    private static final int SOFT_EDGE = 5;
    /** Of the range from black to white. */
    private static final float LEAST_CONTRAST = 0.125f;
    /** Over tissue, ink is what stands out and the network itself changes by less than this share of that. */
    private static final double HARDLY_CHANGED = 0.25;
    /** Takes blank pixels' grey out of the range of all others. */
    private static final float BLANK = -1000;

    private BurntInMarks() {}

    /** The result, missing wherever the display, from 0 to 1, is drawn. */
    public static Plane hidden(Plane result, Plane grey) {
        Plane contrast = grey.plus(Plateaus.hidden(grey).windowed(7, WindowMoments.MEAN), -1);
        return result.zip(
                        grey,
                        contrast.zip(grey.windowed(3, BurntInMarks::evenness), BurntInMarks::leeway),
                        (filtered, drawn, leeway) -> Math.abs(filtered - drawn) < leeway ? Double.NaN : filtered)
                .missingLike(apartFromBlanks(grey));
    }

    /** Missing on blank areas and the writing on them. */
    static Plane apartFromBlanks(Plane grey) {
        return grey.zip(Plateaus.hidden(grey), (value, measured) -> Double.isNaN(measured) ? BLANK + value : value)
                .windowed(2 * THICKEST + 3, BurntInMarks::hideWritingOnBlank);
    }

    /** By how much the network may change a pixel that is ink. Ink stands out, and is as even as no speckle is. */
    private static double leeway(double contrast, double evenness) {
        return contrast > LEAST_CONTRAST ? contrast * (evenness > 0 ? HARDLY_CHANGED : HARDLY_CHANGED / 4) : 0;
    }

    /** Positive where neighbours are equal or far off; saturated speckle has many that are nearly equal. */
    private static void evenness(PaddedTile in, Tile out) {
        for (int y = 0; y < out.height(); y++) {
            for (int x = 0; x < out.width(); x++) {
                float evenness = -1;
                for (int tap = 0; tap < 9; tap++) {
                    float step = Math.abs(in.at(x + tap % 3 - 1, y + tap / 3 - 1) - in.at(x, y));
                    evenness += step == 0 ? 1 : step < 2 * LEAST_CONTRAST ? -2 : 0;
                }
                out.row(y)[x] = evenness;
            }
        }
    }

    private static void hideWritingOnBlank(PaddedTile in, Tile out) {
        for (int y = 0; y < out.height(); y++) {
            for (int x = 0; x < out.width(); x++) {
                out.row(y)[x] = isBlank(in.at(x, y)) ? Float.NaN : 0;
            }
        }
        for (int y = -THICKEST; y < out.height(); y++) {
            for (int x = -THICKEST; x < out.width(); x++) {
                if (isBlank(in.at(x, y))) {
                    hideStroke(in, out, x, y, 1, 0);
                    hideStroke(in, out, x, y, 0, 1);
                }
            }
        }
    }

    /** Writing starts from a blank and soon returns to it, and is crisper than any echo. */
    private static void hideStroke(PaddedTile in, Tile out, int x, int y, int dx, int dy) {
        float background = in.at(x, y);
        float contrast = 0;
        float steepest = 0;
        int changes = 0;
        int length = 0;
        float value = background;
        do {
            float before = value;
            length++;
            value = in.at(x + length * dx, y + length * dy);
            contrast = Math.max(contrast, grey(value) - grey(background));
            steepest = Math.max(steepest, Math.abs(grey(value) - grey(before)));
            changes = value == before || Math.abs(grey(value) - grey(background)) < 1e-3 ? 0 : changes + 1;
        } while (value != background && length <= THICKEST && changes <= MOST_CHANGES);
        boolean crisp = contrast > LEAST_CONTRAST && steepest > contrast / 2;
        if (value == background && (crisp || (contrast > 0 && length <= SOFT_EDGE))) {
            for (int step = 1; step < length; step++) {
                hide(out, x + step * dx, y + step * dy);
            }
        }
    }

    private static void hide(Tile out, int x, int y) {
        if (x >= 0 && y >= 0 && x < out.width() && y < out.height()) {
            out.row(y)[x] = Float.NaN;
        }
    }

    private static boolean isBlank(float marked) {
        return marked < BLANK / 2;
    }

    private static float grey(float marked) {
        return isBlank(marked) ? marked - BLANK : marked;
    }
}
