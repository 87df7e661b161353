package org.speckless.filter.series.loop;

import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/**
 * Small motion between two clean frames, by block matching on a grid fixed to the image. A moved frame blends the four
 * nearest blocks' shifts, so it has no seams.
 */
public final class Motion {
    /** In pixels. */
    public static final int FARTHEST = 10;

    private static final int BLOCK = 16;
    /** A block is matched on every other pixel within this distance of its centre. */
    private static final int MATCHED = 13;
    /** A shift must beat standing still by this factor, or flat areas would be moved to fit their noise. */
    private static final double STILLNESS = 0.95;

    private final Region region;
    private final int firstColumn;
    private final int firstRow;
    /** By block row and column: along x, along y. */
    private final int[][][] shifts;

    /** Where the pixels of a region of one frame have gone in the other, at most that far. */
    public Motion(Plane frame, Plane other, Region region, int farthest) {
        this.region = region;
        firstColumn = region.x / BLOCK;
        firstRow = region.y / BLOCK;
        shifts = new int[(region.y + region.height - 1) / BLOCK - firstRow + 2]
                [(region.x + region.width - 1) / BLOCK - firstColumn + 2][];
        PaddedTile here = frame.readPadded(region, BLOCK + MATCHED);
        PaddedTile there = other.readPadded(region, BLOCK + MATCHED + FARTHEST);
        for (int row = 0; row < shifts.length; row++) {
            for (int column = 0; column < shifts[row].length; column++) {
                int x = (firstColumn + column) * BLOCK - region.x;
                int y = (firstRow + row) * BLOCK - region.y;
                shifts[row][column] = new Search(here, there, x, y).within(farthest);
            }
        }
    }

    /** The other frame, or a plane that goes with it, moved back onto the region. */
    public Tile undo(Plane other) {
        PaddedTile source = other.readPadded(region, FARTHEST);
        Tile moved = new Tile(region);
        for (int y = 0; y < region.height; y++) {
            int[][] above = shifts[(region.y + y) / BLOCK - firstRow];
            int[][] below = shifts[(region.y + y) / BLOCK - firstRow + 1];
            float down = (float) ((region.y + y) % BLOCK) / BLOCK;
            for (int x = 0; x < region.width; x++) {
                int column = (region.x + x) / BLOCK - firstColumn;
                float across = (float) ((region.x + x) % BLOCK) / BLOCK;
                float top = between(at(source, x, y, above[column]), at(source, x, y, above[column + 1]), across);
                float bottom = between(at(source, x, y, below[column]), at(source, x, y, below[column + 1]), across);
                moved.row(y)[x] = between(top, bottom, down);
            }
        }
        return moved;
    }

    private static float at(PaddedTile source, int x, int y, int[] shift) {
        return source.at(x + shift[0], y + shift[1]);
    }

    private static float between(float first, float second, float share) {
        return first + share * (second - first);
    }

    /** For one block: every other shift, then the neighbours of the best. */
    private static final class Search {
        private final PaddedTile here;
        private final PaddedTile there;
        private final int x;
        private final int y;
        private int[] best = {0, 0};
        private double least;

        Search(PaddedTile here, PaddedTile there, int x, int y) {
            this.here = here;
            this.there = there;
            this.x = x;
            this.y = y;
        }

        int[] within(int farthest) {
            double still = mismatch(0, 0);
            least = still;
            int coarse = (farthest - 1) / 2 * 2;
            tryAround(0, 0, coarse, 2);
            tryAround(best[0], best[1], 1, 1);
            return least < STILLNESS * still ? best : new int[2];
        }

        private void tryAround(int centreX, int centreY, int reach, int step) {
            for (int dy = centreY - reach; dy <= centreY + reach; dy += step) {
                for (int dx = centreX - reach; dx <= centreX + reach; dx += step) {
                    // Along a straight edge all shifts fit alike, and the shortest is the likeliest.
                    double mismatch = mismatch(dx, dy) * (1 + 0.004 * (dx * dx + dy * dy));
                    if (mismatch < least) {
                        least = mismatch;
                        best = new int[] {dx, dy};
                    }
                }
            }
        }

        private double mismatch(int dx, int dy) {
            float sum = 0;
            int count = 0;
            int apart = there.halo() - here.halo() + dx;
            for (int row = y - MATCHED; row <= y + MATCHED; row += 2) {
                float[] own = here.row(row);
                float[] other = there.row(row + dy);
                for (int i = here.halo() + x - MATCHED; i <= here.halo() + x + MATCHED; i += 2) {
                    float difference = Math.abs(own[i] - other[i + apart]);
                    if (difference >= 0) {
                        sum += difference;
                        count++;
                    }
                }
            }
            return sum / count;
        }
    }
}
