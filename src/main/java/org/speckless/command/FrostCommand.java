package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.Frost;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Frost, Stiles, Shanmugan and Holtzman 1982. */
@Plugin(
        type = Command.class,
        label = "Speckless Frost",
        description = "Weighted mean whose weights fall off faster where the window varies more.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class FrostCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "101", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = "Damping",
            min = "0",
            max = "1e30",
            required = false,
            persist = false,
            description = "Larger keeps more detail and more speckle. Auto is 0.35 over sigma squared.")
    private String damping = Option.AUTO;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap"},
            persist = false,
            style = Option.RARE,
            description = LIKE_HELP)
    private String like = "speckless";

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return LikeSnap.filter(noise(), LikeSnap.frost(size, Auto.number(damping)));
        }
        Double given = Auto.number(damping);
        return LinearPlane.filter(
                noise(),
                (input, job) -> given != null
                        ? input.plane().windowed(size, new Frost(size, given, input.scale(), job))
                        : input.denoised(size, noise -> new Frost(size, Frost.dampingFor(noise), input.scale(), job)));
    }
}
