package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.Idan;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Vasile, Trouve, Lee and Buzuloiu 2006. */
@Plugin(
        type = Command.class,
        label = "Speckless IDAN",
        description = "Lee filter on a region grown from each pixel; it darkens strong speckle.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class IdanCommand extends NoiseCommand {
    @Parameter(
            label = "Neighbourhood (pixels)",
            min = "2",
            max = "500",
            persist = false,
            description = "The most pixels that a region grows to.")
    private int pixels = 50;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap"},
            persist = false,
            style = Option.RARE,
            description = LIKE_HELP)
    private String like = "speckless";

    @Override
    protected int margin() {
        return like.equals("snap") ? 2 * pixels : Idan.windowFor(pixels);
    }

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return LikeSnap.filter(noise(), LikeSnap.idan(pixels));
        }
        return LinearPlane.filter(
                noise(), (input, job) -> input.denoised(Idan.windowFor(pixels), noise -> new Idan(pixels, noise, job)));
    }
}
