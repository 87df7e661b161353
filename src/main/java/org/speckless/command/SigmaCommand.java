package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.rank.SigmaFilters;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Lee's sigma filter of 1983, as Lukin 1998 gives it. */
@Plugin(
        type = Command.class,
        label = "Speckless Sigma",
        description = "Mean of the values within two sigma of the centre; for mild noise without impulses.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class SigmaCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "101", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Override
    protected Filter filter() {
        return LinearPlane.filter(
                noise(), (input, job) -> input.denoised(size, noise -> SigmaFilters.plain(noise, job)));
    }
}
