package org.speckless.io.radar;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Xml;

/** Sentinel-1's calibration: intensity over the square of a table's value, interpolated along and between its lines. */
final class CalibrationTable {
    private final double[] lines;
    private final double[][] pixels;
    private final double[][] values;

    /** The quantity is sigma0, beta0 or gamma0. */
    CalibrationTable(Bytes file, String quantity, Region bounds) {
        String name = quantity.equals("gamma0") ? "gamma" : quantity.replace("0", "Nought");
        List<Xml> vectors = Xml.read(file).all("calibrationVector");
        lines = vectors.stream()
                .mapToDouble(vector -> vector.first("line").number(Double.NaN))
                .toArray();
        pixels = vectors.stream().map(vector -> vector.first("pixel").numbers()).toArray(double[][]::new);
        values = vectors.stream().map(vector -> vector.first(name).numbers()).toArray(double[][]::new);
        boolean valid = rises(lines)
                && IntStream.range(0, lines.length)
                        .allMatch(i -> rises(pixels[i])
                                && pixels[i].length == values[i].length
                                && DoubleStream.of(values[i]).allMatch(value -> value > 0));
        if (!valid || lines[0] >= bounds.height || pixels[0][0] >= bounds.width) {
            throw file.damaged("it has no usable table for " + quantity);
        }
    }

    private static boolean rises(double[] positions) {
        return positions.length > 0
                && DoubleStream.of(positions).allMatch(Double::isFinite)
                && IntStream.range(1, positions.length).allMatch(i -> positions[i] > positions[i - 1]);
    }

    /** The last entry at or before a position that has another after it, if any has. */
    private static int before(double[] positions, double position) {
        int found = Arrays.binarySearch(positions, position);
        return Math.max(0, Math.min(positions.length - 2, found >= 0 ? found : -found - 2));
    }

    /** How far from that entry to the next; beyond the ends, the table stays level. */
    private static double share(double[] positions, int before, double position) {
        return positions.length < 2
                ? 0
                : Math.max(
                        0, Math.min(1, (position - positions[before]) / (positions[before + 1] - positions[before])));
    }

    Plane apply(Plane intensity) {
        return intensity.then(tile -> {
            Region region = tile.region();
            int held = -1;
            double[] above = {};
            double[] below = {};
            for (int y = 0; y < region.height; y++) {
                int line = before(lines, region.y + y);
                if (line != held) {
                    held = line;
                    above = along(line, region);
                    below = along(Math.min(line + 1, lines.length - 1), region);
                }
                divide(tile.row(y), above, below, share(lines, line, region.y + y));
            }
        });
    }

    private static void divide(float[] row, double[] above, double[] below, double share) {
        for (int x = 0; x < above.length; x++) {
            double value = above[x] + share * (below[x] - above[x]);
            row[x] = (float) (row[x] / (value * value));
        }
    }

    private double[] along(int line, Region region) {
        double[] known = values[line];
        double[] row = new double[region.width];
        for (int x = 0; x < row.length; x++) {
            int left = before(pixels[line], region.x + x);
            row[x] = known[left]
                    + share(pixels[line], left, region.x + x)
                            * (known[Math.min(left + 1, known.length - 1)] - known[left]);
        }
        return row;
    }
}
