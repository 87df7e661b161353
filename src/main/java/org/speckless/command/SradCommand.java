package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.speckle.Srad;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Yu and Acton 2002. */
@Plugin(
        type = Command.class,
        label = "Speckless SRAD",
        description = "Diffusion that stops at edges: flat patches with sharp outlines.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class SradCommand extends NoiseCommand {
    @Parameter(
            label = "Iterations",
            min = "1",
            max = "2000",
            persist = false,
            description = "Number of diffusion steps.")
    private int iterations = 100;

    @Parameter(label = "Time step", min = "0.001", max = "1", persist = false, description = "Length of each step.")
    private double step = 0.2;

    @Override
    protected int margin() {
        return Srad.REACH_OF_STEP * iterations;
    }

    @Override
    protected Filter filter() {
        return LinearPlane.filter(noise(), new Srad(iterations, step)::apply);
    }
}
