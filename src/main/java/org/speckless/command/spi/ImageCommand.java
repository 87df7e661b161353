package org.speckless.command.spi;

import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Scale;

/** A Command whose result is an image. */
public abstract class ImageCommand extends SpecklessCommand {
    @Parameter(
            label = "Output type",
            choices = {"float", "same"},
            persist = false,
            description = "Pixel type of the result: 32-bit float, or the input's, rounded and clamped.")
    private String type = "float";

    @Parameter(
            label = "Polarimetric matrix",
            choices = {"auto", "none", "c2", "c3", "t3"},
            persist = false,
            description =
                    "Auto goes by the bands' names, and none filters them one by one. A kind names unnamed bands, is formed from a file's complex channels, or changes the basis.")
    private String matrix = "auto";

    @SuppressWarnings("UnusedVariable") // SciJava reads it.
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable Img<?> output;

    /** Turns the options, each of which is within its range, into a filter; refuses those that do not go together. */
    protected abstract Filter filter();

    /** Its form for polarimetric matrices, if it has one. It is asked for only when the image is one. */
    protected @Nullable MatrixFilter matrixFilter() {
        return null;
    }

    final String matrix() {
        return matrix;
    }

    /** The kind that the user named, if any. */
    protected final @Nullable MatrixKind matrixKind() {
        return matrix.matches("auto|none") ? null : Words.toChoice(MatrixKind.class, matrix);
    }

    /** The form for matrices, unless other options rule it out. */
    @Nullable
    MatrixFilter checkedMatrixFilter() {
        return matrixFilter();
    }

    /** The filter for the chosen bands and all their dates, with whatever goes around it. */
    protected Filter finished(Filter filter) {
        return filter;
    }

    /** How many pixels around an area its result depends on, apart from the figures of the whole image. */
    protected int margin() {
        return Task.UNBOUNDED;
    }

    /** The image that a script gave. */
    protected abstract @Nullable Img<?> input();

    /** The picture to start from, if the Command draws its own. */
    protected @Nullable Hyperstack scene() {
        return null;
    }

    protected Join join() {
        return Join.NOTHING;
    }

    /** Whether a picture's result depends on the others of its stack, beyond the guess at their scale. */
    protected boolean joinsPictures() {
        return join() == Join.TIME;
    }

    /** The dimension of a script's image that the filter joins, if not the usual one. */
    protected @Nullable Integer axis() {
        return null;
    }

    /** What the user said that the values measure. */
    protected Scale scale() {
        return Scale.AUTO;
    }

    BandChoice bands() {
        return BandChoice.ALL;
    }

    @Override
    public final void run() {
        output = task().run(input(), monitor());
    }

    final Task task() {
        Setup setup = setup();
        return new Task(setup, this, type.equals("same"));
    }
}
