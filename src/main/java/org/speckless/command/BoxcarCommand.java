package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.filter.matrix.MatrixWindows;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** The mean of each window. */
@Plugin(
        type = Command.class,
        label = "Speckless Boxcar",
        description = "Window mean: the smoothest flat areas, and blurred edges.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class BoxcarCommand extends ScaleCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap", "polsarpro"},
            persist = false,
            style = Option.RARE,
            description = LIKE_MATRIX_HELP)
    private String like = "speckless";

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return LikeSnap.filter(NoiseSettings.of(scale()), LikeSnap.boxcar(size));
        }
        if (like.equals(POLSARPRO)) {
            return MatrixWindows.refusingBands();
        }
        return LinearPlane.filter(
                NoiseSettings.of(scale()),
                Scales.Use.WINDOW,
                (input, job) -> input.plane().windowed(size, WindowMoments.MEAN));
    }

    @Override
    protected MatrixFilter matrixFilter() {
        return matrixWindows(like).boxcar(size);
    }
}
