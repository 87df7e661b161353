package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.speckle.RefinedLee;
import org.speckless.image.job.Filter;
import org.speckless.noise.LinearPlane;

/** Lee 1981. */
@Plugin(
        type = Command.class,
        label = "Speckless Refined Lee",
        description = "Lee filter on the half of a 7 x 7 window that lies along the edge.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class RefinedLeeCommand extends NoiseCommand {
    @Override
    protected Filter filter() {
        return LinearPlane.filter(noise(), (input, job) -> input.denoised(RefinedLee.SIZE, RefinedLee::new));
    }
}
