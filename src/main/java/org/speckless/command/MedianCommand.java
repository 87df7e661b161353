package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.snap.LikeSnap;
import org.speckless.image.job.Filter;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;

/** The median of each square window. */
@Plugin(
        type = Command.class,
        label = "Speckless Median",
        description = "Exact median of a square window: removes impulses, keeps straight edges.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class MedianCommand extends FilterCommand {
    @Parameter(label = SIZE_LABEL, min = "3", max = "255", stepSize = "2", persist = false, description = SIZE_HELP)
    private int size = 5;

    @Parameter(
            label = LIKE_LABEL,
            choices = {"speckless", "snap"},
            persist = false,
            style = Option.RARE,
            description = LIKE_HELP)
    private String like = "speckless";

    @Override
    protected Filter filter() {
        if (like.equals("snap")) {
            return (image, job) -> image.map(plane -> LikeSnap.median(plane, size));
        }
        return Filter.windowed(size, RankMeans.of(Ranks.median(size)));
    }
}
