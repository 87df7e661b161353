package org.speckless.image.window;

import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;

/** Each side of a small window is at most three runs, of three pixels or of one, so four vector loops give its sum. */
final class SmallWindowSum implements Sums {
    static final int LARGEST = 9;

    private final int size;
    private final int paddedWidth;
    private final double[][] rows;

    /** Each row plus the two before it. */
    private final double[][] triples;

    private final double[] columns;
    private final double[] runs;
    private final double[] second;
    private final double[] third;
    private int added;

    SmallWindowSum(PaddedTile tile) {
        size = tile.size();
        paddedWidth = tile.paddedWidth();
        rows = new double[3][paddedWidth];
        triples = new double[size - 2][paddedWidth];
        columns = new double[paddedWidth];
        runs = new double[paddedWidth];
        second = new double[paddedWidth];
        third = new double[paddedWidth];
    }

    @Override
    public double[] next() {
        return rows[added % 3];
    }

    @Override
    public void add() {
        added++;
        Rows.add(ago(rows, 2), ago(rows, 1), ago(rows, 0), ago(triples, 0), paddedWidth);
    }

    private double[] ago(double[][] ring, int steps) {
        return ring[Math.floorMod(added - 1 - steps, ring.length)];
    }

    @Override
    public void sums(double[] out) {
        int width = paddedWidth - size + 1;
        if (size == 3) {
            across(triples[0], triples[0], 1, triples[0], 2, out, width);
            return;
        }
        Rows.add(
                ago(triples, size - 3),
                size == 5 ? ago(rows, 1) : ago(triples, size - 6),
                ago(size == LARGEST ? triples : rows, 0),
                columns,
                paddedWidth);
        across(columns, columns, 1, columns, 2, runs, paddedWidth - 2);
        across(runs, size == 5 ? columns : runs, 3, size == LARGEST ? runs : columns, size == 5 ? 4 : 6, out, width);
    }

    private void across(double[] a, double[] b, int shiftOfB, double[] c, int shiftOfC, double[] out, int n) {
        System.arraycopy(b, shiftOfB, second, 0, n);
        System.arraycopy(c, shiftOfC, third, 0, n);
        Rows.add(a, second, third, out, n);
    }
}
