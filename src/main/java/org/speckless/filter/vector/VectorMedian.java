package org.speckless.filter.vector;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.RowRing;

/**
 * The window's pixel with the least summed distance to the others (Astola et al. 1990), so no new colour is made.
 * A pixel with any channel missing stays as it is and is in no window.
 */
public final class VectorMedian {
    private static final double TIE = 1e-12;

    private final PaddedTile[] channels;
    private final int size;
    private final int half;
    private final int paddedWidth;
    private final RowRing[] rows;
    /** By upper row, dy and dx: each pixel's distance to the one at that offset, shared by all windows with both. */
    private final double[][][][] distances;

    private final double[] scratch;
    private int measuredRows;

    private VectorMedian(PaddedTile[] channels) {
        this.channels = channels;
        size = channels[0].size();
        half = size / 2;
        paddedWidth = channels[0].paddedWidth();
        rows = Arrays.stream(channels)
                .map(channel -> new RowRing(channel, Rows::toDoubles))
                .toArray(RowRing[]::new);
        distances = new double[size][size][2 * size - 1][paddedWidth];
        scratch = new double[paddedWidth];
    }

    public static Filter filter(int size, int margin) {
        return Channels.filter(
                size,
                margin,
                (planes, job) -> (channels, choices) -> new VectorMedian(channels).choose(choices, job),
                (channel, x, y, tap) -> channel.at(x + tap % size - size / 2, y + tap / size - size / 2));
    }

    private void choose(Tile choices, Job job) {
        int width = choices.width();
        double[][] costs = new double[size * size][width];
        boolean hasMissing = Arrays.stream(channels).anyMatch(PaddedTile::hasMissing);
        for (int y = 0; y < choices.height(); y++) {
            job.checkCancelled();
            while (measuredRows < y + size) {
                measureRow(measuredRows++, hasMissing);
            }
            Arrays.stream(costs).forEach(cost -> Arrays.fill(cost, 0));
            for (int first = 0; first < costs.length; first++) {
                for (int second = first + 1; second < costs.length; second++) {
                    int dy = second / size - first / size;
                    double[] distance =
                            distances[(y + first / size) % size][dy][second % size - first % size + size - 1];
                    Rows.addShifted(distance, first % size, scratch, costs[first], width);
                    Rows.add(costs[second], scratch, costs[second], width);
                }
            }
            for (int x = 0; x < width; x++) {
                choices.row(y)[x] = (float) cheapest(costs, x, y, hasMissing);
            }
        }
    }

    /** The distances between a padded row and itself and the rows above it. */
    private void measureRow(int lower, boolean hasMissing) {
        for (int dy = 0; dy < size && dy <= lower; dy++) {
            for (int dx = dy == 0 ? 1 : 1 - size; dx < size; dx++) {
                double[] distance = distances[(lower - dy) % size][dy][dx + size - 1];
                Arrays.fill(distance, 0);
                for (RowRing channel : rows) {
                    System.arraycopy(
                            channel.row(lower - half),
                            Math.max(0, dx),
                            scratch,
                            Math.max(0, -dx),
                            paddedWidth - Math.abs(dx));
                    addSquaredDifference(channel.row(lower - dy - half), scratch, distance);
                }
                for (int x = 0; x < paddedWidth; x++) {
                    distance[x] = Math.sqrt(distance[x]);
                }
                for (int x = 0; hasMissing && x < paddedWidth; x++) {
                    distance[x] = Double.isNaN(distance[x]) ? 0 : distance[x];
                }
            }
        }
    }

    private static void addSquaredDifference(double[] a, double[] b, double[] sum) {
        for (int x = 0; x < sum.length; x++) {
            sum[x] += (a[x] - b[x]) * (a[x] - b[x]);
        }
    }

    /** Ties go to the centre, then to the first in row order. */
    private int cheapest(double[][] costs, int x, int y, boolean hasMissing) {
        int centre = costs.length / 2;
        if (hasMissing && isMissing(x, y)) {
            return centre;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int tap = 0; tap < costs.length; tap++) {
            if (hasMissing && isMissing(x + tap % size - half, y + tap / size - half)) {
                costs[tap][x] = Double.POSITIVE_INFINITY;
            }
            least = Math.min(least, costs[tap][x]);
        }
        int tap = costs[centre][x] <= least * (1 + TIE) ? centre : 0;
        while (costs[tap][x] > least * (1 + TIE)) {
            tap++;
        }
        return tap;
    }

    private boolean isMissing(int x, int y) {
        for (PaddedTile channel : channels) {
            if (Float.isNaN(channel.at(x, y))) {
                return true;
            }
        }
        return false;
    }
}
