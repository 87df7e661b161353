package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.matrix.MatrixWindows;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.filter.speckle.LeeSigma;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.noise.scale.LinearPlane;

/** Lee, Wen, Ainsworth, Chen and Chen 2009. */
@Plugin(
        type = Command.class,
        label = "Speckless Lee Sigma",
        description = "Improved sigma filter: unbiased for strong speckle, and keeps clusters of bright targets.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class LeeSigmaCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "31", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = "Sigma range",
            min = "0.1",
            max = "0.99",
            persist = false,
            description = "Share of the speckle that the range takes in.")
    private double range = 0.9;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap", "polsarpro"},
            persist = false,
            style = Option.RARE,
            description = LIKE_MATRIX_HELP)
    private String like = "speckless";

    @Parameter(
            label = "Target window (pixels)",
            min = "3",
            max = "5",
            stepSize = "2",
            persist = false,
            style = Option.RARE,
            description = "With like=snap, the window of the first guess and of point targets.")
    private int target = 3;

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return LikeSnap.filter(noise(), LikeSnap.leeSigma(size, target, range));
        }
        if (target != 3) {
            throw new BadInputException("target can be 5 only with like=snap; set that, or leave target out.");
        }
        if (like.equals(POLSARPRO)) {
            return MatrixWindows.refusingBands();
        }
        return LinearPlane.filter(noise(), (input, job) -> LeeSigma.apply(input, size, range, job));
    }

    @Override
    protected MatrixFilter matrixFilter() {
        return matrixWindows(like).leeSigma(noise(), size, range);
    }
}
