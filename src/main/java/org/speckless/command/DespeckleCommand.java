package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.Task;
import org.speckless.filter.matrix.Guided;
import org.speckless.filter.matrix.Validity;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.filter.nonlocal.Despeckle;
import org.speckless.filter.nonlocal.Quality;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;

/** A small trained network, or a non-local filter of the BM3D family. */
@Plugin(
        type = Command.class,
        label = "Speckless Despeckle",
        description =
                "The best picture with no options: finds the scale and the noise, and removes it with a trained network.",
        headless = true,
        visible = false,
        attrs = {@Attr(name = "no-record"), @Attr(name = "caution", value = FilterCommand.NETWORK_CAUTION)})
public final class DespeckleCommand extends NoiseCommand {
    static final String STRENGTH_HELP = "Below 1 leaves more speckle and detail; above 1 smooths more.";

    @Parameter(
            label = "Method",
            choices = {"network", "patches"},
            persist = false,
            style = Option.RARE,
            description =
                    "Network was trained on simulated scenes. Patches is untrained, and filters similar patches together.")
    private String method = "network";

    @Parameter(
            label = "Quality",
            choices = {"best", "fast"},
            persist = false,
            description =
                    "Fast smooths a little less well. It saves from a quarter to over half of the time, and most of it with patches.")
    private String quality = "best";

    @Parameter(label = "Strength", min = "0", max = "10", persist = false, description = STRENGTH_HELP)
    private double strength = 1;

    @Parameter(
            label = "Polarisations together",
            persist = false,
            style = Option.RARE,
            description = "With the network, bands named VV and VH, or HH and HV, help each other.")
    private boolean joint = true;

    @Override
    protected int margin() {
        return method.equals("patches") ? Task.UNBOUNDED : NetworkDespeckle.REACH;
    }

    @Override
    protected Filter filter() {
        return filter(noise());
    }

    @Override
    protected MatrixFilter matrixFilter() {
        return Validity.after(new Guided(filter(noise().withScale(Scale.INTENSITY)), strength));
    }

    private Filter filter(NoiseSettings noise) {
        Quality chosen = Words.toChoice(Quality.class, quality);
        return method.equals("patches")
                ? new Despeckle(chosen, strength).filter(noise)
                : new NetworkDespeckle(chosen == Quality.BEST, strength).filter(noise, joint);
    }
}
