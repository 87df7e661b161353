package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.noise.Noise;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;

/**
 * Lee's estimate over an intensity-driven adaptive neighbourhood (Vasile et al. 2006): a connected region grown
 * within a narrow interval around the 3 × 3 median, and the pixels on its rim that are near the region's mean.
 */
public final class Idan implements Kernel {
    /** In standard deviations of the noise. */
    private static final double GROWING = 2.0 / 3;

    private static final double RIM = 2;

    private final int mostPixels;
    private final Noise noise;
    private final Job job;
    private final Kernel median = RankMeans.of(Ranks.median(3));

    public Idan(int mostPixels, Noise noise, Job job) {
        this.mostPixels = mostPixels;
        this.noise = noise;
        this.job = job;
    }

    /** A region may reach about twice as far as a compact one would. */
    public static int windowFor(int mostPixels) {
        return 2 * (int) Math.ceil(Math.sqrt(mostPixels)) + 1;
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        median.apply(in.regrouped(0, 1), out);
        Grower grower = new Grower(in);
        for (int y = 0; y < out.height(); y++) {
            job.checkCancelled();
            float[] row = out.row(y);
            for (int x = 0; x < out.width(); x++) {
                row[x] = Float.isNaN(in.at(x, y))
                        ? Float.NaN
                        : (float) grower.estimate(y * in.paddedWidth() + x, row[x]);
            }
        }
    }

    /** Cells are positions in the window, which has a border of cells that always count as seen. */
    private final class Grower {
        private final float[] pixels;
        private final int side;
        private final int[] offsets;
        private final int[] neighbours;
        private final int[] unseen;
        private final int[] seen;
        private final int[] region;
        private final int[] rim;
        private final Sample sample = new Sample(noise.relative(), noise.absolute());

        Grower(PaddedTile tile) {
            pixels = tile.flat();
            side = tile.size() + 2;
            offsets = new int[side * side];
            unseen = new int[offsets.length];
            for (int cell = 0; cell < offsets.length; cell++) {
                boolean inside = cell % side % (side - 1) != 0 && cell / side % (side - 1) != 0;
                unseen[cell] = inside ? 1 : 0;
                offsets[cell] = inside ? (cell / side - 1) * tile.paddedWidth() + cell % side - 1 : 0;
            }
            neighbours = new int[] {-side, -1, 1, side, -side - 1, -side + 1, side - 1, side + 1};
            seen = new int[offsets.length];
            region = new int[offsets.length];
            rim = new int[offsets.length];
        }

        /** Breadth first, and without branches on the pixels, which would be mispredicted. */
        double estimate(int corner, float seed) {
            System.arraycopy(unseen, 0, seen, 0, seen.length);
            int centre = offsets.length / 2;
            seen[centre] = 0;
            region[0] = centre;
            int members = 1;
            int rejected = 0;
            int tolerance = Float.floatToRawIntBits((float) (GROWING * (noise.relative() * seed + noise.absolute())));
            for (int next = 0; next < members && members < mostPixels; next++) {
                for (int neighbour : neighbours) {
                    int cell = region[next] + neighbour;
                    // The bits of non-negative floats are in their order, and those of NaN are above them all.
                    int near = ((Float.floatToRawIntBits(pixels[corner + offsets[cell]] - seed) & Integer.MAX_VALUE)
                                    - tolerance
                                    - 1)
                            >>> 31;
                    region[members] = cell;
                    rim[rejected] = cell;
                    members += seen[cell] & near;
                    rejected += seen[cell] & ~near;
                    seen[cell] = 0;
                }
            }
            return estimate(corner, Math.min(members, mostPixels), rejected);
        }

        private double estimate(int corner, int members, int rejected) {
            sample.clear();
            for (int i = 0; i < members; i++) {
                sample.add(pixels[corner + offsets[region[i]]]);
            }
            double mean = sample.mean();
            double tolerance = RIM * (noise.relative() * mean + noise.absolute());
            for (int i = 0; i < rejected; i++) {
                float value = pixels[corner + offsets[rim[i]]];
                if (Math.abs(value - mean) <= tolerance) {
                    sample.add(value);
                }
            }
            return sample.estimate(pixels[corner + offsets[region[0]]]);
        }
    }
}
