package org.speckless.image;

import java.util.Arrays;
import java.util.Collections;

/**
 * The pixels of one region. Each row is an array of its own, because HotSpot vectorises a loop only when all its
 * arrays share one index. Rows may be longer than the tile is wide, so that a tile can be moved and used again.
 */
public final class Tile {
    private Region region;
    private float[][] rows;

    public Tile(Region region) {
        this.region = region;
        rows = new float[region.height][region.width];
    }

    private Tile(Region region, float[][] rows) {
        this.region = region;
        this.rows = rows;
    }

    /** The same pixels, not a copy, at another place. */
    public Tile shifted(int dx, int dy) {
        return new Tile(region.shifted(dx, dy), rows);
    }

    /** Copies the pixels that both tiles cover. */
    public void copyTo(Tile target) {
        Region both = region.overlap(target.region);
        for (int y = both.y; y < both.y + both.height; y++) {
            System.arraycopy(
                    rows[y - region.y],
                    both.x - region.x,
                    target.rows[y - target.region.y],
                    both.x - target.region.x,
                    both.width);
        }
    }

    /** A copy with the rows laid end to end. */
    public float[] flat() {
        float[] flat = new float[region.width * region.height];
        for (int y = 0; y < region.height; y++) {
            System.arraycopy(rows[y], 0, flat, y * region.width, region.width);
        }
        return flat;
    }

    public Tile transposed() {
        Tile turned = new Tile(region.transposed());
        int y = 0;
        for (; y + 4 <= region.height; y += 4) {
            turnFour(y, turned.rows);
        }
        for (; y < region.height; y++) {
            for (int x = 0; x < region.width; x++) {
                turned.rows[x][y] = rows[y][x];
            }
        }
        return turned;
    }

    /** Finding a row costs more than copying a pixel, so each takes four. */
    private void turnFour(int y, float[][] columns) {
        float[] first = rows[y];
        float[] second = rows[y + 1];
        float[] third = rows[y + 2];
        float[] fourth = rows[y + 3];
        for (int x = 0; x < columns.length; x++) {
            float[] column = columns[x];
            column[y] = first[x];
            column[y + 1] = second[x];
            column[y + 2] = third[x];
            column[y + 3] = fourth[x];
        }
    }

    public Region region() {
        return region;
    }

    public int width() {
        return region.width;
    }

    public int height() {
        return region.height;
    }

    /** Row 0 is the tile's top row. */
    public float[] row(int y) {
        return rows[y];
    }

    /** Whether any pixel is NaN. */
    public boolean hasMissing() {
        return !isOrdinary() && Float.isNaN(min());
    }

    /** Whether every pixel is from 0 to 7e19, as most are. This is several times quicker than min or max. */
    public boolean isOrdinary() {
        float[] faults = new float[region.width];
        for (int y = 0; y < region.height && faults[0] == 0; y++) {
            addFaults(rows[y], faults);
        }
        return Arrays.equals(faults, new float[region.width]);
    }

    /** A large value overflows, and then gives NaN. */
    private static void addFaults(float[] row, float[] faults) {
        for (int x = 0; x < faults.length; x++) {
            faults[x] += Math.abs(row[x]) - row[x] + row[x] * 0x1p62f * 0;
        }
    }

    public boolean isAllMissing() {
        return isAllMissing(region);
    }

    boolean isAllMissing(Region part) {
        for (int y = part.y; y < part.y + part.height; y++) {
            for (int x = part.x; x < part.x + part.width; x++) {
                if (!Float.isNaN(rows[y - region.y][x - region.x])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** NaN if any pixel is. Taken down the columns first, which vectorises, so it is far quicker than testing each. */
    public float min() {
        float[] least = Arrays.copyOf(rows[0], region.width);
        for (int y = 1; y < region.height; y++) {
            float[] row = rows[y];
            for (int x = 0; x < least.length; x++) {
                least[x] = Math.min(least[x], row[x]);
            }
        }
        float min = least[0];
        for (float value : least) {
            min = Math.min(min, value);
        }
        return min;
    }

    /** NaN if any pixel is. */
    public float max() {
        float[] most = Arrays.copyOf(rows[0], region.width);
        for (int y = 1; y < region.height; y++) {
            float[] row = rows[y];
            for (int x = 0; x < most.length; x++) {
                most[x] = Math.max(most[x], row[x]);
            }
        }
        float max = most[0];
        for (float value : most) {
            max = Math.max(max, value);
        }
        return max;
    }

    /** Leaves the pixels undefined. */
    public void moveTo(Region target) {
        int capacity = rows.length == 0 ? 0 : rows[0].length;
        if (target.height > rows.length || target.width > capacity) {
            rows = new float[Math.max(target.height, rows.length)][Math.max(target.width, capacity)];
        }
        region = target;
    }

    /** Grows to a region that this tile has had room for, by mirroring the plane whose edges it touches. */
    void mirrorInto(Region outer, Region plane) {
        int left = region.x - outer.x;
        int top = region.y - outer.y;
        Collections.rotate(Arrays.asList(rows), top);
        for (int y = top; y < top + region.height && outer.width > region.width; y++) {
            float[] row = rows[y];
            System.arraycopy(row, 0, row, left, region.width);
            for (int x = 0; x < left; x++) {
                row[x] = row[mirror(outer.x + x, plane.width) - outer.x];
            }
            for (int x = left + region.width; x < outer.width; x++) {
                row[x] = row[mirror(outer.x + x, plane.width) - outer.x];
            }
        }
        for (int y = 0; y < outer.height; y++) {
            int source = mirror(outer.y + y, plane.height) - outer.y;
            if (source != y) {
                System.arraycopy(rows[source], 0, rows[y], 0, outer.width);
            }
        }
        region = outer;
    }

    /** d c b a | a b c d | d c b a, for any distance from the edge. */
    public static int mirror(int position, int length) {
        int folded = Math.floorMod(position, 2 * length);
        return folded < length ? folded : 2 * length - 1 - folded;
    }
}
