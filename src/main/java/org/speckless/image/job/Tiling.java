package org.speckless.image.job;

import java.util.List;
import org.speckless.image.Region;

/** Cuts a region into tiles. They grow with the halo, which would otherwise be most of the work. */
final class Tiling {
    /** From this reach on, tiles are as large as the heap allows and as few as keep the threads busy. */
    private static final int FAR = 128;

    private static final long ROOMY_HEAP = 256 << 20;

    private final int width;
    private final int height;
    private final int threads;

    /** The size is that of a tile without a halo. */
    Tiling(int width, int height, int threads) {
        this.width = width;
        this.height = height;
        this.threads = threads;
    }

    List<Region> cut(Region region, int reach) {
        if (reach >= FAR) {
            return cutLarge(region, reach);
        }
        int growth = Math.min(4, 1 + reach / 16);
        return cut(region, shares(region.width, width * Math.min(2, growth)), shares(region.height, height * growth));
    }

    private List<Region> cutLarge(Region region, int reach) {
        long heap = Runtime.getRuntime().maxMemory();
        // A file is written in whole rows, so up to two rows of tiles wait in memory.
        long affordable = Math.max(height, heap / 9 / Float.BYTES / Math.max(1, region.width));
        int fewestColumns = shares(region.width, width * (heap / threads < ROOMY_HEAP ? 2 : 4));
        int fewestRows =
                shares(region.height, (int) Math.min(affordable, height * (heap / threads < ROOMY_HEAP ? 4L : 24L)));
        int bestColumns = fewestColumns;
        int bestRows = fewestRows;
        for (int columns = fewestColumns; columns < fewestColumns + threads; columns++) {
            for (int rows = fewestRows; rows < fewestRows + threads; rows++) {
                if (time(region, reach, columns, rows) < time(region, reach, bestColumns, bestRows)) {
                    bestColumns = columns;
                    bestRows = rows;
                }
            }
        }
        return cut(region, bestColumns, bestRows);
    }

    private double time(Region region, int reach, int columns, int rows) {
        return Math.ceil((double) columns * rows / threads)
                * (shares(region.width, columns) + reach)
                * (shares(region.height, rows) + reach);
    }

    private static List<Region> cut(Region region, int columns, int rows) {
        return region.cut(shares(region.width, columns), shares(region.height, rows));
    }

    private static int shares(int length, int each) {
        return Math.max(1, (length + each - 1) / each);
    }
}
