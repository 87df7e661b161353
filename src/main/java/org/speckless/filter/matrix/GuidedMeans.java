package org.speckless.filter.matrix;

import java.util.Arrays;
import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.rows.Logarithms;

/** The weighted sums of one tile's matrices. Each loop is short and has one index, so that HotSpot vectorises it. */
final class GuidedMeans {
    /** The root mean square of the differences of the diagonal's logarithms at which a weight is 1/e. */
    private static final double TOLERANCE = 0.35;

    /** In pixels, the standard deviation of the bell by which weights fall with distance. */
    private static final double SPREAD = 2.5;

    /** Weights are a Taylor polynomial to this power, and no less than 2e-14. */
    private static final int POWER = 32;

    private static final float DARKEST = 1e-30f;

    private final int halo;
    private final float[][][] elements;
    private final float[][][] logarithms;
    private final float[] weights;
    private final float[] shifted;

    GuidedMeans(PaddedTile[] in, PaddedTile[] guides) {
        halo = in[0].halo();
        elements = Stream.of(in).map(tile -> rows(tile, 0)).toArray(float[][][]::new);
        logarithms = Stream.of(guides).map(GuidedMeans::logarithms).toArray(float[][][]::new);
        weights = new float[in[0].core().width];
        shifted = new float[weights.length];
    }

    /** A copy, with a value in place of missing pixels. */
    private static float[][] rows(PaddedTile tile, float missing) {
        float[][] rows = new float[tile.pixels().height()][];
        for (int y = 0; y < rows.length; y++) {
            rows[y] = Arrays.copyOf(tile.pixels().row(y), tile.paddedWidth());
            for (int x = 0; x < rows[y].length && tile.hasMissing(); x++) {
                rows[y][x] = Float.isNaN(rows[y][x]) ? missing : rows[y][x];
            }
        }
        return rows;
    }

    private static float[][] logarithms(PaddedTile guide) {
        float[][] rows = rows(guide, DARKEST);
        for (float[] row : rows) {
            for (int x = 0; x < row.length; x++) {
                row[x] = Math.max(DARKEST, row[x]);
            }
            Logarithms.log(row, row.length);
        }
        return rows;
    }

    /** The tiles must hold zeros. */
    void into(Tile[] sums) {
        float[][] own = new float[logarithms.length][weights.length];
        for (int y = 0; y < sums[0].height(); y++) {
            for (int i = 0; i < own.length; i++) {
                System.arraycopy(logarithms[i][y + halo], halo, own[i], 0, weights.length);
            }
            for (int dy = -halo; dy <= halo; dy++) {
                for (int dx = -halo; dx <= halo; dx++) {
                    weigh(own, dx, dy, y);
                    for (int e = 0; e < sums.length; e++) {
                        addWeighted(shift(elements[e][y + dy + halo], dx), weights, sums[e].row(y));
                    }
                }
            }
        }
    }

    private float[] shift(float[] padded, int dx) {
        System.arraycopy(padded, halo + dx, shifted, 0, shifted.length);
        return shifted;
    }

    private void weigh(float[][] own, int dx, int dy, int y) {
        Arrays.fill(weights, (float) ((dx * dx + dy * dy) / (2 * SPREAD * SPREAD * POWER)));
        for (int i = 0; i < own.length; i++) {
            addSquares(
                    shift(logarithms[i][y + dy + halo], dx),
                    own[i],
                    (float) (1 / (TOLERANCE * TOLERANCE * POWER * own.length)),
                    weights);
        }
        decay(weights);
    }

    private static void addSquares(float[] there, float[] here, float factor, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += factor * (there[x] - here[x]) * (there[x] - here[x]);
        }
    }

    private static void decay(float[] row) {
        for (int x = 0; x < row.length; x++) {
            float t = Math.min(row[x], 1);
            row[x] = 1 - t * (1 - t * (1f / 2 - t * (1f / 6 - t * (1f / 24))));
        }
        for (int x = 0; x < row.length; x++) {
            float power = row[x] * row[x];
            power *= power;
            power *= power;
            power *= power;
            row[x] = power * power;
        }
    }

    private static void addWeighted(float[] values, float[] weights, float[] sums) {
        for (int x = 0; x < weights.length; x++) {
            sums[x] += weights[x] * values[x];
        }
    }
}
