package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.rank.SigmaFilters;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Lukin 1998. */
@Plugin(
        type = Command.class,
        label = "Speckless Modified Sigma",
        description = "Sigma filter that keeps the brightness and removes impulses; for mild noise.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class ModifiedSigmaCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "101", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Override
    protected Filter filter() {
        return LinearPlane.filter(
                noise(), (input, job) -> input.denoised(size, noise -> SigmaFilters.modified(noise, job)));
    }
}
