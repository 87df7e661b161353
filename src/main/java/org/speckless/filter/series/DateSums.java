package org.speckless.filter.series;

import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;

/** Sums over the dates of a series, taken one date at a time so that memory does not grow with their number. */
final class DateSums {
    private final Kept total;

    DateSums(Job job) {
        total = new Kept(job);
    }

    /** A missing pixel adds nothing. */
    void add(Plane term) {
        total.set(term.zip(
                total.isEmpty() ? Plane.constant(term.bounds(), 0) : total.get(),
                (value, sum) -> Double.isNaN(value) ? sum : sum + value));
    }

    Plane get() {
        return total.get();
    }

    void clear() {
        total.clear();
    }
}
