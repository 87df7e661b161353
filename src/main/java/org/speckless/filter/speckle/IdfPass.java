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
        Neighbours neighbours = new Neighbours(in.regrouped(half, 0), levels);
        for (int y = 0; y < out.height(); y++) {
            job.checkCancelled();
            for (int x = 0; x < out.width(); x++) {
                int level = variant == Idf.Variant.PAPER ? 0 : levels[y + half][x + half];
                out.row(y)[x] = margin > 0
                        ? neighbours.meanByTheirShapes(x, y, shapes)
                        : neighbours.mean(x, y, shapes[y][x], level);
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

    /** The values and decay levels under the windows, flat, so that a tap is one offset. */
    private final class Neighbours {
        private final int stride;
        private final float[] values;
        private final int[] levels;
        private final int[] offsets = new int[weights.taps];

        /** The same, from the centre. */
        private final int[] steps = new int[weights.taps];

        Neighbours(PaddedTile tile, int[][] ownLevels) {
            stride = tile.core().width;
            values = new float[stride * tile.core().height];
            levels = new int[values.length];
            for (int i = 0; i < values.length; i++) {
                float value = tile.at(i % stride, i / stride);
                values[i] = Float.isNaN(value) ? 0 : value;
                int own = variant == Idf.Variant.CENTRE ? 0 : ownLevels[i / stride][i % stride];
                levels[i] = Float.isNaN(value) ? IdfWeights.MISSING : own;
            }
            int size = 2 * weights.half + 1;
            Arrays.setAll(offsets, tap -> tap / size * stride + tap % size);
            Arrays.setAll(steps, tap -> offsets[tap] - offsets[offsets.length / 2]);
        }

        /** Averages differences from the centre, so that a constant stays exact in floats. */
        float mean(int x, int y, int shape, int leastLevel) {
            int middle = offsets.length / 2;
            int at = y * stride + x + offsets[middle];
            float centre = values[at];
            float[] shapes = weights.shapes;
            float[] decays = weights.decays;
            int[] distanceIndex = weights.distanceIndex;
            float sum = 0;
            float total = shapes[shape + middle];
            // Opposite taps have one shape and one distance.
            for (int tap = 0; tap < middle; tap++) {
                int offset = steps[tap];
                float before = decays[distanceIndex[tap] + Math.max(leastLevel, levels[at + offset])];
                float after = decays[distanceIndex[tap] + Math.max(leastLevel, levels[at - offset])];
                sum += shapes[shape + tap]
                        * (before * (values[at + offset] - centre) + after * (values[at - offset] - centre));
                total += shapes[shape + tap] * (before + after);
            }
            return Math.max(0, centre + sum / total);
        }

        float meanByTheirShapes(int x, int y, int[][] shapes) {
            int size = 2 * weights.half + 1;
            double sum = 0;
            double total = 0;
            for (int dy = 0, tap = 0; dy < size; dy++) {
                for (int dx = 0; dx < size; dx++, tap++) {
                    int at = y * stride + x + offsets[tap];
                    double weight = weights.shapes[shapes[y + dy][x + dx] + tap]
                            * weights.decays[weights.distanceIndex[tap] + levels[at]];
                    sum += weight * values[at];
                    total += weight;
                }
            }
            return (float) (sum / total);
        }
    }
}
