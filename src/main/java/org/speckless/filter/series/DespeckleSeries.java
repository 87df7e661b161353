package org.speckless.filter.series;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.network.ColourDisplay;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.image.Filter;
import org.speckless.image.Job;
import org.speckless.image.Plane;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.Scale;
import org.speckless.noise.Scales;

/** The despeckle-series command: radar dates share one mean, and loops and volumes a window of frames. */
public final class DespeckleSeries {
    private static final int USUAL_FRAMES = 7;

    private DespeckleSeries() {}

    /** Without a number of frames, a display has the usual window and other scales take every date. */
    public static Filter filter(NoiseSettings settings, NetworkDespeckle network, @Nullable Integer frames) {
        Filter joined = ColourDisplay.around(
                settings,
                settled -> Series.filter(
                        settled, Scales.Use.DISPLAY_IF_BYTES, (series, job) -> method(series, network, frames, job)));
        return (image, job) -> {
            if (image.axes().planes() > image.axes().lanes()) {
                return joined.apply(image, job);
            }
            job.noteOnce("The image has one date only, so it was despeckled by itself.");
            return network.filter(settings).apply(image, job);
        };
    }

    private static IntFunction<Plane> method(
            Series series, NetworkDespeckle network, @Nullable Integer frames, Job job) {
        if (frames == null && series.date(0).scale() != Scale.LOG) {
            return Rabasar.of(series, network, job);
        }
        int window = frames == null ? USUAL_FRAMES : frames;
        job.summarise("Filtered each frame with up to " + (Math.min(window, series.dates()) - 1)
                + " of its neighbours, where they could be moved to match it.");
        return new SlidingFrames(series, network, window, job)::frame;
    }
}
