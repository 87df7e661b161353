package org.speckless.filter.rank;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.noise.estimate.VariationMode;
import org.speckless.noise.scale.Decibels;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;

/** The window and the two ranks of a sum-rank or quasi-range filter: given outright, or taken from the noise law. */
public final class RankPair {
    private final int size;
    private final Law law;
    private final @Nullable Integer lower;
    private final @Nullable Integer upper;

    public RankPair(int size, Law law, @Nullable Integer lower, @Nullable Integer upper) {
        this.size = size;
        this.law = law;
        this.lower = lower;
        this.upper = upper;
        if ((lower == null) != (upper == null)) {
            throw new BadInputException(
                    "lower and upper go together; give both ranks, or neither to take them from the law.");
        }
        if (lower != null && upper != null && (lower > upper || upper > size * size)) {
            throw new BadInputException("lower and upper must be ranks in ascending order from 1 to " + size * size
                    + ", the window's pixels, not " + lower + " and " + upper + ".");
        }
    }

    /** The sum-rank filter: the mean of the two order statistics. */
    public Filter sumRank() {
        if (law != Law.AUTO || lower != null) {
            return Filter.windowed(size, RankMeans.of(Ranks.scaled(size, ranks(law))));
        }
        return (image, job) -> image.map(plane -> {
            Survey survey = Survey.of(plane, job);
            Law found = settle(() -> new Decibels(survey).isSigned() ? 0 : VariationMode.of(survey, false, job), job);
            return plane.windowed(size, RankMeans.of(Ranks.scaled(size, ranks(found))));
        });
    }

    int size() {
        return size;
    }

    Law law() {
        return law;
    }

    Law settle(DoubleSupplier relativeSigma, Job job) {
        if (law != Law.AUTO || lower != null) {
            return law;
        }
        Law nearest = Law.nearest(relativeSigma.getAsDouble());
        int[] ranks = ranks(nearest);
        job.notes.ofPlane(Kind.ASSUMED
                .of("ranks", "Took the ranks of law={law}: {lower} and {upper} of {pixels}.")
                .with("law", nearest)
                .with("lower", ranks[0])
                .with("upper", ranks[1])
                .with("pixels", size * size));
        return nearest;
    }

    int[] ranks(Law settled) {
        if (lower != null && upper != null) {
            return new int[] {lower, upper};
        }
        return new int[] {settled.lowerRank(size * size), settled.upperRank(size * size)};
    }
}
