package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.speckle.LocalStatistics;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Kuan, Sawchuk, Strand and Chavel 1985. */
@Plugin(
        type = Command.class,
        label = "Speckless Kuan",
        description = "Like Lee, without its approximation of the noise; a little smoother at edges.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class KuanCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Override
    protected Filter filter() {
        return LinearPlane.filter(noise(), (input, job) -> input.denoised(size, LocalStatistics::kuan));
    }
}
