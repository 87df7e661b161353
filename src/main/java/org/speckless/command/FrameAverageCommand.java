package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.SeriesCommand;
import org.speckless.filter.series.FrameAverage;
import org.speckless.filter.series.time.Series;
import org.speckless.image.job.Filter;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.Scales;

/** The baseline for filters along time. */
@Plugin(
        type = Command.class,
        label = "Speckless Frame Average",
        description = "Each frame becomes the mean of itself and all earlier ones.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class FrameAverageCommand extends SeriesCommand {
    @Override
    protected Filter filter() {
        return Series.causal(NoiseSettings.of(scale()), Scales.Use.WINDOW, FrameAverage::new);
    }
}
