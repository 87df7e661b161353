package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.filter.rank.Outliers;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** Hot and dead pixels alone. */
@Plugin(
        type = Command.class,
        label = "Speckless Outliers",
        description = "Replaces only hot and dead pixels, and leaves all others as they are.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class OutliersCommand extends FilterCommand {
    @Parameter(
            label = "Which outliers",
            choices = {"both", "bright", "dark"},
            persist = false,
            description = "The pixels that may be replaced.")
    private String which = "both";

    @Parameter(
            label = "False-alarm rate",
            min = "1e-12",
            max = "0.01",
            persist = false,
            description = "The share of good pixels that noise alone may get replaced.")
    private double rate = 0.0001;

    @Parameter(
            label = "Result",
            choices = {"image", "map", "both"},
            persist = false,
            description =
                    "The clean image, a map with 1 for bright outliers and -1 for dark ones, or both as two channels.")
    private String result = "image";

    @Override
    protected boolean givesChanges() {
        return result.equals("map");
    }

    @Override
    protected int margin() {
        return 32;
    }

    @Override
    protected Filter filter() {
        return new Outliers(
                Words.toChoice(Outliers.Which.class, which), rate, Words.toChoice(Outliers.Result.class, result));
    }
}
