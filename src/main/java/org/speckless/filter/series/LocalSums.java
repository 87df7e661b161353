package org.speckless.filter.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;

/** Like DateSums, but it stores only the region that is being rendered, so a band or a preview pays for no more. */
final class LocalSums {
    private final Job job;
    private final List<Plane> terms = new ArrayList<>();
    private @Nullable Scratch stored;

    LocalSums(Job job) {
        this.job = job;
    }

    /** A missing pixel adds nothing. */
    void add(Plane term) {
        Scratch earlier = stored;
        stored = job.storeAround(plus(earlier == null ? Plane.constant(term.bounds(), 0) : get(), term), 0);
        terms.add(term);
        if (earlier != null) {
            earlier.close();
        }
    }

    Plane get() {
        Region bounds = terms.get(0).bounds();
        return Objects.requireNonNull(stored)
                .before(new Plane(
                        bounds.width,
                        bounds.height,
                        tile -> terms.stream()
                                .reduce(Plane.constant(bounds, 0), LocalSums::plus)
                                .fill(tile)));
    }

    private static Plane plus(Plane sums, Plane term) {
        return term.zip(sums, (value, sum) -> Double.isNaN(value) ? sum : sum + value);
    }
}
