package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.speckle.LeeSigma;
import org.speckless.image.job.Filter;
import org.speckless.noise.LinearPlane;

/** Lee, Wen, Ainsworth, Chen and Chen 2009. */
@Plugin(
        type = Command.class,
        label = "Speckless Lee Sigma",
        description = "Improved sigma filter: unbiased for strong speckle, and keeps clusters of bright targets.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class LeeSigmaCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "31", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = "Sigma range",
            min = "0.1",
            max = "0.99",
            persist = false,
            description = "Share of the speckle that the range takes in.")
    private double range = 0.9;

    @Override
    protected Filter filter() {
        return LinearPlane.filter(noise(), (input, job) -> LeeSigma.apply(input, size, range, job));
    }
}
