package org.speckless.command.spi;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.speckless.image.Join;

/** A filter that takes the channels together. */
public abstract class ColourCommand extends FilterCommand {
    @Parameter(
            label = "Channel axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = "In scripts, the image's dimension that holds the channels, counted from 0. Auto is 2.")
    private String axis = Option.AUTO;

    @Override
    protected final Join join() {
        return Join.CHANNELS;
    }

    @Override
    protected final @Nullable Integer axis() {
        return Auto.whole(axis);
    }
}
