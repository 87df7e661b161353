package org.speckless.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.series.DespeckleSeries;
import org.speckless.image.Join;
import org.speckless.image.job.Filter;

/** After RABASAR, Zhao et al. 2019. */
@Plugin(
        type = Command.class,
        label = "Speckless Despeckle Series",
        description = "The best picture of each date or frame, using earlier and later ones; keeps real change.",
        headless = true,
        visible = false,
        attrs = {@Attr(name = "no-record"), @Attr(name = "caution", value = FilterCommand.NETWORK_CAUTION)})
public final class DespeckleSeriesCommand extends NoiseCommand {
    @Parameter(
            label = "Quality",
            choices = {"best", "fast"},
            persist = false,
            description = "Fast takes about half the time and smooths a little less well.")
    private String quality = "best";

    @Parameter(label = "Strength", min = "0", max = "10", persist = false, description = DespeckleCommand.STRENGTH_HELP)
    private double strength = 1;

    @Parameter(
            label = "Frames in the window",
            min = "1",
            max = "99",
            stepSize = "2",
            required = false,
            persist = false,
            description =
                    "For loops and volumes: how many frames around each one help it, following small motion. Auto is 7 for a display or counts, and for radar all dates, without motion.")
    private String frames = Option.AUTO;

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
    protected Filter filter() {
        return new DespeckleSeries(quality.equals("best"), strength, Auto.whole(frames)).filter(noise());
    }
}
