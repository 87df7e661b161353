package org.speckless.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.filter.series.FrameAverage;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Join;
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
public final class FrameAverageCommand extends ScaleCommand {
    @Parameter(
            label = "Time axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = TIME_AXIS_HELP)
    private String axis = Option.AUTO;

    @Override
    protected Join join() {
        return Join.TIME;
    }

    @Override
    protected @Nullable Integer axis() {
        return Auto.whole(axis);
    }

    @Override
    protected int margin() {
        return 0;
    }

    @Override
    protected Filter filter() {
        return Series.causal(NoiseSettings.of(scale()), Scales.Use.WINDOW, FrameAverage::new);
    }
}
