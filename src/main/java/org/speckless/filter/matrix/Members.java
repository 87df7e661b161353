package org.speckless.filter.matrix;

import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.matrix.MatrixKind;

/** The pixels of a window that a Lee filter takes, and the estimate M + β (C − M) from their mean matrix M. */
final class Members {
    /** With the halo, laid end to end, as are the elements. */
    final PaddedTile spanTile;

    final float[] span;
    final float[][] elements;
    private final int[] indices;
    private int count;

    Members(MatrixKind kind, PaddedTile[] in) {
        elements = Stream.of(in).map(PaddedTile::flat).toArray(float[][]::new);
        span = new float[elements[0].length];
        for (int i = 0; i < span.length; i++) {
            double sum = 0;
            for (int row = 0; row < kind.order; row++) {
                sum += elements[kind.at(row, row)][i];
            }
            span[i] = (float) sum;
        }
        Region padded = in[0].pixels().region();
        Tile tile = Plane.of(span, 0, padded.width, padded.height).read(padded.shifted(-padded.x, -padded.y));
        spanTile = PaddedTile.inZeros(tile.shifted(padded.x, padded.y), in[0].core(), in[0].halo());
        indices = new int[in[0].size() * in[0].size()];
    }

    void clear() {
        count = 0;
    }

    /** Passes over a missing pixel. */
    void add(int index) {
        indices[count] = index;
        count += Float.isNaN(span[index]) ? 0 : 1;
    }

    int count() {
        return count;
    }

    double mean(float[] values) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[indices[i]];
        }
        return sum / count;
    }

    /** The sum of the squared departures from a level. */
    double scatter(float[] values, double level) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (values[indices[i]] - level) * (values[indices[i]] - level);
        }
        return sum;
    }

    /** Of those values, where the noise has that relative variance. Variances divide by the count less what is spent. */
    double gain(float[] values, double noise, int spent) {
        double mean = mean(values);
        return gain(mean, scatter(values, mean) / Math.max(1, count - spent), noise);
    }

    static double gain(double mean, double variance, double noise) {
        return variance > noise * mean * mean ? (variance - noise * mean * mean) / ((1 + noise) * variance) : 0;
    }

    /** The pixel itself if there are no members. */
    void estimate(int centre, double gain, Tile[] out, int x, int y) {
        for (int e = 0; e < elements.length; e++) {
            double mean = count == 0 ? elements[e][centre] : mean(elements[e]);
            out[e].row(y)[x] = (float) (mean + gain * (elements[e][centre] - mean));
        }
    }
}
