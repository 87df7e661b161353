package org.speckless.command.spi;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.speckless.image.Join;

/** A filter that runs along time. */
public abstract class SeriesCommand extends ScaleCommand {
    @Parameter(
            label = "Time axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = "In scripts, the image's dimension that is time, counted from 0. Auto is the last.")
    private String axis = Option.AUTO;

    @Override
    protected final Join join() {
        return Join.TIME;
    }

    @Override
    protected final @Nullable Integer axis() {
        return Auto.whole(axis);
    }
}
