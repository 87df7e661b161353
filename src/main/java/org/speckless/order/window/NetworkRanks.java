package org.speckless.order.window;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;

/**
 * Order statistics of small windows. Each row's runs of neighbours are sorted once and shared by all the windows
 * that hold them; a second network merges those for several output rows at a time.
 */
final class NetworkRanks implements WindowRanks {
    private final Ranks ranks;
    private final int size;
    private final int rowsAtOnce;
    private final Network rowSorter;
    private final Network selector;
    /** Near missing pixels the wanted ranks differ from pixel to pixel, so whole windows are sorted. */
    private @Nullable Network windowSorter;

    NetworkRanks(Ranks ranks) {
        this.ranks = ranks;
        size = ranks.size();
        rowsAtOnce = size < 7 ? 2 : 4;
        rowSorter = NetworkBuilder.sorter(size);
        selector = SharedMerges.plan(size, rowsAtOnce, ranks.ofFullWindow());
    }

    private synchronized Network windowSorter() {
        if (windowSorter == null) {
            windowSorter = SharedMerges.plan(size, rowsAtOnce, Ranks.range(1, size * size));
        }
        return windowSorter;
    }

    @Override
    public void select(PaddedTile tile, Consumer<RankedRun> consumer) {
        new Pass(tile, consumer).run();
    }

    /** The buffers of one walk down a tile. */
    private final class Pass {
        private final PaddedTile tile;
        private final Consumer<RankedRun> consumer;
        private final int width;
        private final int[] keys;
        private final int[][][] sortedRows;
        private final int[][] registers;
        private final RankedRun run;
        private int rowsSorted;
        private int lastRowWithMissing = -1;

        Pass(PaddedTile tile, Consumer<RankedRun> consumer) {
            this.tile = tile;
            this.consumer = consumer;
            width = tile.core().width;
            keys = new int[tile.paddedWidth()];
            sortedRows = new int[size + rowsAtOnce - 1][size][width];
            registers = new int
                    [Math.max(
                            selector.registers(),
                            tile.hasMissing() ? windowSorter().registers() : 0)][];
            for (int r = sortedRows.length * size; r < registers.length; r++) {
                registers[r] = new int[width];
            }
            run = new RankedRun(ranks, width);
            run.length = width;
        }

        void run() {
            int height = tile.core().height;
            for (int top = 0; top < height; top += rowsAtOnce) {
                int windows = Math.min(rowsAtOnce, height - top);
                while (rowsSorted < top + windows + size - 1) {
                    sortNextRow();
                }
                for (int r = 0; r < sortedRows.length * size; r++) {
                    registers[r] = sortedRows[(top + r / size) % sortedRows.length][rowSorter.output(r % size)];
                }
                boolean complete = lastRowWithMissing < top;
                Network network = complete ? selector : windowSorter();
                network.run(registers, width);
                for (int window = 0; window < windows; window++) {
                    if (complete) {
                        takeSelected(window);
                    } else {
                        takeFromSorted(network, window * size * size);
                    }
                    run.isComplete = complete;
                    run.y = top + window;
                    consumer.accept(run);
                }
            }
        }

        private void sortNextRow() {
            float[] row = tile.row(rowsSorted - tile.halo());
            if (tile.hasMissing() && Rows.hasNaN(row, keys.length)) {
                lastRowWithMissing = rowsSorted;
            }
            Keys.of(row, keys, keys.length);
            int[][] shifted = sortedRows[rowsSorted++ % sortedRows.length];
            for (int dx = 0; dx < size; dx++) {
                System.arraycopy(keys, dx, shifted[dx], 0, width);
            }
            rowSorter.run(shifted, width);
        }

        private void takeSelected(int window) {
            run.ranks = ranks.ofFullWindow().length;
            for (int k = 0; k < run.ranks; k++) {
                Keys.values(registers[selector.output(window * run.ranks + k)], run.values[k], width);
            }
        }

        private void takeFromSorted(Network sorter, int firstOutput) {
            int[][] sorted = new int[size * size][];
            Arrays.setAll(sorted, i -> registers[sorter.output(firstOutput + i)]);
            run.ranks = ranks.most();
            int valid = sorted.length;
            for (int x = 0; x < width; x++) {
                // Missing keys sort last, and their number changes little from one pixel to the next.
                while (valid < sorted.length && sorted[valid][x] != Keys.MISSING) {
                    valid++;
                }
                while (valid > 0 && sorted[valid - 1][x] == Keys.MISSING) {
                    valid--;
                }
                int[] wanted = ranks.of(valid);
                for (int k = 0; k < wanted.length; k++) {
                    run.values[k][x] = Keys.value(sorted[wanted[k] - 1][x]);
                }
                run.markAbsent(x, wanted.length);
            }
        }
    }
}
