package org.speckless.filter.series.dates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Plane;
import org.speckless.image.job.DateSums;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.image.job.Scratch;
import org.speckless.image.rows.FloatRows;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.order.OrderStatistics;

/**
 * What lasts in a series of speckled dates: their mean, once they are levelled and without those that differ. It is
 * found in three passes over the dates, on fourth roots of intensity, whose speckle is nearly Gaussian.
 */
final class DateMean {
    /** Levels are followed over this window, since wind moves the sea and not the land. */
    private static final int LEVEL_WINDOW = 31;

    private static final int NOISE_DATES = 5;
    private static final double LEAST_WEIGHT = 1e-3;

    private final Series series;
    private final Job job;
    private final double[] levels;
    private final Kept reference;
    private final DateSums weights;
    private final List<Moments> trust = new ArrayList<>();

    DateMean(Series series, Job job) {
        this.series = series;
        this.job = job;
        levels = new double[series.dates()];
        reference = new Kept(job);
        weights = new DateSums(job);
        trimmedMean();
    }

    /** Blank areas hold no measurement. */
    static Plane amplitude(LinearPlane date) {
        return Plateaus.hidden(date.amplitude());
    }

    private Plane root(int date) {
        return amplitude(series.date(date)).sqrt();
    }

    /** Without each pixel's brightest and darkest date. Each date is levelled to the mean of those before. */
    private void trimmedMean() {
        DateSums sums = new DateSums(job);
        DateSums counts = new DateSums(job);
        Kept most = new Kept(job);
        Kept least = new Kept(job);
        for (int i = 0; i < levels.length; i++) {
            Plane root = root(i);
            levels[i] = i == 0 ? 1 : level(root, sums.get().over(counts.get()));
            try (Scratch stored = job.scratch.store(root.times(1 / levels[i]))) {
                Plane date = stored.plane();
                sums.add(date);
                counts.add(date.map(value -> 1 + 0 * value));
                keepExtreme(most, date, 1);
                keepExtreme(least, date, -1);
            }
        }
        reference.set(sums.get()
                .zip(
                        most.get().plus(least.get(), 1),
                        counts.get(),
                        (sum, ends, n) -> n > 2 ? (sum - ends) / (n - 2) : sum / n));
        Stream.of(sums, counts).forEach(DateSums::clear);
        Stream.of(most, least).forEach(Kept::clear);
    }

    private static void keepExtreme(Kept extreme, Plane date, int sign) {
        extreme.set(
                extreme.isEmpty()
                        ? date
                        : date.zip(
                                extreme.get(),
                                (value, old) -> sign * value > sign * old || Double.isNaN(old) ? value : old));
    }

    private double level(Plane root, Plane others) {
        Plane ratio = root.missingLike(others)
                .windowed(5, WindowMoments.MEAN)
                .over(others.missingLike(root).windowed(5, WindowMoments.MEAN));
        double level = OrderStatistics.median(Survey.of(ratio, 1, job).finiteValues());
        return level > 0 ? level : 1;
    }

    /**
     * One date's speckle, from the ratio of dates to the others' mean, in which lasting texture cancels. Null if there
     * is none.
     */
    @Nullable
    Noise noise() {
        int count = Math.min(NOISE_DATES, levels.length);
        List<Noise> found = IntStream.range(0, count)
                .mapToObj(i -> ofDate((2 * i + 1) * levels.length / (2 * count)))
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(noise -> noise.variance))
                .collect(Collectors.toList());
        return found.isEmpty() ? null : found.get(found.size() / 2);
    }

    private @Nullable Noise ofDate(int index) {
        LinearPlane date = series.date(index);
        Plane ratio = amplitude(date).over(reference.get().squared());
        Noise noise = SpeckleSearch.inAmplitudes(ratio, date.isNoiseGiven() ? date.noise() : null, job);
        // The mean holds the date itself, which takes away about that share of the variance.
        double share = levels.length == 2 ? 0.5 : 0.85 / levels.length;
        return noise == null || date.isNoiseGiven() ? noise : noise.withVariance(noise.variance / (1 - share));
    }

    /**
     * Leaves out the dates that differ, and returns the test that found them. A target that stays for several dates
     * sways the trimmed mean, so a first round only makes a better one.
     */
    Differences refine(Noise noise) {
        Differences plain =
                new Differences(noise, Plane.constant(reference.get().bounds(), 1));
        ExcessVariation excess = new ExcessVariation(levels.length, job);
        average(plain, root -> root, ratio -> excess.add(plain.standardised(ratio)));
        Differences settled =
                new Differences(noise, job.scratch.store(excess.get()).plane());
        excess.clear();
        average(settled, root -> root.squared().squared(), ratio -> {});
        return settled;
    }

    private void average(Differences differences, UnaryOperator<Plane> term, Consumer<Plane> eachRatio) {
        DateSums sums = new DateSums(job);
        weights.clear();
        trust.clear();
        for (int i = 0; i < levels.length; i++) {
            try (Scratch date = job.scratch.store(levelled(i))) {
                Plane ratio = date.plane().over(reference.get());
                eachRatio.accept(ratio);
                try (Scratch weight = job.scratch.store(differences.trust(ratio).zip(ratio, DateMean::weight))) {
                    sums.add(term.apply(date.plane()).times(weight.plane()));
                    weights.add(weight.plane());
                    trust.add(Moments.of(weight.plane(), job));
                }
            }
        }
        reference.set(sums.get().over(weights.get()));
        sums.clear();
    }

    /** Where every date differs, the nearest ones make the mean. */
    private static double weight(double trust, double ratio) {
        double nearness = Math.max(0.01, Math.min(ratio, 1 / ratio));
        return Math.max(trust, LEAST_WEIGHT * Math.pow(nearness, 8));
    }

    private Plane levelled(int index) {
        Plane root = root(index).times(1 / levels[index]);
        // A ship must not raise the level of the sea around it.
        return root.over(root.over(reference.get())
                .mapRows((row, n) -> FloatRows.clamp(row, 0.4f, 2, n))
                .windowed(LEVEL_WINDOW, WindowMoments.MEAN));
    }

    /** Once refined, the root of the mean intensity. */
    Plane amplitude() {
        return reference.get().sqrt();
    }

    /** How many dates it has around each pixel. */
    Plane dates() {
        return weights.get().missingLike(reference.get()).windowed(5, WindowMoments.MEAN);
    }

    /** How many dates most of its pixels have. */
    double usualDates() {
        double[] counts = Survey.of(dates(), 1, job).finiteValues();
        return counts.length == 0 ? 1 : Math.max(1, OrderStatistics.median(counts));
    }

    /** The share of all dates' pixels. */
    double leftOut() {
        return 1 - Moments.combine(trust).mean();
    }

    void clear() {
        reference.clear();
        weights.clear();
    }
}
