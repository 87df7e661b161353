package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.filter.rank.Wilcoxon;
import org.speckless.image.job.Filter;

/** The Hodges-Lehmann estimate of each window. */
@Plugin(
        type = Command.class,
        label = "Speckless Wilcoxon",
        description = "Median of the means of all pairs: almost the mean's smoothing, and robust.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class WilcoxonCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "25", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Override
    protected Filter filter() {
        return (image, job) -> Filter.windowed(size, new Wilcoxon(size, job)).apply(image, job);
    }
}
