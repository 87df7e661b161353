package org.speckless.image.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;

/** Sums over the dates of a series, taken one date at a time so that memory does not grow with their number. */
public final class DateSums {
    private final Job job;
    private final Kept total;
    /** Only of a sum that is not stored whole, and must be taken again elsewhere. */
    private final @Nullable List<Plane> terms;

    private @Nullable Plane sum;

    public DateSums(Job job) {
        this(job, null);
    }

    private DateSums(Job job, @Nullable List<Plane> terms) {
        this.job = job;
        this.terms = terms;
        total = new Kept(job);
    }

    /** Stores only the region that is being rendered, so a preview pays for no more. Its terms must stay readable. */
    public static DateSums whereRendered(Job job) {
        return new DateSums(job, new ArrayList<>());
    }

    /** A missing pixel adds nothing. */
    public void add(Plane term) {
        Plane zero = Plane.constant(term.bounds(), 0);
        Plane next = plus(sum == null ? zero : sum, term);
        if (terms == null) {
            sum = total.set(next);
            return;
        }
        List<Plane> all = terms;
        Scratch stored = job.scratch.storeAround(next, 0);
        total.take(stored);
        all.add(term);
        sum = stored.before(zero.reaching(
                0, tile -> all.stream().reduce(zero, DateSums::plus).fill(tile)));
    }

    private static Plane plus(Plane sums, Plane term) {
        return term.zip(sums, (value, before) -> Double.isNaN(value) ? before : before + value);
    }

    public Plane get() {
        return Objects.requireNonNull(sum);
    }

    public void clear() {
        total.clear();
        sum = null;
    }
}
