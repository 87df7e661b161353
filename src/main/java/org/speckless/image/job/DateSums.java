package org.speckless.image.job;

import org.speckless.image.Plane;

/** Sums over the dates of a series, taken one date at a time so that memory does not grow with their number. */
public final class DateSums {
    private final Kept total;

    public DateSums(Job job) {
        total = new Kept(job);
    }

    /** A missing pixel adds nothing. */
    public void add(Plane term) {
        total.set(term.zip(
                total.isEmpty() ? Plane.constant(term.bounds(), 0) : total.get(),
                (value, sum) -> Double.isNaN(value) ? sum : sum + value));
    }

    public Plane get() {
        return total.get();
    }

    public void clear() {
        total.clear();
    }
}
