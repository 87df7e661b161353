package org.speckless.quality;

import java.util.List;
import org.speckless.edge.window.BiWindows;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;

/** The edge keeping index: the contrast across the noisy image's edges after filtering, over that before. */
final class EdgeKeeping {
    private static final int SIZE = 13;
    private static final int ANGLES = 8;
    private static final double EDGE_RATIO = 0.65;
    private static final int DISTANCE = 2;

    private EdgeKeeping() {}

    /** NaN if there are no edges. */
    static double index(Plane noisy, Plane filtered, Job job) {
        BiWindows windows = new BiWindows(SIZE, ANGLES);
        List<double[]> contrasts = job.gather(
                noisy, SIZE / 2 + 1, tile -> contrasts(tile, filtered.readPadded(tile.core(), DISTANCE), windows));
        return contrasts.stream().mapToDouble(pair -> pair[1]).sum()
                / contrasts.stream().mapToDouble(pair -> pair[0]).sum();
    }

    private static double[] contrasts(PaddedTile noisy, PaddedTile filtered, BiWindows windows) {
        Region core = noisy.core();
        float[][] ratios = new float[core.height + 2][];
        int[][] angles = new int[ratios.length][];
        windows.map(noisy.regrouped(1, SIZE / 2), (y, ratio, angle) -> {
            ratios[y] = ratio.clone();
            angles[y] = angle.clone();
        });
        double[] sums = new double[2];
        for (int y = 0; y < core.height; y++) {
            for (int x = 0; x < core.width; x++) {
                float ratio = ratios[y + 1][x + 1];
                if (ratio >= EDGE_RATIO) {
                    continue;
                }
                double radians = windows.radians(angles[y + 1][x + 1]);
                int dx = (int) Math.rint(Math.sin(radians));
                int dy = (int) Math.rint(Math.cos(radians));
                double before = contrast(noisy, x, y, radians);
                double after = contrast(filtered, x, y, radians);
                boolean onCrest = ratio <= ratios[y + 1 + dy][x + 1 + dx] && ratio <= ratios[y + 1 - dy][x + 1 - dx];
                if (onCrest && !Double.isNaN(before + after + noisy.at(x, y))) {
                    sums[0] += before;
                    sums[1] += after;
                }
            }
        }
        return sums;
    }

    private static double contrast(PaddedTile tile, int x, int y, double radians) {
        int dx = (int) Math.rint(DISTANCE * Math.sin(radians));
        int dy = (int) Math.rint(DISTANCE * Math.cos(radians));
        return Math.abs((double) tile.at(x + dx, y + dy) - tile.at(x - dx, y - dy));
    }
}
