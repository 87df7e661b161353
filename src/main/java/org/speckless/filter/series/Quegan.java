package org.speckless.filter.series;

import java.util.function.Function;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Plane;
import org.speckless.image.job.DateSums;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** Each date smoothed, times the mean over all dates of their pixels over their smoothed selves (Quegan and Yu 2001). */
public final class Quegan {
    private Quegan() {}

    /** Smooths one date, whose values are on that scale. */
    @FunctionalInterface
    public interface Spatial {
        Plane apply(Plane plane, Scale scale, Job job);
    }

    /** With window means, which are cheaper to compute again than to keep. */
    public static Filter filter(int size, Scale scale) {
        return filter(scale, false, (plane, unused, job) -> plane.windowed(size, WindowMoments.MEAN));
    }

    /**
     * On a log display, differences take the place of ratios.
     *
     * @param plainNumbers whether the values are combined as they are, not as intensities
     */
    public static Filter filter(Scale scale, boolean plainNumbers, Spatial spatial) {
        return Series.filter(
                NoiseSettings.of(scale), plainNumbers ? Scales.Use.CONVERSION : Scales.Use.WINDOW, (series, job) -> {
                    Scale given = series.date(0).scale();
                    boolean additive = given == Scale.LOG;
                    boolean asGiven = additive || plainNumbers;
                    Scale working = asGiven ? given : Scale.INTENSITY;
                    Function<LinearPlane, Plane> values = date -> asGiven ? date.values() : date.intensity();
                    job.progress.expectPasses(2 * series.dates());
                    DateSums textures = DateSums.whereRendered(job);
                    DateSums counts = DateSums.whereRendered(job);
                    for (int i = 0; i < series.dates(); i++) {
                        Plane date = values.apply(series.date(i));
                        // A window of zeros has no ratio, and so does not count.
                        Plane texture = date.zip(
                                job.notes.quietly(() -> spatial.apply(date, working, job)),
                                (value, mean) -> additive ? value - mean : mean == 0 ? Double.NaN : value / mean);
                        textures.add(texture);
                        counts.add(texture.map(value -> Double.isNaN(value) ? value : 1));
                    }
                    return i -> {
                        LinearPlane date = series.date(i);
                        Plane result = spatial.apply(values.apply(date), working, job)
                                .zip(
                                        textures.get(),
                                        counts.get(),
                                        (mean, sum, count) ->
                                                count == 0 ? mean : additive ? mean + sum / count : mean * sum / count);
                        return asGiven
                                ? date.type().fromUnits(result)
                                : date.toGivenScale(given == Scale.AMPLITUDE ? result.sqrt() : result);
                    };
                });
    }
}
