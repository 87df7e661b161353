package org.speckless.command.spi;

import org.scijava.plugin.Parameter;
import org.speckless.image.Words;
import org.speckless.image.meta.Scale;

/** A filter that needs to know what the values measure. */
public abstract class ScaleCommand extends FilterCommand {
    static final String SCALE_HELP =
            "What the values measure; log is an ultrasound or OCT display, and counts are light on a camera or photomultiplier. Auto takes what is stored with the image, or goes by its names, then by"
                    + " the speckle; when unsure, it takes integers for amplitude and floats for intensity.";

    @Parameter(
            label = "Scale",
            choices = {"auto", "intensity", "amplitude", "db", "log", "counts"},
            persist = false,
            description = SCALE_HELP)
    private String scale = "auto";

    @Override
    protected final Scale scale() {
        return Words.toChoice(Scale.class, scale);
    }
}
