package org.speckless.filter.series;

import java.util.stream.Stream;
import org.speckless.filter.nonlocal.Despeckle;
import org.speckless.image.Filter;
import org.speckless.image.Job;
import org.speckless.image.Moments;
import org.speckless.image.Plane;
import org.speckless.image.Scratch;
import org.speckless.image.WindowMoments;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.Scale;
import org.speckless.noise.Scales;

/**
 * Despeckles the mean of all dates, then each date's ratio to that, and multiplies the two (after Zhao et al. 2019).
 * The mean has the detail that lasts, and the ratio, which is mostly flat, has what changed.
 */
public final class Rabasar {
    /** A date fades out over this window towards the edge of its footprint, or the mean would have a step there. */
    private static final int FEATHER = 41;

    private static final double LEAST_WEIGHT = 1e-3;

    private final Series series;
    private final Despeckle despeckle;
    private final Job job;
    private final Plane reference;

    private Rabasar(Series series, Despeckle despeckle, Job job) {
        this.series = series;
        this.despeckle = despeckle;
        this.job = job;
        reference = job.everywhere(this::reference);
    }

    public static Filter filter(NoiseSettings settings, Despeckle despeckle) {
        Filter joined = Series.filter(
                settings, Scales.Use.BEST_GUESS, (series, job) -> new Rabasar(series, despeckle, job)::date);
        return (image, job) -> (image.axes().planes() == image.axes().lanes()
                        ? alone(settings, despeckle, job)
                        : joined)
                .apply(image, job);
    }

    private static Filter alone(NoiseSettings settings, Despeckle despeckle, Job job) {
        job.noteOnce("The image has one date only, so it was despeckled by itself.");
        return despeckle.filter(settings);
    }

    /** As amplitude, or as the log display. */
    private Plane reference() {
        job.expectPasses(5 * series.dates() + 20);
        DateSums sums = new DateSums(job);
        DateSums weights = new DateSums(job);
        DateSums squaredWeights = new DateSums(job);
        DateSums evenSums = new DateSums(job);
        DateSums evenWeights = new DateSums(job);
        for (int i = 0; i < series.dates(); i++) {
            Plane intensity = series.date(i).intensity();
            Plane weight = intensity
                    .map(value -> Double.isNaN(value) ? 0 : 1)
                    .windowed(FEATHER, WindowMoments.MEAN)
                    .map(share -> LEAST_WEIGHT + Math.pow(Math.max(0, 2 * share - 1), 2))
                    .missingLike(intensity);
            try (Scratch stored = job.store(weight)) {
                sums.add(intensity.zip(stored.plane(), (value, w) -> value * w));
                weights.add(stored.plane());
                squaredWeights.add(stored.plane().map(w -> w * w));
                if (i % 2 == 0) {
                    evenSums.add(intensity.zip(stored.plane(), (value, w) -> value * w));
                    evenWeights.add(stored.plane());
                }
            }
        }
        LinearPlane first = series.date(0);
        Plane mean = sums.get().zip(weights.get(), (sum, weight) -> sum / weight);
        Plane noisy = first.scale() == Scale.LOG ? mean : mean.sqrt();
        // The flattest blocks, which the noise is estimated from, are those with the most dates.
        Plane relativeVariance =
                squaredWeights.get().zip(weights.get(), (squares, weight) -> squares / (weight * weight));
        double least = Moments.of(relativeVariance, job).min();
        // A town's lasting texture looks like speckle in the mean itself, but cancels in the ratio of half the dates to
        // all.
        Plane noiseAlone =
                evenSums.get().zip(evenWeights.get(), mean, (sum, weight, all) -> Math.sqrt(sum / weight / all));
        Plane clean = despeckle.filterMean(
                noisy,
                noiseAlone,
                first,
                relativeVariance.map(variance -> Double.isNaN(variance) ? 1 : variance / least),
                job);
        Plane stored = job.store(clean == null ? noisy : clean).plane();
        Stream.of(sums, weights, squaredWeights, evenSums, evenWeights).forEach(DateSums::clear);
        return stored;
    }

    private Plane date(int index) {
        LinearPlane date = series.date(index);
        boolean additive = date.scale() == Scale.LOG;
        Plane ratio = date.amplitude()
                .zip(reference, (value, usual) -> additive ? value - usual : value == 0 ? 0 : value / usual);
        Plane change = despeckle.filter(ratio, date, job);
        if (change == null) {
            return date.toGivenScale(date.plane());
        }
        return date.toGivenScale(
                date.fromAmplitude(change.zip(reference, (value, usual) -> additive ? value + usual : value * usual)));
    }
}
