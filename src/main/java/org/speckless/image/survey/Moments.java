package org.speckless.image.survey;

import java.util.List;
import java.util.stream.Collectors;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;

/** The count, mean, variance and extremes of some values. NaN is passed over. */
public final class Moments {
    private long count;
    /** Sums are of differences from the first value, which keeps a small variance from cancelling away. */
    private double origin;

    private double sum;
    private double squares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    public static Moments of(Plane plane, Job job) {
        return combine(job.gather(plane, 0, Moments::of));
    }

    public static Moments of(Survey survey) {
        return combine(survey.patches().stream().map(Moments::of).collect(Collectors.toList()));
    }

    private static Moments of(PaddedTile tile) {
        Moments moments = new Moments();
        boolean quick = !tile.hasMissing() && tile.halo() == 0;
        for (int y = 0; y < tile.core().height; y++) {
            if (quick && y > 0) {
                moments.addValid(tile.row(y), tile.core().width);
            }
            for (int x = 0; x < tile.core().width && !(quick && y > 0); x++) {
                moments.add(tile.at(x, y));
            }
        }
        if (quick) {
            moments.min = tile.pixels().min();
            moments.max = tile.pixels().max();
        }
        return moments;
    }

    /** Leaves the extremes to the caller. */
    private void addValid(float[] row, int n) {
        double rowSum = 0;
        double rowSquares = 0;
        for (int x = 0; x < n; x++) {
            rowSum += row[x] - origin;
            rowSquares += (row[x] - origin) * (row[x] - origin);
        }
        count += n;
        sum += rowSum;
        squares += rowSquares;
    }

    public static Moments combine(List<Moments> parts) {
        Moments all = new Moments();
        for (Moments part : parts) {
            all.origin = all.count == 0 ? part.origin : all.origin;
            double shift = part.origin - all.origin;
            all.squares += part.squares + shift * (2 * part.sum + part.count * shift);
            all.sum += part.sum + part.count * shift;
            all.count += part.count;
            all.min = Math.min(all.min, part.min);
            all.max = Math.max(all.max, part.max);
        }
        return all;
    }

    public void add(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (count++ == 0) {
            origin = value;
        }
        sum += value - origin;
        squares += (value - origin) * (value - origin);
        if (value < min) {
            min = value;
        }
        if (value > max) {
            max = value;
        }
    }

    public long count() {
        return count;
    }

    /** NaN without values. */
    public double mean() {
        return origin + sum / count;
    }

    /** Divided by the count. */
    public double variance() {
        return Math.max(0, squares / count - sum / count * (sum / count));
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Whether there are two different values. */
    public boolean varies() {
        return min < max;
    }
}
