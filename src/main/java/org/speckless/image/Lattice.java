package org.speckless.image;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Values at uneven nodes along some rows. They are linear along each row and between rows, and level beyond the ends. */
public final class Lattice {
    private final double[] rows;
    private final double[][] columns;
    private final double[][] values;

    /** For each row, its nodes' columns and their values. */
    public Lattice(double[] rows, double[][] columns, double[][] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** Whether the nodes are in order, and each has a finite value. */
    public boolean isUsable() {
        return rises(rows)
                && IntStream.range(0, rows.length)
                        .allMatch(i -> rises(columns[i])
                                && columns[i].length == values[i].length
                                && DoubleStream.of(values[i]).allMatch(Double::isFinite));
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

    /** How far from that entry to the next. */
    private static double share(double[] positions, int before, double position) {
        return positions.length < 2
                ? 0
                : Math.max(
                        0, Math.min(1, (position - positions[before]) / (positions[before + 1] - positions[before])));
    }

    private double along(int wanted, double x) {
        int row = Math.min(wanted, rows.length - 1);
        int left = before(columns[row], x);
        double[] known = values[row];
        return known[left] + share(columns[row], left, x) * (known[Math.min(left + 1, known.length - 1)] - known[left]);
    }

    public double at(double x, double y) {
        int row = before(rows, y);
        return along(row, x) + share(rows, row, y) * (along(row + 1, x) - along(row, x));
    }

    /** Changes a row of pixels, given the lattice's values there: above + share × (below − above). */
    @FunctionalInterface
    public interface RowChange {
        void apply(float[] row, double[] above, double[] below, double share);
    }

    /** The plane with each row so changed. */
    public Plane apply(Plane plane, RowChange change) {
        return plane.then(tile -> {
            Region region = tile.region();
            int held = -1;
            double[] above = new double[region.width];
            double[] below = new double[region.width];
            for (int y = 0; y < region.height; y++) {
                int row = before(rows, region.y + y);
                if (row != held) {
                    held = row;
                    Arrays.setAll(above, x -> along(row, region.x + x));
                    Arrays.setAll(below, x -> along(row + 1, region.x + x));
                }
                change.apply(tile.row(y), above, below, share(rows, row, region.y + y));
            }
        });
    }

    public Plane plane(Region bounds) {
        return apply(new Plane(bounds.width, bounds.height, tile -> {}), (row, above, below, share) -> {
            for (int x = 0; x < above.length; x++) {
                row[x] = (float) (above[x] + share * (below[x] - above[x]));
            }
        });
    }
}
