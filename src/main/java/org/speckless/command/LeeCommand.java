package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.rank.FirMedianHybrid;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.LocalStatistics;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Lee's local-statistics filter of 1980. */
@Plugin(
        type = Command.class,
        label = "Speckless Lee",
        description = "Smooths flat areas and keeps the pixel where the window varies more than speckle.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class LeeCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(label = POLISH_LABEL, persist = false, style = Option.RARE, description = POLISH_HELP)
    private boolean polish = false;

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
            Filter plain = LikeSnap.filter(noise(), LikeSnap.lee(size));
            return polish ? (image, job) -> plain.apply(image, job).map(FirMedianHybrid::polish) : plain;
        }
        return LinearPlane.filter(noise(), (input, job) -> {
            Plane result = input.denoised(size, LocalStatistics::lee);
            return polish ? FirMedianHybrid.polish(result) : result;
        });
    }
}
