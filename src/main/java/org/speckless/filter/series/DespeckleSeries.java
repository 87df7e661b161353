package org.speckless.filter.series;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.filter.network.display.ColourDisplay;
import org.speckless.filter.series.dates.Rabasar;
import org.speckless.filter.series.loop.SlidingFrames;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** The despeckle-series command: radar dates share one mean, and loops and volumes a window of frames. */
public final class DespeckleSeries {
    private static final int USUAL_FRAMES = 7;

    private final boolean best;
    private final double strength;
    private final @Nullable Integer frames;

    /** Without a number of frames, displays and counts have the usual window, and radar takes every date. */
    public DespeckleSeries(boolean best, double strength, @Nullable Integer frames) {
        this.best = best;
        this.strength = strength;
        this.frames = frames;
    }

    public Filter filter(NoiseSettings settings) {
        Filter alone = new NetworkDespeckle(best, strength).filter(settings, true);
        Filter joined = ColourDisplay.around(
                settings, settled -> Series.filter(settled, Scales.Use.DISPLAY_IF_BYTES, this::results));
        return (image, job) -> {
            boolean isSeries = image.axes().planes() > image.axes().lanes();
            if (!isSeries) {
                job.notes.once(
                        Kind.DOUBT.of("few-dates", "The image has one date only, so it was despeckled by itself."));
            }
            return (isSeries && strength > 0 ? joined : alone).apply(image, job);
        };
    }

    /** A strength below 1 mixes the input back in, as it does in despeckle. */
    private IntFunction<Plane> results(Series series, Job job) {
        IntFunction<Plane> filtered = method(series, new NetworkDespeckle(best, Math.max(1, strength)), job);
        return index -> {
            LinearPlane date = series.date(index);
            Plane result = filtered.apply(index);
            if (strength < 1) {
                result = date.scale() == Scale.AMPLITUDE
                        ? date.intensity().mix(result.squared(), strength).sqrt()
                        : date.plane().mix(result, strength);
            }
            return date.toGivenScale(result);
        };
    }

    private IntFunction<Plane> method(Series series, NetworkDespeckle network, Job job) {
        if (frames == null && series.date(0).isSpeckled()) {
            return Rabasar.of(series, network, job);
        }
        int window = frames == null ? USUAL_FRAMES : frames;
        job.notes.summarise(Kind.NOTE
                .of(
                        "neighbours",
                        "Filtered each frame with up to {neighbours} of its neighbours, where they could be moved to match it.")
                .with("neighbours", Math.min(window, series.dates()) - 1));
        return new SlidingFrames(series, network, window, job)::frame;
    }
}
