package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.LocalStatistics;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Lopes, Nezry, Touzi and Laur 1990. */
@Plugin(
        type = Command.class,
        label = "Speckless Gamma-MAP",
        description = "Most probable level of a Gamma-distributed scene; leaves strong targets as they are.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class GammaMapCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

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
            return LikeSnap.filter(noise(), LikeSnap.gammaMap(size));
        }
        return LinearPlane.filter(noise(), (input, job) -> input.denoised(size, LocalStatistics::gammaMap));
    }
}
