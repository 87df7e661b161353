package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.SeriesCommand;
import org.speckless.filter.series.Quegan;
import org.speckless.image.job.Filter;

/** Quegan and Yu 2001. */
@Plugin(
        type = Command.class,
        label = "Speckless Quegan",
        description = "The classic multi-temporal filter: each date's window mean with the detail of all dates.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class QueganCommand extends SeriesCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Override
    protected Filter filter() {
        return Quegan.filter(size, scale());
    }
}
