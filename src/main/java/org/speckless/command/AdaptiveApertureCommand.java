package org.speckless.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.vector.AdaptiveAperture;
import org.speckless.filter.vector.VectorMedian;
import org.speckless.image.Join;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** Voskoboinikov and Kuznetsov 2005. */
@Plugin(
        type = Command.class,
        label = "Speckless Adaptive Aperture",
        description = "Mean of a rectangle that grows until it meets an edge in any channel.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class AdaptiveApertureCommand extends FilterCommand {
    @Parameter(
            label = "Reach (pixels)",
            min = "1",
            max = "15",
            persist = false,
            description = "How far each side may move from the centre.")
    private int reach = 3;

    @Parameter(
            label = "Variant",
            choices = {"noise", "paper"},
            persist = false,
            description =
                    "Noise tests the sides against the estimated noise; paper, against the whole image's variance.")
    private String variant = "noise";

    @Parameter(
            label = "Strength",
            min = "0",
            max = "1000",
            persist = false,
            description = "Larger smooths more; for variant noise.")
    private double strength = 3;

    @Parameter(label = "Remove impulses first", persist = false, description = "Begin with a 3 x 3 vector median.")
    private boolean impulses = false;

    @Parameter(
            label = "Channel axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = CHANNEL_AXIS_HELP)
    private String axis = Option.AUTO;

    @Override
    protected Join join() {
        return Join.CHANNELS;
    }

    @Override
    protected @Nullable Integer axis() {
        return Auto.whole(axis);
    }

    @Override
    protected int margin() {
        return 4 * reach + 4;
    }

    @Override
    protected Filter filter() {
        Filter aperture =
                AdaptiveAperture.filter(reach, Words.toChoice(AdaptiveAperture.Variant.class, variant), strength);
        return impulses
                ? (image, job) -> aperture.apply(VectorMedian.filter(3, reach).apply(image, job), job)
                : aperture;
    }
}
