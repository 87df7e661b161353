package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.filter.speckle.Edges;
import org.speckless.image.job.Filter;

/** The Gaussian-Gamma bi-window edge strength map. */
@Plugin(
        type = Command.class,
        label = "Speckless Edges",
        description =
                "Edge map for speckle, as two channels: the ratio across the edge (1 is flat), and its angle in radians.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class EdgesCommand extends ScaleCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "51", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 13;

    @Parameter(label = "Angles", min = "2", max = "64", persist = false, description = "Number of directions tried.")
    private int angles = 8;

    @Override
    protected Filter filter() {
        return Edges.filter(size, angles, scale());
    }
}
