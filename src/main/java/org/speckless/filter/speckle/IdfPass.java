package org.speckless.filter.speckle;

import java.util.Arrays;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.window.WindowMoments;

/** One weighted mean of IDF: narrow across edges, and short where the window varies more than speckle. */
final class IdfPass implements Kernel {
    private final IdfWeights weights;
    private final int statsSize;
    private final Idf.Variant variant;
    private final double sigma;
    private final Job job;

    IdfPass(IdfWeights weights, int statsSize, Idf.Variant variant, double sigma, Job job) {
        this.weights = weights;
        this.statsSize = statsSize;
        this.variant = variant;
        this.sigma = sigma;
        this.job = job;
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        int half = weights.half;
        int margin = variant == Idf.Variant.PAPER ? half : 0;
        int[][] levels = decayLevels(in.regrouped(half, statsSize / 2));
        int[][] shapes = new int[out.height() + 2 * margin][out.width() + 2 * margin];
        weights.edges.map(
                in.regrouped(margin, half),
                (y, ratio, angle) -> Arrays.setAll(shapes[y], x -> weights.shapeIndex(ratio[x], angle[x])));
        PaddedTile near = in.regrouped(0, half);
        int[][] asNeighbours = asNeighbours(near, levels);
        IdfRows rows = margin > 0 ? null : new IdfRows(weights, near, asNeighbours);
        for (int y = 0; y < out.height(); y++) {
            job.checkCancelled();
            if (rows != null) {
                rows.means(y, shapes[y], Arrays.copyOfRange(levels[y + half], half, half + out.width()), out.row(y));
            }
            for (int x = 0; rows == null && x < out.width(); x++) {
                out.row(y)[x] = meanByTheirShapes(near, x, y, shapes, asNeighbours);
            }
        }
    }

    private int[][] decayLevels(PaddedTile tile) {
        int[][] levels = new int[tile.core().height][tile.core().width];
        WindowMoments windows = WindowMoments.of(tile);
        double gain = 1 + 1 / (sigma * sigma);
        for (int y = 0; y < levels.length; y++) {
            windows.nextRow();
            for (int x = 0; x < levels[y].length; x++) {
                double squared = windows.variance[x] / (windows.mean[x] * windows.mean[x] + Double.MIN_NORMAL);
                levels[y][x] = IdfWeights.decayLevel(gain * squared * Math.sqrt(squared) / (1 + squared));
            }
        }
        return levels;
    }

    private int[][] asNeighbours(PaddedTile tile, int[][] ownLevels) {
        int[][] levels = new int[ownLevels.length][ownLevels[0].length];
        for (int y = 0; y < levels.length; y++) {
            float[] row = tile.row(y - tile.halo());
            int[] own = ownLevels[y];
            Arrays.setAll(
                    levels[y],
                    x -> Float.isNaN(row[x]) ? IdfWeights.MISSING : variant == Idf.Variant.CENTRE ? 0 : own[x]);
        }
        return levels;
    }

    private float meanByTheirShapes(PaddedTile tile, int x, int y, int[][] shapes, int[][] levels) {
        double sum = 0;
        double total = 0;
        for (int dy = 0, tap = 0; dy < tile.size(); dy++) {
            float[] row = tile.row(y + dy - tile.halo());
            for (int dx = 0; dx < tile.size(); dx++, tap++) {
                double weight = weights.shapes[tap][shapes[y + dy][x + dx]]
                        * weights.decays[weights.distanceIndex[tap]][levels[y + dy][x + dx]];
                sum += weight > 0 ? weight * row[x + dx] : 0;
                total += weight;
            }
        }
        return (float) (sum / total);
    }
}
