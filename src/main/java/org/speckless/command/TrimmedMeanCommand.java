package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.image.job.Filter;
import org.speckless.order.window.RankMeans;

/** The alpha-trimmed mean. */
@Plugin(
        type = Command.class,
        label = "Speckless Trimmed Mean",
        description = "Mean of the window without its darkest and brightest values.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class TrimmedMeanCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Parameter(
            label = "Trim",
            min = "0",
            max = "0.5",
            persist = false,
            description = "Fraction of the values dropped at each end.")
    private double trim = 0.2;

    @Override
    protected Filter filter() {
        return Filter.windowed(size, RankMeans.trimmed(size, trim));
    }
}
