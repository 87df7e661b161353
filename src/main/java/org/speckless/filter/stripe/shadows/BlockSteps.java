package org.speckless.filter.stripe.shadows;

import java.util.Arrays;
import java.util.List;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/** The median step from each line to the next, in short blocks along the lines. It is NaN where most are missing. */
final class BlockSteps {
    static final int BLOCK = 8;
    private static final double FEW = 0.05;

    private BlockSteps() {}

    static Plane of(Plane lines) {
        Region bounds = lines.bounds();
        return new Plane(count(bounds.width), bounds.height, tile -> {
            Region region = tile.region();
            Region seen = new Region(region.x * BLOCK, region.y, region.width * BLOCK, region.height + 1);
            of(lines.read(seen.overlap(bounds)), 0).shifted(region.x, region.y).copyTo(tile);
        });
    }

    /** Along lines of that slope, which come in again at the top when they leave at the bottom. */
    static Tile of(Tile lines, double slope) {
        int height = lines.height();
        int[] drops = new int[lines.width()];
        Arrays.setAll(drops, x -> Math.floorMod((int) Math.round(slope * x), height));
        Tile steps = new Tile(new Region(0, 0, count(lines.width()), height));
        double[] work = new double[BLOCK];
        for (int y = 0; y < height; y++) {
            for (int block = 0; block < steps.width(); block++) {
                int end = Math.min(lines.width(), (block + 1) * BLOCK);
                int valid = 0;
                for (int x = block * BLOCK; x < end; x++) {
                    int row = y + drops[x] - (y + drops[x] < height ? 0 : height);
                    work[valid] = row + 1 < height ? lines.row(row + 1)[x] - lines.row(row)[x] : Double.NaN;
                    valid += Double.isFinite(work[valid]) ? 1 : 0;
                }
                steps.row(y)[block] = 2 * valid > end - block * BLOCK ? (float) Robust.median(work, valid) : Float.NaN;
            }
        }
        return steps;
    }

    /** The mean size of the steps, without the blank areas that have none; 0 if all is blank. */
    static float usual(List<Tile> steps) {
        double sum = 0;
        long count = 0;
        for (Tile tile : steps) {
            for (float step : tile.flat()) {
                if (Math.abs(step) > 0) {
                    sum += Math.abs(step);
                    count++;
                }
            }
        }
        return (float) (sum / Math.max(1, count));
    }

    /** Whether hardly a step has others on both sides, as in a drawing or a mask, whose only steps are its edges. */
    static boolean areIsolated(List<Tile> steps) {
        long all = 0;
        long flanked = 0;
        for (Tile tile : steps) {
            for (int y = 1; y < tile.height() - 1; y++) {
                for (int x = 0; x < tile.width(); x++) {
                    if (Math.abs(tile.row(y)[x]) > 0) {
                        all++;
                        flanked += Math.abs(tile.row(y - 1)[x]) > 0 && Math.abs(tile.row(y + 1)[x]) > 0 ? 1 : 0;
                    }
                }
            }
        }
        return flanked < FEW * all;
    }

    /** A value for each pixel, from one at the centre of each block of the lines shrunk that many times. */
    static Plane blended(Plane blocks, int zoom, Region bounds) {
        Plane along = stretched(blocks, zoom * BLOCK, bounds.width);
        return zoom == 1 ? along : Slant.VERTICAL.turned(stretched(Slant.VERTICAL.turned(along), zoom, bounds.height));
    }

    private static Plane stretched(Plane blocks, int factor, int width) {
        int count = blocks.bounds().width;
        return new Plane(width, blocks.bounds().height, tile -> {
            Region region = tile.region();
            Tile in = blocks.read(new Region(region.x / factor - 1, region.y, region.width / factor + 4, region.height)
                    .overlap(blocks.bounds()));
            for (int x = 0; x < region.width; x++) {
                double place = Math.max(0, Math.min(count - 1, (region.x + x + 0.5) / factor - 0.5));
                int left = (int) place - in.region().x;
                int right = Math.min(left + 1, in.width() - 1);
                float onward = (float) (place - (int) place);
                for (int y = 0; y < region.height; y++) {
                    tile.row(y)[x] = in.row(y)[left] + onward * (in.row(y)[right] - in.row(y)[left]);
                }
            }
        });
    }

    private static int count(int length) {
        return (length + BLOCK - 1) / BLOCK;
    }
}
