package org.speckless.image.window;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;

/**
 * Sums over square windows, a row at a time, at the same cost for any size.
 *
 * <p>Each axis is cut into blocks as long as the window, so a window is the tail of one block plus the head of the
 * next (van Herk's scheme). The blocks are
 * fixed to the plane, not the tile, so every tiling adds the same numbers in the same order.
 */
final class WindowSum implements Sums {
    private final int size;
    private final int paddedWidth;
    private final int firstColumn;
    private final double[][] block;
    private final double[] blockHead;
    private final double[] columns;
    private final double[] heads;
    private final double[] tails;
    private int nextRow;

    WindowSum(PaddedTile tile) {
        size = tile.size();
        paddedWidth = tile.paddedWidth();
        firstColumn = Math.floorMod(tile.core().x - tile.halo(), size);
        nextRow = Math.floorMod(tile.core().y - tile.halo(), size);
        block = new double[size][paddedWidth];
        blockHead = new double[paddedWidth];
        int wholeBlocks = (firstColumn + paddedWidth + size - 1) / size * size;
        columns = new double[wholeBlocks];
        heads = new double[wholeBlocks];
        tails = new double[wholeBlocks];
    }

    @Override
    public double[] next() {
        return block[nextRow];
    }

    @Override
    public void add() {
        Rows.add(blockHead, block[nextRow], blockHead, paddedWidth);
        if (++nextRow == size) {
            for (int y = size - 2; y >= 0; y--) {
                Rows.add(block[y], block[y + 1], block[y], paddedWidth);
            }
            Arrays.fill(blockHead, 0);
            nextRow = 0;
        }
    }

    @Override
    public void sums(double[] out) {
        Rows.add(block[nextRow], blockHead, heads, paddedWidth);
        System.arraycopy(heads, 0, columns, firstColumn, paddedWidth);
        for (int start = 0; start < columns.length; start += size) {
            sumBlock(start, start + size - 1);
        }
        int width = paddedWidth - size + 1;
        System.arraycopy(tails, firstColumn, out, 0, width);
        Rows.addShifted(heads, firstColumn + size - 1, tails, out, width);
    }

    private void sumBlock(int first, int last) {
        double head = 0;
        double tail = 0;
        for (int i = 0; i < size; i++) {
            head += columns[first + i];
            heads[first + i] = head;
            tail += columns[last - i];
            tails[last - i] = tail;
        }
        // A window that ends here is one whole block, which its tail already holds.
        heads[last] = 0;
    }
}
