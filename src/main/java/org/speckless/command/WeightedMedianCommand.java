package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.filter.rank.WeightedMedian;
import org.speckless.image.job.Filter;

/** The centre-weighted median. */
@Plugin(
        type = Command.class,
        label = "Speckless Weighted Median",
        description = "Median that counts the centre several times, and so keeps more detail.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class WeightedMedianCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Parameter(
            label = "Centre weight",
            min = "1",
            max = "65025",
            stepSize = "2",
            persist = false,
            description = "How many times the centre counts.")
    private int weight = 7;

    @Override
    protected Filter filter() {
        return Filter.windowed(size, WeightedMedian.of(size, weight));
    }
}
