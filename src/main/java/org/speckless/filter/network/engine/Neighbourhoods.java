package org.speckless.filter.network.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** The window operations of the network's inputs. Each gives a tile that is smaller by the window's reach. */
public final class Neighbourhoods {
    public static final int NEAR_REACH = 3;
    public static final int FAR_REACH = 18;

    private static final float[] NEAR = gaussian(1.3, NEAR_REACH);
    private static final float[] FAR = gaussian(6, FAR_REACH);

    private Neighbourhoods() {}

    /** Any region, however far outside the plane. */
    public static Tile mirrored(Plane plane, Region region) {
        Region bounds = plane.bounds();
        if (region.overlap(bounds).area() == region.area()) {
            return plane.read(region);
        }
        int[] columns = mirrored(region.x, region.width, bounds.width);
        int[] rows = mirrored(region.y, region.height, bounds.height);
        int left = Arrays.stream(columns).min().orElse(0);
        int top = Arrays.stream(rows).min().orElse(0);
        Tile inside = plane.read(new Region(
                left,
                top,
                Arrays.stream(columns).max().orElse(0) - left + 1,
                Arrays.stream(rows).max().orElse(0) - top + 1));
        Tile tile = new Tile(region);
        for (int y = 0; y < rows.length; y++) {
            pick(inside.row(rows[y] - top), columns, left, tile.row(y));
        }
        return tile;
    }

    private static int[] mirrored(int start, int count, int length) {
        return IntStream.range(start, start + count)
                .map(position -> Tile.mirror(position, length))
                .toArray();
    }

    private static void pick(float[] source, int[] columns, int left, float[] target) {
        for (int x = 0; x < columns.length; x++) {
            target[x] = source[columns[x] - left];
        }
    }

    public static Tile cropped(Tile tile, Region region) {
        Tile part = new Tile(region);
        tile.copyTo(part);
        return part;
    }

    /** The Gaussian mean of the valid pixels nearby, missing where the pixel itself is. */
    public static Tile near(Tile tile) {
        return mean(tile, NEAR);
    }

    public static Tile far(Tile tile) {
        return mean(tile, FAR);
    }

    private static Tile mean(Tile tile, float[] taps) {
        int reach = taps.length - 1;
        Tile values = new Tile(tile.region());
        Tile validity = new Tile(tile.region());
        for (int y = 0; y < tile.height(); y++) {
            split(tile.row(y), values.row(y), validity.row(y), tile.width());
        }
        Tile mean = new Tile(tile.region().grown(-reach));
        float[][] spare = new float[4][tile.width()];
        float[] weights = spare[3];
        for (int y = 0; y < mean.height(); y++) {
            blur(values, y + reach, taps, spare, mean.row(y));
            blur(validity, y + reach, taps, spare, weights);
            System.arraycopy(validity.row(y + reach), reach, spare[0], 0, mean.width());
            divide(mean.row(y), weights, spare[0], mean.width());
        }
        return mean;
    }

    private static void split(float[] row, float[] values, float[] validity, int n) {
        for (int x = 0; x < n; x++) {
            if (!Float.isNaN(row[x])) {
                values[x] = row[x];
                validity[x] = 1;
            }
        }
    }

    /** 0 / 0 marks the missing pixels. */
    private static void divide(float[] sums, float[] weights, float[] validity, int n) {
        for (int x = 0; x < n; x++) {
            sums[x] = sums[x] * validity[x] / (weights[x] * validity[x]);
        }
    }

    private static void blur(Tile tile, int y, float[] taps, float[][] spare, float[] out) {
        int reach = taps.length - 1;
        int n = tile.width() - 2 * reach;
        float[] columns = spare[0];
        Arrays.fill(columns, 0);
        for (int lag = 0; lag <= reach; lag++) {
            addPair(tile.row(y - lag), tile.row(y + lag), taps[lag], columns, tile.width());
        }
        Arrays.fill(out, 0, n, 0);
        for (int lag = 0; lag <= reach; lag++) {
            System.arraycopy(columns, reach - lag, spare[1], 0, n);
            System.arraycopy(columns, reach + lag, spare[2], 0, n);
            addPair(spare[1], spare[2], taps[lag], out, n);
        }
    }

    private static void addPair(float[] a, float[] b, float weight, float[] sum, int n) {
        for (int x = 0; x < n; x++) {
            sum[x] += weight * (a[x] + b[x]);
        }
    }

    /** By lag. The centre is taken twice like the others, so it has half its weight. */
    private static float[] gaussian(double sigma, int reach) {
        float[] taps = new float[reach + 1];
        for (int lag = 0; lag <= reach; lag++) {
            taps[lag] = (float) (Math.exp(-0.5 * lag * lag / (sigma * sigma)) / sigma / (lag == 0 ? 5 : 2.5));
        }
        return taps;
    }

    /** The least, over 5 × 5 pixels, of the greatest over 5 × 5. The values are not negative, and missing ones count as 0. */
    public static Tile closed(Tile tile) {
        // Such floats are in the order of their bits, and negating those turns the least into the greatest.
        int[][] bits = new int[tile.height()][tile.width()];
        for (int y = 0; y < bits.length; y++) {
            toBits(tile.row(y), bits[y]);
        }
        Tile closed = new Tile(tile.region().grown(-4));
        negatedGreatest(bits, tile.width(), tile.height());
        negatedGreatest(bits, tile.width() - 4, tile.height() - 4);
        for (int y = 0; y < closed.height(); y++) {
            fromBits(bits[y], closed.row(y));
        }
        return closed;
    }

    private static void toBits(float[] row, int[] bits) {
        for (int x = 0; x < bits.length; x++) {
            bits[x] = row[x] > 0 ? Float.floatToRawIntBits(row[x]) : 0;
        }
    }

    private static void fromBits(int[] bits, float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = Float.intBitsToFloat(bits[x]);
        }
    }

    /** In place: each window's result goes to its top left corner. */
    private static void negatedGreatest(int[][] rows, int width, int height) {
        int[] shifted = new int[width];
        for (int y = 0; y < height - 4; y++) {
            for (int below = 1; below < 5; below++) {
                raise(rows[y], rows[y + below], width);
            }
            for (int shift : new int[] {1, 1, 2}) {
                System.arraycopy(rows[y], shift, shifted, 0, width - shift);
                raise(rows[y], shifted, width - shift);
            }
            negate(rows[y], width);
        }
    }

    /** Without a branch, which lets HotSpot vectorise it. The values have one sign, so no difference overflows. */
    private static void raise(int[] row, int[] other, int n) {
        for (int x = 0; x < n; x++) {
            int excess = row[x] - other[x];
            row[x] -= excess & (excess >> 31);
        }
    }

    private static void negate(int[] row, int n) {
        for (int x = 0; x < n; x++) {
            row[x] = -row[x];
        }
    }
}
