package org.speckless.command.spi;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.survey.StoredScales;

/** The options that every Command has. */
final class Setup {
    final int threads;
    private final @Nullable Double nodata;
    private final @Nullable Double factor;
    private final @Nullable Double offset;

    Setup(@Nullable Double nodata, @Nullable Double factor, @Nullable Double offset, int threads) {
        if (factor != null && factor == 0) {
            throw new BadInputException("factor must be a number other than 0, not 0.");
        }
        this.nodata = nodata;
        this.factor = factor;
        this.offset = offset;
        this.threads = threads;
    }

    Hyperstack prepare(Hyperstack image, Job job) {
        Hyperstack marked = marked(StoredScales.checked(image), job);
        if (factor == null && offset == null) {
            return marked;
        }
        return marked.unpacked(factor == null ? 1 : factor, offset == null ? 0 : offset);
    }

    /** For an image that the input is compared with. A result of floats has been unpacked already. */
    Hyperstack prepareOther(Hyperstack image, Job job) {
        return image.type().isInteger() ? prepare(image, job) : marked(image, job);
    }

    private Hyperstack marked(Hyperstack image, Job job) {
        if (image.type().isComplex()) {
            job.notes.once(Kind.NOTE.of("complex", "Turned the complex samples into intensity."));
        }
        return nodata == null ? image : image.withNodata(nodata);
    }

    /** With every missing pixel NaN, and a hint if some others look missing too. */
    static Hyperstack hidden(Hyperstack prepared, Job job) {
        // Off a matrix's diagonal, a bright target is such a pixel.
        if (!MatrixLayout.offDiagonal(prepared.description()).isEmpty()) {
            return MissingPixels.hidden(prepared);
        }
        return MissingPixels.hidden(
                prepared,
                value -> job.notes.once(Kind.DOUBT
                        .of(
                                "nodata",
                                "Some pixels are {value}, far from all others, and count as data; if they mark missing ones, set nodata to that.")
                        .with("value", Float.toString((float) value).replaceFirst("\\.0$", ""))));
    }

    static <T> T required(@Nullable T image, String name) {
        if (image == null) {
            throw new BadInputException("There is no image to work on; give one as " + name + ".");
        }
        return image;
    }
}
