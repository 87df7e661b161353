package org.speckless.filter.network.display;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.filter.network.engine.Neighbourhoods;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.order.OrderStatistics;
import org.speckless.order.window.Robust;

/**
 * How coarse a display's speckle is along one axis. Within a grain, second differences grow fourfold when their lag
 * doubles, and beyond it they hardly grow. Enlarging a picture enlarges the lag at which that happens by as much.
 */
final class SpeckleSize {
    /** Two places on, each is doubled; but for the first. */
    private static final int[] LAGS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96};

    private static final int FARTHEST = LAGS[LAGS.length - 1];
    private static final int BLOCK = 32;
    private static final int MOST_BLOCKS = 128;
    /** The growth that marks the size. Tissue's own structure grows by about 1.5 at every lag. */
    private static final double STEEP = 1.75;
    /** Coarse speckle outweighs what is finer by more than this. If not, that is the speckle, and this the tissue. */
    private static final double DOMINANT = 3.5;
    /** No grain is longer against its width. Layers and fibres are. */
    private static final double LONGEST = 5;
    /** The size, in pixels, that is left after reducing. The network was trained on about 0.5 to 3. */
    private static final double REDUCED = 1.5;
    /** A block whose second differences are smaller than this share of white is blank, but for a mark or two. */
    private static final double BLANK = 0.0002;

    /** In pixels; 0 if it is as fine as they are. */
    private final double size;
    /** The mean second difference between neighbours, in the rougher tissue. */
    final double bend;

    private SpeckleSize(List<double[]> blocks) {
        size = blocks.isEmpty() ? 0 : size(blocks);
        double[] bends = blocks.stream().mapToDouble(block -> block[0]).toArray();
        bend = blocks.isEmpty() ? 0 : Robust.select(bends, bends.length, 3 * bends.length / 4);
    }

    /** The pixels that are averaged into one before the network sees them, given the size along the other axis. */
    int reduction(SpeckleSize other) {
        return (int) Math.max(1, Math.round(Math.min(size, LONGEST * Math.max(0.5, other.size)) / REDUCED));
    }

    /** Along x and along y, of grey from 0 to 1. */
    static SpeckleSize[] of(Plane grey, Job job) {
        List<Region> all = Survey.of(grey, 1, job).patches().stream()
                .flatMap(patch -> patch.core().cut(BLOCK, BLOCK).stream().filter(block -> varies(patch, block)))
                .collect(Collectors.toList());
        int count = Math.min(MOST_BLOCKS, all.size());
        double[][][] bends = new double[2][count][];
        job.inParallel(count, i -> {
            Region block = all.get((int) ((i + 0.5) * all.size() / count));
            Region across = new Region(block.x - FARTHEST, block.y, block.width + 2 * FARTHEST, block.height);
            Region down = new Region(block.x, block.y - FARTHEST, block.width, block.height + 2 * FARTHEST);
            bends[0][i] = bends(Neighbourhoods.mirrored(grey, across));
            bends[1][i] = bends(Neighbourhoods.mirrored(grey, down).transposed());
        });
        return Stream.of(bends)
                .map(axis -> new SpeckleSize(
                        Stream.of(axis).filter(block -> block[0] > BLANK).collect(Collectors.toList())))
                .toArray(SpeckleSize[]::new);
    }

    private static boolean varies(PaddedTile patch, Region block) {
        Tile pixels = Neighbourhoods.cropped(patch.pixels(), block);
        return pixels.max() != pixels.min() && !pixels.isAllMissing();
    }

    /** By lag, the mean size of the second differences along the rows. */
    private static double[] bends(Tile rows) {
        return IntStream.of(LAGS)
                .mapToDouble(lag -> {
                    double sum = 0;
                    int count = 0;
                    for (int y = 0; y < rows.height(); y++) {
                        float[] row = rows.row(y);
                        for (int x = FARTHEST; x < rows.width() - FARTHEST; x++) {
                            float bend = Math.abs(row[x - lag] - 2 * row[x] + row[x + lag]);
                            if (!Float.isNaN(bend)) {
                                sum += bend;
                                count++;
                            }
                        }
                    }
                    return sum / count;
                })
                .toArray();
    }

    /** The last lag at which the growth stops being steep; fine noise and rounding flatten it at the first ones. */
    private static double size(List<double[]> blocks) {
        double after = growth(blocks, LAGS.length - 3);
        for (int i = LAGS.length - 4; i >= 0; i--) {
            double here = growth(blocks, i);
            if (here > STEEP && after <= STEEP && ratio(blocks, i + 3, 0) > DOMINANT) {
                return LAGS[i] + (LAGS[i + 1] - LAGS[i]) * (here - STEEP) / (here - after);
            }
            after = here;
        }
        return 0;
    }

    private static double growth(List<double[]> blocks, int lag) {
        return ratio(blocks, lag == 0 ? 1 : lag + 2, lag);
    }

    private static double ratio(List<double[]> blocks, int over, int under) {
        return OrderStatistics.median(blocks.stream()
                .mapToDouble(block -> block[over] / block[under])
                .filter(Double::isFinite)
                .toArray());
    }
}
