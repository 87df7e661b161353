package org.speckless.filter.stripe.direction;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/**
 * Whether each pixel of a band lies above or below its neighbours across the lines. Along a stripe these signs agree,
 * and a strong edge of the scene counts for no more than a faint stripe.
 */
final class Ridges {
    /** A line's sum must fit in half an int. */
    static final int LONGEST = Short.MAX_VALUE;

    /** Neighbours this far away show thin stripes and wide ones. */
    private static final int[] LAGS = {1, 3};

    private static final int PHASES = 4;
    private static final int PARTS = 3;

    /** By position and line: the first lag's sign plus the second's in the upper half, so that one addition serves both. */
    private final int[][] signs;

    /** Where each position's first line lies, across the lines. */
    private final int[] starts;

    private final int lines;
    private final int left;

    /** The band's rows were straightened by that slant. */
    Ridges(Tile band, Slant straightenedBy) {
        Tile columns = band.transposed();
        lines = band.height();
        left = band.region().x;
        signs = new int[band.width()][lines];
        starts = new int[band.width()];
        for (int x = 0; x < starts.length; x++) {
            starts[x] = -straightenedBy.rise(left + x);
            for (int k = 0; k < LAGS.length; k++) {
                addSigns(columns.row(x), LAGS[k], k * Short.SIZE, signs[x]);
            }
        }
    }

    private static void addSigns(float[] column, int lag, int shift, int[] signs) {
        for (int y = lag; y < signs.length - lag; y++) {
            // Adding zero turns -0 into 0; the bits then give the sign with no branch to mispredict.
            float bend = 2 * column[y] - column[y - lag] - column[y + lag] + 0f;
            signs[y] += Float.isNaN(bend) ? 0 : Integer.signum(Float.floatToRawIntBits(bend)) << shift;
        }
    }

    private static int ofLag(int sum, int lag) {
        return lag == 0 ? (short) sum : (sum - (short) sum) >> Short.SIZE;
    }

    int length() {
        return starts.length;
    }

    /** The share of the signs' variance that stripes of this slope explain, less what chance would. */
    double agreement(double slope) {
        int[] places = new int[starts.length];
        Arrays.setAll(places, x -> (int) Math.round(PHASES * (starts[x] - starts[0] + slope * x)));
        int least = IntStream.of(places).min().orElse(0);
        int span = (IntStream.of(places).max().orElse(0) - least) / PHASES + lines;
        int[][] sums = new int[PHASES][span];
        int[][] entering = new int[PHASES][span + 1];
        int[] scratch = new int[span];
        for (int x = 0; x < places.length; x++) {
            int phase = (places[x] - least) % PHASES;
            int first = (places[x] - least) / PHASES;
            add(signs[x], scratch, sums[phase], first);
            entering[phase][first]++;
            entering[phase][first + lines]--;
        }
        return explained(sums, entering, (long) places.length * lines);
    }

    /** The same for thin stripes in exactly the pixels of that slant's lines. */
    double agreementInSteps(Slant slant) {
        int[] places = new int[starts.length];
        Arrays.setAll(places, x -> starts[x] + slant.rise(left + x));
        int least = IntStream.of(places).min().orElse(0);
        int[] sums = new int[IntStream.of(places).max().orElse(0) - least + lines];
        int[] scratch = new int[sums.length];
        for (int x = 0; x < places.length; x++) {
            add(signs[x], scratch, sums, places[x] - least);
        }
        return IntStream.of(sums).mapToDouble(sum -> Math.pow(ofLag(sum, 0), 2)).sum()
                / lines
                / places.length
                / places.length;
    }

    /** Copying first is faster, since the addition can then be vectorised. */
    private static void add(int[] column, int[] scratch, int[] sums, int first) {
        System.arraycopy(column, 0, scratch, first, column.length);
        for (int y = first; y < first + column.length; y++) {
            sums[y] += scratch[y];
        }
    }

    /** Over lines one pixel wide, at every phase. It is the median of the band's parts, since a horizon lies in one. */
    private static double explained(int[][] sums, int[][] entering, long pixels) {
        double[][] ofPart = new double[LAGS.length][PARTS];
        long seen = 0;
        int part = 0;
        int sum = 0;
        int count = 0;
        for (int line = 0; line < sums[0].length; line++) {
            for (int phase = 0; phase < PHASES; phase++) {
                sum += sums[phase][line] - (line == 0 ? 0 : sums[phase][line - 1]);
                count += entering[phase][line];
                while (part < PARTS - 1 && seen * PARTS >= (part + 1L) * PHASES * pixels) {
                    part++;
                }
                for (int lag = 0; lag < LAGS.length && count > 0; lag++) {
                    ofPart[lag][part] += (double) ofLag(sum, lag) * ofLag(sum, lag) / count - 1;
                }
                seen += count;
            }
        }
        return Stream.of(ofPart)
                        .mapToDouble(parts -> Robust.median(parts, PARTS))
                        .sum()
                * PARTS
                / PHASES
                / pixels
                / LAGS.length;
    }
}
