package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.filter.rank.FirMedianHybrid;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** The FIR-median hybrid. */
@Plugin(
        type = Command.class,
        label = "Speckless FMH",
        description = "FIR-median hybrid: removes impulses, keeps corners and one-pixel lines.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class FmhCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "101", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Parameter(
            label = "Variant",
            choices = {"five-point", "three-level"},
            persist = false,
            description = "Five-point removes more noise; three-level changes less.")
    private String variant = "five-point";

    @Override
    protected Filter filter() {
        return Filter.windowed(size, new FirMedianHybrid(Words.toChoice(FirMedianHybrid.Variant.class, variant)));
    }
}
