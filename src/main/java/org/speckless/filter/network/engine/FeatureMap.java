package org.speckless.filter.network.engine;

import java.util.ArrayList;
import java.util.List;
import org.speckless.image.Region;

/**
 * A layer's output over a region. Rows are computed a batch at a time when a reader needs them, and dropped when every
 * reader has passed, so memory does not grow with the height.
 *
 * <p>A row is cut into cells of four pixels. For each channel it holds the first pixel of every cell, then the second
 * of every cell, and so on: what a convolution treats alike then lies together.
 */
public abstract class FeatureMap {
    public static final int CELL = 4;

    public final Region region;
    final int channels;
    final int cells;
    final Workspace space;

    private final float[][] rows;
    private final List<Reader> readers = new ArrayList<>();
    private int computed;
    private int dropped;
    private int neededTo;

    /** A layer joined to all that comes before it. */
    @FunctionalInterface
    interface Source {
        /** The map may cover more than is wanted. */
        FeatureMap over(Region wanted, Workspace space);
    }

    public FeatureMap(Region region, int channels, Workspace space) {
        this.region = region;
        this.channels = channels;
        this.space = space;
        cells = region.width / CELL;
        rows = new float[region.height][];
        space.allowRowsOf(channels * region.width);
    }

    /** Appends at least one row, of which the first is row y of the level. */
    abstract void computeFrom(int y);

    final float[] appendRow() {
        rows[computed] = space.takeRow();
        return rows[computed++];
    }

    /**
     * How many steps make the batch from row y. It is what the reader lacks, if that is about enough, since running
     * ahead in every layer would make the maps that skip them all wait with many rows.
     */
    final int stepsInBatch(int y, int rowsInStep, int valuesInStep) {
        int usual = Math.max(1, (Workspace.BATCH + valuesInStep / 2) / valuesInStep);
        int lacking = (neededTo - y + rowsInStep - 1) / rowsInStep;
        int batches = Math.max(1, (lacking + usual / 2) / usual);
        int steps = 3 * lacking < 2 * usual ? usual : (lacking + batches - 1) / batches;
        return Math.min(steps, (region.y + region.height - y) / rowsInStep);
    }

    public final float[] row(int y) {
        return rows[y - region.y];
    }

    /** Where pixel x lies in a row; x + 4 comes next. */
    public final int index(int channel, int x) {
        return (channel * CELL + (x - region.x) % CELL) * cells + (x - region.x) / CELL;
    }

    /** The smallest region around another whose sides lie at the offset plus multiples of the step. */
    public static Region onGrid(Region wanted, int step, int offset) {
        int left = wanted.x - Math.floorMod(wanted.x - offset, step);
        int top = wanted.y - Math.floorMod(wanted.y - offset, step);
        int width = wanted.x + wanted.width - left;
        int height = wanted.y + wanted.height - top;
        return new Region(left, top, width + Math.floorMod(-width, step), height + Math.floorMod(-height, step));
    }

    public final Reader reader() {
        Reader reader = new Reader();
        readers.add(reader);
        return reader;
    }

    /** One consumer's way down the map. */
    final class Reader {
        private int passed;

        void need(int first, int count) {
            passTo(first);
            neededTo = first + count;
            while (region.y + computed < first + count) {
                computeFrom(region.y + computed);
            }
        }

        /** Says that the rows above y will not be read again. */
        void passTo(int y) {
            passed = y - region.y;
            int unread = computed;
            for (Reader reader : readers) {
                unread = Math.min(unread, reader.passed);
            }
            for (; dropped < unread; dropped++) {
                space.giveBack(rows[dropped]);
            }
        }
    }
}
