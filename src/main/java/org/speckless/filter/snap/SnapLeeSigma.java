package org.speckless.filter.snap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.speckless.filter.speckle.Sample;
import org.speckless.image.BadInputException;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;

/** Lee Sigma as SNAP visits the pixels: row by row, a cluster protecting only the members that are still to come. */
final class SnapLeeSigma implements Kernel {
    private static final double BRIGHT_SHARE = 0.98;
    private static final int FEWEST_BRIGHT = 6;

    private final int half;
    private final int target;
    private final SnapRange range;
    private final float bright;
    private final Plane plane;

    /** A mark depends on marks before it without limit, so all are set first. They are few. */
    private final BitSet[] kept;

    private SnapLeeSigma(Plane plane, int size, int target, SnapRange range, Job job) {
        this.plane = plane;
        this.target = target / 2;
        this.range = range;
        half = size / 2;
        bright = Percentile.of(
                plane, Math.max(1, (long) (BRIGHT_SHARE * plane.bounds().area())), job);
        kept = new BitSet[plane.bounds().height];
        Arrays.setAll(kept, y -> new BitSet(0));
    }

    static Plane apply(Plane plane, int size, int target, SnapRange range, Job job) {
        if (target > size) {
            throw new BadInputException("target cannot be larger than size; make it 3.");
        }
        SnapLeeSigma kernel = new SnapLeeSigma(plane, size, target, range, job);
        for (Region band : plane.bounds().grown(-kernel.half).cut(Math.max(1, plane.bounds().width), 64)) {
            job.checkCancelled();
            kernel.mark(plane.readPadded(band, target / 2));
        }
        return plane.windowedWithin(size, kernel);
    }

    private void mark(PaddedTile band) {
        int side = band.size();
        Region core = band.core();
        for (int y = 0; y < core.height; y++) {
            for (int x = 0; x < core.width; x++) {
                if (band.at(x, y) > bright && !kept[core.y + y].get(core.x + x)) {
                    int left = x - target;
                    int top = y - target;
                    int[] members = IntStream.range(0, side * side)
                            .filter(i -> band.at(left + i % side, top + i / side) > bright)
                            .toArray();
                    IntStream.of(members)
                            .filter(i -> members.length >= FEWEST_BRIGHT && i >= side * side / 2)
                            .forEach(i -> kept[core.y + top + i / side].set(core.x + left + i % side));
                }
            }
        }
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        // The frame around the plane has moved the tile by half a window.
        Region region = out.region().shifted(-half, -half);
        Region inner = plane.bounds().grown(-half);
        Sample all = new Sample(range.sigma, 0);
        Sample within = new Sample(range.sigmaWithin, 0);
        for (int y = 0; y < region.height; y++) {
            for (int x = 0; x < region.width; x++) {
                double value = in.at(x, y);
                if (!kept[region.y + y].get(region.x + x)) {
                    boolean atEdge = new Region(region.x + x, region.y + y, 1, 1)
                                    .overlap(inner)
                                    .area()
                            == 0;
                    collect(in, x, y, atEdge ? half : target, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, all);
                    double guess = all.estimate(value);
                    collect(in, x, y, half, range.low * guess, range.high * guess, within);
                    value = atEdge ? guess : within.estimate(value);
                }
                out.row(y)[x] = (float) value;
            }
        }
    }

    private static void collect(PaddedTile in, int x, int y, int reach, double low, double high, Sample sample) {
        sample.clear();
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                float value = in.at(x + dx, y + dy);
                if (value >= low && value <= high) {
                    sample.add(value);
                }
            }
        }
    }
}
