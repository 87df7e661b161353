package org.speckless.filter.rank;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;
import org.speckless.order.window.Robust;

/**
 * Replaces by their 3 × 3 median the pixels that stand out from it by more than the noise allows, and by more than
 * the slope of their surroundings explains, so that a star keeps its peak.
 */
public final class Outliers implements Filter {

    /** A spot whose pixel rises by more than this many times its neighbours' rise is too sharp to be optical. */
    private static final double SHARPEST = 2.5;

    private static final double MISSING_IN_MAP = -9999;
    private static final Kernel MEDIAN = RankMeans.of(Ranks.median(3));

    /** Which pixels may be replaced. */
    public enum Which {
        BOTH,
        BRIGHT,
        DARK
    }

    /** What the filter gives. */
    public enum Result {
        IMAGE,
        /** 1 where a bright pixel was replaced, -1 where a dark one was, and 0 elsewhere. */
        MAP,
        BOTH
    }

    private final Which which;
    private final double rate;
    private final Result result;

    /** The rate is the share of good pixels that may be replaced. */
    public Outliers(Which which, double rate, Result result) {
        this.which = which;
        this.rate = rate;
        this.result = result;
    }

    @Override
    public Hyperstack apply(Hyperstack image, Job job) {
        IntFunction<Plane> map = index -> {
            Plane plane = image.plane(index);
            return plane.zip(clean(plane, job, result == Result.MAP), (before, after) -> Math.signum(before - after));
        };
        // Missing pixels cannot keep a mark that is one of the map's values.
        Hyperstack marked = Math.abs(image.nodata()) <= 1 ? image.withNodata(MISSING_IN_MAP) : image;
        if (result == Result.BOTH) {
            return marked.doubled(
                    index -> index % 2 == 0 ? clean(image.plane(index / 2), job, true) : map.apply(index / 2));
        }
        return result == Result.IMAGE
                ? image.map(plane -> clean(plane, job, true))
                : marked.withPlanes(image.axes(), map).asDerived();
    }

    private Plane clean(Plane plane, Job job, boolean reports) {
        Departures usual = new Departures(plane, which == Which.BOTH ? rate / 2 : rate, job);
        LongAdder changed = new LongAdder();
        if (reports) {
            job.afterPlane(() -> job.notes.tally(
                    Finding.Kind.COUNTED.of("outliers", "Replaced {count} outlying pixels."), changed.sum()));
        }
        return plane.windowed(5, (in, out) -> {
            MEDIAN.apply(in.regrouped(0, 1), out);
            for (int y = 0; y < out.height(); y++) {
                changed.add(keepGood(in, y, usual, plane.bounds(), out.row(y)));
            }
        });
    }

    /** The row holds the medians. */
    private int keepGood(PaddedTile in, int y, Departures usual, Region bounds, float[] row) {
        float[] own = in.row(y);
        float above = which == Which.DARK ? Float.POSITIVE_INFINITY : usual.leastAbove();
        float below = which == Which.BRIGHT ? Float.POSITIVE_INFINITY : usual.leastBelow();
        int changed = 0;
        for (int x = 0; x < in.core().width; x++) {
            float departure = own[x + 2] - row[x];
            if ((departure > above || -departure > below) && standsOut(in, x, y, row[x], usual, bounds)) {
                changed++;
            } else {
                row[x] = own[x + 2];
            }
        }
        return changed;
    }

    private static boolean standsOut(PaddedTile in, int x, int y, float median, Departures usual, Region bounds) {
        double departure = in.at(x, y) - median;
        double sign = Math.signum(departure);
        double allowed = usual.allowed(median, departure > 0);
        if (Math.abs(departure) <= allowed) {
            return false;
        }
        // A line or a corner goes on in at least two neighbours; a pair of hot pixels does not.
        double[] near = ring(in, x, y, 1, sign, bounds.shifted(-in.core().x - x, -in.core().y - y));
        double[] far = ring(in, x, y, 2, sign, bounds.shifted(-in.core().x - x, -in.core().y - y));
        if (near.length < 3 || far.length < 3) {
            return near.length >= 3;
        }
        double second = Robust.select(near, near.length, near.length - 2);
        double rise = Math.max(0, second - Robust.select(far, far.length, far.length / 2));
        return sign * in.at(x, y) - second > Math.max(allowed / 2, SHARPEST * rise);
    }

    /** The valid pixels at that chessboard distance, times the sign. Beyond the image, a pixel would meet itself. */
    private static double[] ring(PaddedTile in, int x, int y, int distance, double sign, Region image) {
        int side = 2 * distance + 1;
        return IntStream.range(0, side * side)
                .filter(i -> i % side % (side - 1) == 0 || i / side % (side - 1) == 0)
                .filter(i -> new Region(i % side - distance, i / side - distance, 1, 1)
                                .overlap(image)
                                .area()
                        > 0)
                .mapToDouble(i -> sign * in.at(x + i % side - distance, y + i / side - distance))
                .filter(Double::isFinite)
                .toArray();
    }
}
