package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.RankPairOptions;
import org.speckless.filter.rank.Law;
import org.speckless.filter.rank.RankPair;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** Lukin 1998. */
@Plugin(
        type = Command.class,
        label = "Speckless Sum-Rank",
        description = "Mean of two order statistics: smooths speckle nearly as the mean does, and ignores impulses.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class SumRankCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 7;

    @Parameter(
            label = "Noise law",
            choices = {"auto", "gaussian", "rayleigh", "exponential"},
            persist = false,
            description = RankPairOptions.LAW_HELP)
    private String law = "auto";

    @Parameter(
            label = "Lower rank",
            min = "1",
            max = "65025",
            stepSize = "1",
            required = false,
            persist = false,
            description = RankPairOptions.LOWER_HELP)
    private String lower = Option.AUTO;

    @Parameter(
            label = "Upper rank",
            min = "1",
            max = "65025",
            stepSize = "1",
            required = false,
            persist = false,
            description = RankPairOptions.UPPER_HELP)
    private String upper = Option.AUTO;

    @Override
    protected Filter filter() {
        return new RankPair(size, Words.toChoice(Law.class, law), Auto.whole(lower), Auto.whole(upper)).sumRank();
    }
}
