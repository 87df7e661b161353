package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.matrix.MatrixWindows;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.RefinedLee;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.noise.scale.LinearPlane;

/** Lee 1981. */
@Plugin(
        type = Command.class,
        label = "Speckless Refined Lee",
        description = "Lee filter on the half of a 7 x 7 window that lies along the edge.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class RefinedLeeCommand extends NoiseCommand {
    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap", "polsarpro"},
            persist = false,
            style = Option.RARE,
            description = LIKE_MATRIX_HELP)
    private String like = "speckless";

    @Override
    protected int margin() {
        return RefinedLee.SIZE;
    }

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return LikeSnap.filter(noise(), LikeSnap.refinedLee());
        }
        if (like.equals(POLSARPRO)) {
            return MatrixWindows.refusingBands();
        }
        return LinearPlane.filter(noise(), (input, job) -> input.denoised(RefinedLee.SIZE, RefinedLee::new));
    }

    @Override
    protected MatrixFilter matrixFilter() {
        return matrixWindows(like).refinedLee(noise());
    }
}
