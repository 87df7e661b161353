package org.speckless.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.testing.Echoes;
import org.speckless.testing.Picture;

/** How much a filter leaves of point targets and of lines one pixel wide, in single-look speckle on a flat scene. */
public final class Survival {
    public static final double WHITE = 0;
    public static final double CORRELATED = 0.5;

    private static final int SIDE = 480;
    private static final int SPACING = 48;
    private static final Picture FLAT = Picture.of(SIDE, SIDE, (x, y) -> 1);

    private Survival() {}

    public static void main(String[] unused) {
        System.out.println(
                "| Change of a target's peak, dB | Speckle | +8 dB | +11 | +14 | +17 | +20 |\n|---|---|---|---|---|---|---|");
        for (String filter : List.of("despeckle", "despeckle method=patches", "lee")) {
            for (double side : new double[] {WHITE, CORRELATED}) {
                row(
                        filter,
                        side,
                        IntStream.of(8, 11, 14, 17, 20),
                        level -> targets(filter, side, level).mean());
            }
        }
        System.out.println(
                "\n| A line's contrast after, dB | Speckle | -10 dB | +3 | +6 | +10 |\n|---|---|---|---|---|---|");
        for (String filter : List.of("convert", "despeckle", "despeckle method=patches", "lee")) {
            for (double side : new double[] {WHITE, CORRELATED}) {
                row(filter, side, IntStream.of(-10, 3, 6, 10), level -> lines(filter, side, level));
            }
        }
        System.out.println(
                "\n| False lines, pixels in a million | Speckle | Over 0.3 dB | 0.6 | 1.2 |\n|---|---|---|---|---|");
        for (String filter : List.of("despeckle", "despeckle method=patches")) {
            for (double side : new double[] {WHITE, CORRELATED}) {
                row(filter, side, IntStream.of(3, 6, 12), tenths -> falseLines(filter, side, tenths / 10.0));
            }
        }
    }

    /**
     * In pure speckle, how many pixels of a megapixel lie on a mark: 15 pixels in a row, column or diagonal that differ by
     * that many dB from those three pixels to either side.
     */
    public static double falseLines(String filter, double side, double level) {
        Picture result =
                through(Echoes.of(FLAT, FLAT.map(one -> 0), side, 3), filter).decibels();
        int[][] directions = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
        return 1e6
                * Picture.of(
                                SIDE,
                                SIDE,
                                (x, y) -> Stream.of(directions)
                                                .anyMatch(way -> Math.abs(ridge(result, x, y, way[0], way[1])) > level)
                                        ? 1
                                        : 0)
                        .mean();
    }

    private static double ridge(Picture picture, int x, int y, int dx, int dy) {
        double sum = 0;
        for (int i = -7; i <= 7; i++) {
            int atX = x + i * dx;
            int atY = y + i * dy;
            sum += picture.at(atX, atY)
                    - (picture.at(atX + 3 * dy, atY - 3 * dx) + picture.at(atX - 3 * dy, atY + 3 * dx)) / 2;
        }
        return sum / 15;
    }

    private static void row(String filter, double side, IntStream levels, IntToDoubleFunction figure) {
        System.out.println(levels.mapToObj(level -> String.format(Locale.ROOT, "%+.1f", figure.applyAsDouble(level)))
                .collect(Collectors.joining(
                        " | ",
                        "| " + QualityTable.label(filter) + (side == WHITE ? " | white | " : " | correlated | "),
                        " |")));
    }

    /** For each of a hundred targets, the change of its peak in dB. */
    public static Picture targets(String filter, double side, double level) {
        Picture peaks = Picture.of(SIDE, SIDE, (x, y) -> isOnGrid(x) && isOnGrid(y) ? Math.pow(10, level / 10) : 0);
        Picture noisy = Echoes.of(FLAT, peaks, side, 1);
        Picture before = noisy.decibels();
        Picture after = through(noisy, filter).decibels();
        return Picture.of(SIDE / SPACING, SIDE / SPACING, (i, j) -> after.at(at(i), at(j)) - before.at(at(i), at(j)));
    }

    /** Lines down and across, one pixel wide before the sensor's response: their mean over the background, in dB. */
    public static double lines(String filter, double side, double level) {
        Picture marks = Picture.of(SIDE, SIDE, (x, y) -> (y < SIDE / 2 ? isOnGrid(x) : isOnGrid(y)) ? 1 : Double.NaN);
        Picture scene = marks.map(mark -> mark == 1 ? Math.pow(10, level / 10) : 1);
        return 10
                * Math.log10(through(Echoes.of(scene, FLAT.map(one -> 0), side, 2), filter)
                        .where(marks)
                        .mean());
    }

    private static Picture through(Picture noisy, String filter) {
        String[] words = (filter + " scale=intensity").split(" ", 2);
        return noisy.through(words[0], words[1]);
    }

    /** The spacing is one more than a multiple of the network's grid, so targets fall all over that. */
    private static int at(int target) {
        return 20 + target * (SPACING + 1);
    }

    private static boolean isOnGrid(int position) {
        return position % (SPACING + 1) == 20;
    }
}
