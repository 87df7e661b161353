package org.speckless.filter.series.dates;

import java.util.stream.Stream;
import org.speckless.image.Plane;
import org.speckless.image.job.DateSums;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;

/**
 * How much more than speckle each pixel varies from one date to the next. Steep slopes have fewer looks and some
 * buildings glint, and there it takes more to be a change. The largest steps do not count: those of one thing that
 * comes and goes, or in a long series of two.
 */
final class ExcessVariation {
    /** In variances of the speckle. */
    private static final double LARGEST_STEP = 12;

    private static final int LONG_SERIES = 15;

    private final DateSums sums;
    private final DateSums counts;
    private final Kept previous;
    /** In descending order. */
    private final Kept[] largest;

    ExcessVariation(int dates, Job job) {
        sums = new DateSums(job);
        counts = new DateSums(job);
        previous = new Kept(job);
        largest = Stream.generate(() -> new Kept(job))
                .limit(dates < LONG_SERIES ? 2 : 4)
                .toArray(Kept[]::new);
    }

    /** Takes the dates in order, as differences from their mean in standard deviations. */
    void add(Plane date) {
        if (previous.isEmpty()) {
            Stream.of(largest).forEach(rank -> rank.set(Plane.constant(date.bounds(), 0)));
        } else {
            Plane step = date.zip(
                    previous.get(), (now, before) -> Math.min(LARGEST_STEP, (now - before) * (now - before) / 2));
            sums.add(step);
            counts.add(step.map(value -> 1 + 0 * value));
            for (int rank = largest.length - 1; rank >= 0; rank--) {
                Plane above = rank == 0 ? step : largest[rank - 1].get();
                largest[rank].set(step.zip(
                        above, largest[rank].get(), (own, higher, old) -> own > old ? Math.min(own, higher) : old));
            }
        }
        previous.set(date);
    }

    /** The standard deviation over the speckle's, at least 1. */
    Plane get() {
        Plane rest = sums.get();
        for (Kept rank : largest) {
            rest = rest.plus(rank.get(), -1).plus(1);
        }
        return rest.zip(counts.get(), (sum, count) -> count > largest.length ? Math.sqrt(Math.max(1, sum / count)) : 1);
    }

    void clear() {
        Stream.of(sums, counts).forEach(DateSums::clear);
        Stream.of(largest).forEach(Kept::clear);
        previous.clear();
    }
}
