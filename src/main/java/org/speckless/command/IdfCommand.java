package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.filter.radiometry.Radiometry;
import org.speckless.filter.speckle.Idf;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Zhu, Shui and Zhang 2014, doi:10.3724/SP.J.1146.2013.00228. */
@Plugin(
        type = Command.class,
        label = "Speckless IDF",
        description = "Iterative direction filtering: smooths along edges and not across them.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class IdfCommand extends NoiseCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "31", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 13;

    @Parameter(
            label = "Statistics window (pixels)",
            min = "3",
            max = "31",
            stepSize = "2",
            persist = false,
            description = "Width of the window in which the variation is measured.")
    private int stats = 7;

    @Parameter(label = "Iterations", min = "1", max = "20", persist = false, description = "Number of passes.")
    private int iterations = 3;

    @Parameter(
            label = "Variant",
            choices = {"guarded", "centre", "paper"},
            persist = false,
            description = "Paper is the formula as printed; guarded keeps detail and brightness better.")
    private String variant = "guarded";

    @Override
    protected int margin() {
        return (iterations + 1) * Math.max(size, stats) + 2 * Radiometry.WINDOW;
    }

    @Override
    protected Filter filter() {
        return LinearPlane.filter(
                noise(), new Idf(size, stats, iterations, Words.toChoice(Idf.Variant.class, variant))::apply);
    }
}
