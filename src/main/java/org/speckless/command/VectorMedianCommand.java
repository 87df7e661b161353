package org.speckless.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.vector.VectorMedian;
import org.speckless.image.Join;
import org.speckless.image.job.Filter;

/** Astola, Haavisto and Neuvo 1990. */
@Plugin(
        type = Command.class,
        label = "Speckless Vector Median",
        description = "Median of whole pixels: removes impulses from colour images and makes no new colours.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class VectorMedianCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "15", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 3;

    @Parameter(
            label = "Channel axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = CHANNEL_AXIS_HELP)
    private String axis = Option.AUTO;

    @Override
    protected Join join() {
        return Join.CHANNELS;
    }

    @Override
    protected @Nullable Integer axis() {
        return Auto.whole(axis);
    }

    @Override
    protected Filter filter() {
        return VectorMedian.filter(size, 0);
    }
}
