package org.speckless.order.window;

import java.util.Arrays;
import java.util.function.Consumer;
import org.speckless.image.PaddedTile;

/**
 * Order statistics of whole numbers from 0 to 255, from histograms for each column (after Perreault and Hébert 2007):
 * a coarse one of sixteen bins, and a fine one for each of those. They are cumulative. A window of up to 15 × 15 has at
 * most 255 pixels, so a histogram is two longs, whose eight counts are added and compared at once.
 */
final class ByteRanks implements WindowRanks {
    private static final int BINS = 16;
    private static final char MISSING = BINS * BINS;

    /** More than any window holds, so it lies past the last bin. */
    private static final int NO_RANK = 255;

    private static final long EVERY_BYTE = 0x0101010101010101L;
    private static final long TOP_BITS = EVERY_BYTE << 7;

    /** For each bin, the two halves of the histogram of one pixel in it. Missing pixels have a bin that counts nothing. */
    private static final long[] LOW = new long[2 * BINS];

    private static final long[] HIGH = new long[2 * BINS];

    static {
        for (int bin = 0; bin < BINS; bin++) {
            LOW[bin] = bin < 8 ? EVERY_BYTE << (8 * bin) : 0;
            HIGH[bin] = bin < 8 ? EVERY_BYTE : EVERY_BYTE << (8 * (bin - 8));
        }
    }

    private final Ranks ranks;
    private final WindowRanks otherwise;

    /** Tiles with other values go to the other method. */
    ByteRanks(Ranks ranks, WindowRanks otherwise) {
        this.ranks = ranks;
        this.otherwise = otherwise;
    }

    @Override
    public void select(PaddedTile tile, Consumer<RankedRun> consumer) {
        char[][] levels = new char[tile.pixels().height()][];
        for (int y = 0; y < levels.length; y++) {
            levels[y] = new char[tile.paddedWidth()];
            if (!toLevels(tile.pixels().row(y), levels[y])) {
                otherwise.select(tile, consumer);
                return;
            }
        }
        Columns columns = new Columns(tile.paddedWidth(), ranks);
        RankedRun run = new RankedRun(ranks, tile.core().width);
        run.length = tile.core().width;
        run.isComplete = !tile.hasMissing();
        run.ranks = run.isComplete ? ranks.ofFullWindow().length : ranks.most();
        char[] none = new char[tile.paddedWidth()];
        Arrays.fill(none, MISSING);
        for (int y = 0; y < levels.length; y++) {
            columns.replace(y < tile.size() ? none : levels[y - tile.size()], levels[y]);
            run.y = y + 1 - tile.size();
            if (run.y >= 0) {
                for (int k = 0; k < run.ranks; k++) {
                    columns.select(k, run.values[k]);
                }
                consumer.accept(run);
            }
        }
    }

    /** False if a value is neither a byte nor missing. */
    private static boolean toLevels(float[] row, char[] levels) {
        for (int x = 0; x < levels.length; x++) {
            levels[x] = (char) ((int) row[x] & 0xFF);
            if (levels[x] != row[x]) {
                if (!Float.isNaN(row[x])) {
                    return false;
                }
                levels[x] = MISSING;
            }
        }
        return true;
    }

    /** The histograms of a window's height of each column. Those of fine bin b start at b × width. */
    private static final class Columns {
        private final Ranks ranks;
        private final int size;
        private final int width;
        private final long[] coarseLow;
        private final long[] coarseHigh;
        private final long[] fineLow;
        private final long[] fineHigh;
        private final int[] bins;

        /** Counted from the end of the coarse bin, so never above 0. */
        private final int[] ranksFromEnd;

        Columns(int width, Ranks ranks) {
            this.ranks = ranks;
            this.width = width;
            size = ranks.size();
            coarseLow = new long[width];
            coarseHigh = new long[width];
            fineLow = new long[(BINS + 1) * width];
            fineHigh = new long[(BINS + 1) * width];
            bins = new int[width];
            ranksFromEnd = new int[width];
        }

        void replace(char[] leaving, char[] entering) {
            replace(leaving, entering, LOW, coarseLow, fineLow);
            replace(leaving, entering, HIGH, coarseHigh, fineHigh);
        }

        private static void replace(char[] leaving, char[] entering, long[] one, long[] coarse, long[] fine) {
            int width = coarse.length;
            for (int x = 0; x < width; x++) {
                int old = leaving[x];
                int fresh = entering[x];
                // The masks spare the checks of the index.
                coarse[x] += one[(fresh >> 4) & 31] - one[(old >> 4) & 31];
                fine[(old >> 4) * width + x] -= one[old & 15];
                fine[(fresh >> 4) * width + x] += one[fresh & 15];
            }
        }

        /** The k-th wanted rank of each window. It seldom changes its coarse bin, so the fine histogram can slide too. */
        void select(int k, float[] out) {
            findBins(k, out.length);
            for (int x = 0; x < out.length; ) {
                int end = x + 1;
                while (end < out.length && bins[end] == bins[x]) {
                    end++;
                }
                if (bins[x] == BINS) {
                    Arrays.fill(out, x, end, Float.NaN);
                } else {
                    selectInBin(bins[x], x, end, out);
                }
                x = end;
            }
        }

        private void findBins(int k, int n) {
            long low = sum(coarseLow, 0);
            long high = sum(coarseHigh, 0);
            int valid = -1;
            int rank = 0;
            for (int x = 0; x < n; x++) {
                low += coarseLow[x + size - 1];
                high += coarseHigh[x + size - 1];
                if (high >>> 56 != valid) {
                    valid = (int) (high >>> 56);
                    rank = k < ranks.of(valid).length ? ranks.of(valid)[k] : NO_RANK;
                }
                int bin = countsBelow(low, high, rank);
                bins[x] = bin;
                ranksFromEnd[x] = rank - (int) (((bin < 8 ? low : high) >>> (8 * (bin & 7))) & 0xFF);
                low -= coarseLow[x];
                high -= coarseHigh[x];
            }
        }

        private void selectInBin(int bin, int first, int end, float[] out) {
            int start = bin * width;
            long low = sum(fineLow, start + first);
            long high = sum(fineHigh, start + first);
            for (int x = first; x < end; x++) {
                low += fineLow[start + x + size - 1];
                high += fineHigh[start + x + size - 1];
                out[x] = (float) (BINS * bin + countsBelow(low, high, ranksFromEnd[x] + (int) (high >>> 56)));
                low -= fineLow[start + x];
                high -= fineHigh[start + x];
            }
        }

        /** Of a window's columns but the last. */
        private long sum(long[] histograms, int first) {
            long sum = 0;
            for (int i = first; i < first + size - 1; i++) {
                sum += histograms[i];
            }
            return sum;
        }
    }

    private static int countsBelow(long low, long high, int limit) {
        long rest = (256 - limit) * EVERY_BYTE;
        return BINS - Long.bitCount(carries(low, rest)) - Long.bitCount(carries(high, rest));
    }

    /** The top bit of each byte in which a + b overflows; halving the sum keeps it from reaching the next. */
    private static long carries(long a, long b) {
        return ((a & b) + (((a ^ b) >>> 1) & ~TOP_BITS)) & TOP_BITS;
    }
}
