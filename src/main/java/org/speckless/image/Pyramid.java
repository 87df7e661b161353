package org.speckless.image;

import java.util.Arrays;

/** Between a plane and a smaller copy of it. */
public final class Pyramid {
    private Pyramid() {}

    /** The mean of the valid pixels in each block. */
    public static Plane reduce(Plane plane, int factorX, int factorY) {
        Region bounds = plane.bounds();
        return new Plane((bounds.width + factorX - 1) / factorX, (bounds.height + factorY - 1) / factorY, out -> {
            Region region = out.region();
            Tile in = plane.read(
                    new Region(region.x * factorX, region.y * factorY, region.width * factorX, region.height * factorY)
                            .overlap(bounds));
            float[] counts = new float[region.width];
            for (int y = 0; y < region.height; y++) {
                float[] sums = out.row(y);
                Arrays.fill(sums, 0, region.width, 0);
                Arrays.fill(counts, 0);
                for (int row = y * factorY; row < Math.min(in.height(), (y + 1) * factorY); row++) {
                    addRow(in.row(row), in.width(), factorX, sums, counts);
                }
                for (int x = 0; x < region.width; x++) {
                    sums[x] /= counts[x];
                }
            }
        });
    }

    private static void addRow(float[] row, int length, int factor, float[] sums, float[] counts) {
        for (int phase = 0; phase < factor; phase++) {
            for (int x = phase, block = 0; x < length; x += factor, block++) {
                if (!Float.isNaN(row[x])) {
                    sums[block] += row[x];
                    counts[block]++;
                }
            }
        }
    }

    /** Bilinear, between the centres of the blocks. */
    public static Plane enlarge(Plane small, int factorX, int factorY, Region bounds) {
        return new Plane(bounds.width, bounds.height, out -> {
            Region region = out.region();
            Region blocks = new Region(
                            region.x / factorX,
                            region.y / factorY,
                            region.width / factorX + 2,
                            region.height / factorY + 2)
                    .overlap(small.bounds());
            PaddedTile in = small.readPadded(blocks, 1);
            int[] before = new int[region.width];
            float[] onward = new float[region.width];
            for (int x = 0; x < region.width; x++) {
                before[x] = block(region.x + x, factorX) - blocks.x + 1;
                onward[x] = fraction(region.x + x, factorX);
            }
            float[] between = new float[in.paddedWidth()];
            for (int y = 0; y < region.height; y++) {
                float[] upper = in.row(block(region.y + y, factorY) - blocks.y);
                float[] lower = in.row(block(region.y + y, factorY) - blocks.y + 1);
                float down = fraction(region.y + y, factorY);
                for (int x = 0; x < between.length; x++) {
                    between[x] = upper[x] + down * (lower[x] - upper[x]);
                }
                float[] row = out.row(y);
                for (int x = 0; x < region.width; x++) {
                    row[x] = between[before[x]] + onward[x] * (between[before[x] + 1] - between[before[x]]);
                }
            }
        });
    }

    /** The last block whose centre is not beyond a pixel's. */
    private static int block(int pixel, int factor) {
        return Math.floorDiv(2 * pixel + 1 - factor, 2 * factor);
    }

    private static float fraction(int pixel, int factor) {
        return Math.floorMod(2 * pixel + 1 - factor, 2 * factor) / (2f * factor);
    }
}
