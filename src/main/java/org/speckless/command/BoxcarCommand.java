package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.image.job.Filter;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.NoiseSettings;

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

    @Override
    protected Filter filter() {
        return LinearPlane.filter(
                NoiseSettings.of(scale()), (input, job) -> input.plane().windowed(size, WindowMoments.MEAN));
    }
}
