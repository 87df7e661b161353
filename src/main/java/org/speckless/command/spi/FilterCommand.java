package org.speckless.command.spi;

import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.speckless.filter.matrix.MatrixWindows;
import org.speckless.filter.radiometry.ThermalNoise;
import org.speckless.filter.speckle.Conversion;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.meta.Scale;

/** A Command that always needs an image. */
public abstract class FilterCommand extends ImageCommand {
    protected static final String SIZE_LABEL = "Window size (pixels)";
    protected static final String SIZE_HELP = "Width of the square window, in pixels.";
    protected static final String LIKE_LABEL = "Numbers like";
    protected static final String LIKE_HELP =
            "With snap, the pixels of ESA SNAP 14 for the same parameters, borders included.";
    protected static final String POLSARPRO = "polsarpro";
    protected static final String LIKE_MATRIX_HELP =
            LIKE_HELP + " With polsarpro, that program's for a polarimetric matrix.";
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
            label = "Convert to",
            choices = {"same", "intensity", "amplitude", "db"},
            persist = false,
            description = "The scale of the result.")
    private String to = "same";

    @Parameter(
            label = "Bands (all, or numbers or names with commas between)",
            required = false,
            persist = false,
            description =
                    "The channels to filter; the others pass through. Auto leaves out alpha, masks, classes, angles and ratios.")
    private @Nullable String bands;

    /** Null for the input's own scale. */
    protected final @Nullable Scale to() {
        return to.equals("same") ? null : Words.toChoice(Scale.class, to);
    }

    @Override
    protected Filter finished(Filter filter) {
        Scale wanted = to();
        if (wanted != null && givesChanges()) {
            throw Conversion.notMeasured();
        }
        Filter whole = givesChanges() ? filter : ThermalNoise.around(filter);
        return wanted == null ? whole : Conversion.after(whole, wanted, this instanceof ScaleCommand);
    }

    @Override
    final @Nullable MatrixFilter checkedMatrixFilter() {
        if (to() != null && to() != Scale.INTENSITY) {
            throw new BadInputException(
                    "A polarimetric matrix has no form in " + to
                            + "; leave out the option to, or set matrix=none and name the bands of its diagonal, as in bands=C11,C22.");
        }
        return matrixFilter();
    }

    /** The classic filters for matrices, by the option like. */
    protected static MatrixWindows matrixWindows(String like) {
        if (like.equals("snap")) {
            throw new BadInputException(
                    "like=snap is for single bands, and SNAP's polarimetric filters were not compared; leave it out, or set matrix=none to filter the bands one by one.");
        }
        return new MatrixWindows(like.equals(POLSARPRO));
    }

    /** The option size, if it has one, which is twice its window's reach and so leaves room for a second step. */
    @Override
    protected int margin() {
        return Option.allOf(getClass()).stream()
                .filter(option -> option.name().equals("size"))
                .mapToInt(option -> Integer.parseInt(option.text(this)))
                .findFirst()
                .orElse(super.margin());
    }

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
