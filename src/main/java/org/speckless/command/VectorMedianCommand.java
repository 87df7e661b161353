package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.ColourCommand;
import org.speckless.filter.vector.VectorMedian;
import org.speckless.image.job.Filter;

/** Astola, Haavisto and Neuvo 1990. */
@Plugin(
        type = Command.class,
        label = "Speckless Vector Median",
        description = "Median of whole pixels: removes impulses from colour images and makes no new colours.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class VectorMedianCommand extends ColourCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "15", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 3;

    @Override
    protected Filter filter() {
        return VectorMedian.filter(size, 0);
    }
}
