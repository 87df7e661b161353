package org.speckless.filter.stripe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/**
 * Whether each pixel of a band lies above or below its neighbours across the lines. Along a stripe these signs agree,
 * and a strong edge of the scene counts for no more than a faint stripe.
 */
final class Ridges {
    /** Neighbours this far away show thin stripes and wide ones. */
    private static final int[] LAGS = {1, 3};

    private static final int PHASES = 4;
    private static final int PARTS = 3;

    /** By lag, position and line. */
    private final byte[][][] signs;

    /** Where each position's first line lies, across the lines. */
    private final int[] starts;

    private final int lines;
    private final int left;

    /** The band's rows were straightened by that slant. */
    Ridges(Tile band, Slant straightenedBy) {
        Tile columns = band.transposed();
        lines = band.height();
        left = band.region().x;
        signs = new byte[LAGS.length][band.width()][lines];
        starts = new int[band.width()];
        for (int x = 0; x < starts.length; x++) {
            int position = band.region().x + x;
            starts[x] = -straightenedBy.rise(position);
            float[] column = columns.row(x);
            for (int k = 0; k < LAGS.length; k++) {
                for (int y = LAGS[k]; y < lines - LAGS[k]; y++) {
                    signs[k][x][y] = (byte) Math.signum(2 * column[y] - column[y - LAGS[k]] - column[y + LAGS[k]]);
                }
            }
        }
    }

    /** The share of the signs' variance that stripes of this slope explain, less what chance would. */
    double agreement(double slope) {
        int[] places = new int[starts.length];
        Arrays.setAll(places, x -> (int) Math.round(PHASES * (starts[x] - starts[0] + slope * x)));
        int least = IntStream.of(places).min().orElse(0);
        int span = (IntStream.of(places).max().orElse(0) - least) / PHASES + lines;
        double explained = 0;
        for (byte[][] ofLag : signs) {
            int[][] sums = new int[PHASES][span];
            int[][] entering = new int[PHASES][span + 1];
            for (int x = 0; x < places.length; x++) {
                int phase = (places[x] - least) % PHASES;
                int first = (places[x] - least) / PHASES;
                add(ofLag[x], sums[phase], first);
                entering[phase][first]++;
                entering[phase][first + lines]--;
            }
            explained += explained(sums, entering, (long) places.length * lines);
        }
        return explained / LAGS.length;
    }

    int length() {
        return starts.length;
    }

    /** The same for thin stripes in exactly the pixels of that slant's lines. */
    double agreementInSteps(Slant slant) {
        int[] places = new int[starts.length];
        Arrays.setAll(places, x -> starts[x] + slant.rise(left + x));
        int least = IntStream.of(places).min().orElse(0);
        int[] sums = new int[IntStream.of(places).max().orElse(0) - least + lines];
        for (int x = 0; x < places.length; x++) {
            add(signs[0][x], sums, places[x] - least);
        }
        return IntStream.of(sums).mapToDouble(sum -> (double) sum * sum).sum() / lines / places.length / places.length;
    }

    private static void add(byte[] column, int[] sums, int first) {
        for (int y = 0; y < column.length; y++) {
            sums[first + y] += column[y];
        }
    }

    /** Over lines one pixel wide, at every phase. It is the median of the band's parts, since a horizon lies in one. */
    private static double explained(int[][] sums, int[][] entering, long pixels) {
        double[] ofPart = new double[PARTS];
        long seen = 0;
        int sum = 0;
        int count = 0;
        for (int line = 0; line < sums[0].length; line++) {
            for (int phase = 0; phase < PHASES; phase++) {
                sum += sums[phase][line] - (line == 0 ? 0 : sums[phase][line - 1]);
                count += entering[phase][line];
                ofPart[(int) Math.min(PARTS - 1, seen * PARTS / PHASES / pixels)] +=
                        count == 0 ? 0 : (double) sum * sum / count - 1;
                seen += count;
            }
        }
        return Robust.median(ofPart, PARTS) * PARTS / PHASES / pixels;
    }
}
