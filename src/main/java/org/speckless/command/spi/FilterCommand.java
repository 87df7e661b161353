package org.speckless.command.spi;

import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A Command that always needs an image. */
public abstract class FilterCommand extends ImageCommand {
    protected static final String SIZE_LABEL = "Window size (pixels)";
    protected static final String SIZE_HELP = "Width of the square window, in pixels.";
    protected static final String LIKE_LABEL = "Numbers like";
    protected static final String LIKE_HELP =
            "With snap, the pixels of ESA SNAP 14 for the same parameters, borders included.";
    protected static final String POLISH_LABEL = "Polish";
    protected static final String POLISH_HELP = "Follow with a 5 x 5 FIR-median hybrid, which removes leftover specks.";

    public static final String NETWORK_CAUTION =
            "The trained network can erase faint detail and invent some. It is not for diagnosis.";

    protected static final String TIME_AXIS_HELP =
            "In scripts, the image's dimension that is time, counted from 0. Auto is the last.";
    protected static final String CHANNEL_AXIS_HELP =
            "In scripts, the image's dimension that holds the channels, counted from 0. Auto is 2.";

    @Parameter
    private @Nullable Img<?> input;

    @Parameter(
            label = "Bands (all, or numbers or names with commas between)",
            required = false,
            persist = false,
            description =
                    "The channels to filter; the others pass through. Auto leaves out alpha, masks, classes, angles and ratios.")
    private @Nullable String bands;

    /** If not, there is no band to spare. */
    protected boolean changesValues() {
        return true;
    }

    /** Whether the result shows only what the filter would change. */
    protected boolean givesChanges() {
        return false;
    }

    @Override
    final BandChoice bands() {
        return bands == null && !changesValues()
                ? BandChoice.ALL
                : new BandChoice(bands, this instanceof ScaleCommand, givesChanges());
    }

    @Override
    protected final @Nullable Img<?> input() {
        return input;
    }
}
