package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.RankPairOptions;
import org.speckless.filter.rank.FirMedianHybrid;
import org.speckless.filter.rank.Law;
import org.speckless.filter.rank.QuasiRange;
import org.speckless.filter.rank.RankPair;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.LinearPlane;

/** Lukin 1998, with thresholds from a false-alarm rate. */
@Plugin(
        type = Command.class,
        label = "Speckless Quasi-Range",
        description = "Sum-rank filter that finds edges from the range of two ranks and keeps them sharp.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class QuasiRangeCommand extends NoiseCommand {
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

    @Parameter(
            label = "Mode",
            choices = {"smooth", "sharpen", "three-rank"},
            persist = false,
            description = "What a pixel at an edge becomes; three-rank is meant for single-look intensity.")
    private String mode = "smooth";

    @Parameter(
            label = "False-alarm rate",
            min = "1e-9",
            max = "0.5",
            persist = false,
            description = "Share of pure noise that is taken for an edge.")
    private double alarm = 0.001;

    @Parameter(
            label = "Threshold",
            min = "0",
            max = "1e30",
            required = false,
            persist = false,
            description =
                    "Ratio of the two ranks that marks an edge, instead of alarm; on the log scale, their difference.")
    private String threshold = Option.AUTO;

    @Parameter(label = POLISH_LABEL, persist = false, style = Option.RARE, description = POLISH_HELP)
    private boolean polish = false;

    @Override
    protected Filter filter() {
        RankPair pair = new RankPair(size, Words.toChoice(Law.class, law), Auto.whole(lower), Auto.whole(upper));
        QuasiRange method =
                new QuasiRange(pair, Words.toChoice(QuasiRange.Mode.class, mode), alarm, Auto.number(threshold));
        return LinearPlane.filter(noise(), (input, job) -> {
            Plane result = method.apply(input, job);
            return polish ? FirMedianHybrid.polish(result) : result;
        });
    }
}
