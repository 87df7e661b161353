package org.speckless.io.cf;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each axis of an array is, by its coordinates and its name, or else by custom. */
final class CfAxes {
    static final List<String> X_NAMES = Arrays.asList("xCoordinates", "x_coordinates", "x", "lon", "longitude");
    static final List<String> Y_NAMES = Arrays.asList("yCoordinates", "y_coordinates", "y", "lat", "latitude");
    private static final int MOST_COLOURS = 4;
    private static final char UNKNOWN = '?';

    /** The slowest first. The map's slower axis is the rows, whichever way it runs. */
    final String letters;

    /** What the file itself says of each. */
    private final String said;

    private final Variable variable;

    CfAxes(Variable variable) {
        this.variable = variable;
        int[] sizes = variable.sizes();
        StringBuilder known = new StringBuilder();
        for (int axis = 0; axis < sizes.length; axis++) {
            char letter = letter(axis);
            known.append(known.indexOf(String.valueOf(letter)) < 0 ? letter : UNKNOWN);
        }
        said = known.toString();
        boolean hasMap = said.indexOf('x') >= 0 && said.indexOf('y') >= 0;
        letters = completed(hasMap ? said.replaceAll("[xy](.*)[xy]", "y$1x") : said.replaceAll("[xy]", "?"), sizes);
    }

    private char letter(int axis) {
        String name = variable.dimension(axis);
        Variable along = variable.neighbour(name);
        UnaryOperator<String> text =
                attribute -> along == null ? "" : along.text(attribute).toLowerCase(Locale.ROOT);
        String words = name.toLowerCase(Locale.ROOT) + " " + text.apply("standard_name") + " " + text.apply("units");
        if (text.apply("axis").matches("[xyzt]")) {
            return text.apply("axis").charAt(0);
        }
        String[] patterns = {
            "(x|x_?coordinates|r?lon|longitude|easting) .*|.*(projection_x_coordinate|degrees?_?e(ast)?)\\b.*",
            "(y|y_?coordinates|r?lat|latitude|northing) .*|.*(projection_y_coordinate|degrees?_?n(orth)?)\\b.*",
            "(t|time|date)s? .*|.* since .*",
            "(z|depth|height|altitude|p?lev(el)?|slice)s? .*",
            "(c|\\w*band|channel|pol\\w*|wavelength|rgba?|variable)s? .*"
        };
        return !text.apply("positive").isEmpty()
                ? 'z'
                : IntStream.range(0, patterns.length)
                        .filter(i -> words.matches("(?s)" + patterns[i]))
                        .mapToObj("xytzc"::charAt)
                        .findFirst()
                        .orElse(UNKNOWN);
    }

    /** By custom a short last axis holds colours, the two before it are the picture, and the first is time. */
    private static String completed(String known, int[] sizes) {
        int rank = sizes.length;
        boolean colours = known.indexOf('c') < 0
                && rank > 2
                && known.charAt(rank - 1) == UNKNOWN
                && (known.indexOf('x') >= 0 || (sizes[rank - 1] <= MOST_COLOURS && sizes[rank - 3] > MOST_COLOURS));
        StringBuilder all = new StringBuilder(colours ? known.substring(0, rank - 1) + 'c' : known);
        if (all.indexOf("x") < 0) {
            boolean hasRoom = all.chars().filter(letter -> letter == UNKNOWN).count() >= 2;
            all = hasRoom ? all : new StringBuilder(String.join("", Collections.nCopies(rank, "?")));
            all.setCharAt(all.lastIndexOf("?"), 'x');
            all.setCharAt(all.lastIndexOf("?"), 'y');
        }
        // Five axes are those of OME.
        for (char letter : (rank == 5 ? "tcz" : "tzc").toCharArray()) {
            if (all.indexOf("?") >= 0 && all.indexOf(String.valueOf(letter)) < 0) {
                all.setCharAt(all.indexOf("?"), letter);
            }
        }
        return all.toString();
    }

    /** The coordinates along the axis that the file calls x, y or t; null if it calls none so. */
    @Nullable
    Variable coordinates(char letter) {
        return said.indexOf(letter) < 0 ? null : variable.neighbour(variable.dimension(said.indexOf(letter)));
    }

    /** Whether the map's x runs down the rows. */
    boolean isTurned() {
        return said.indexOf('x') >= 0 && said.indexOf('x') < said.indexOf('y');
    }
}
