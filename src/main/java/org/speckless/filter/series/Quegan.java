package org.speckless.filter.series;

import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.Scale;
import org.speckless.noise.Scales;

/** Each date's window mean, times the mean over all dates of their pixels over their window means (Quegan and Yu 2001). */
public final class Quegan {
    private Quegan() {}

    /** On a log display, differences take the place of ratios. */
    public static Filter filter(int size, Scale scale) {
        return Series.filter(NoiseSettings.of(scale), Scales.Use.WINDOW, (series, job) -> {
            job.expectPasses(2 * series.dates());
            DateSums textures = new DateSums(job);
            DateSums counts = new DateSums(job);
            for (int i = 0; i < series.dates(); i++) {
                LinearPlane date = series.date(i);
                boolean additive = date.scale() == Scale.LOG;
                Plane intensity = date.intensity();
                // A window of zeros has no ratio, and so does not count.
                Plane texture = intensity.zip(
                        intensity.windowed(size, WindowMoments.MEAN),
                        (value, mean) -> additive ? value - mean : value / mean);
                textures.add(texture);
                counts.add(texture.map(value -> Double.isNaN(value) ? value : 1));
            }
            return i -> {
                LinearPlane date = series.date(i);
                boolean additive = date.scale() == Scale.LOG;
                Plane result = date.intensity()
                        .windowed(size, WindowMoments.MEAN)
                        .zip(
                                textures.get(),
                                counts.get(),
                                (mean, sum, count) ->
                                        count == 0 ? mean : additive ? mean + sum / count : mean * sum / count);
                return date.toGivenScale(date.scale() == Scale.AMPLITUDE ? result.sqrt() : result);
            };
        });
    }
}
