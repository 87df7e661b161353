package org.speckless.command.spi;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Scale;

/** Whether an image's bands are filtered as polarimetric matrices, and as which. */
final class MatrixChoice {
    private static final String ONE_BY_ONE =
            "set matrix=none to filter its bands one by one, which gives matrices that are physically impossible";

    private final boolean isOff;
    private final @Nullable MatrixKind wanted;
    private final Scale scale;
    private final BandChoice bands;
    private final Supplier<@Nullable MatrixFilter> form;

    MatrixChoice(ImageCommand command) {
        isOff = command.matrix().equals("none");
        wanted = command.matrixKind();
        scale = command.scale();
        bands = command.bands();
        form = command::checkedMatrixFilter;
    }

    /** Whether the filter must be given all of an image's elements. */
    boolean applies(Description image) {
        return wanted != null || (!isOff && !MatrixLayout.in(image).isEmpty());
    }

    /** The filter for matrices, and the given one for any other image. */
    Filter or(Filter bandByBand) {
        return (given, job) -> {
            Hyperstack image = named(given);
            List<MatrixLayout> layouts = isOff ? Collections.emptyList() : MatrixLayout.in(image.description());
            if (!layouts.isEmpty() && layouts.stream().allMatch(layout -> bands.takesAll(image, layout))) {
                return filtered(image, layouts, job);
            }
            String element = isOff || bands == BandChoice.ALL ? "" : MatrixLayout.offDiagonal(image.description());
            if (!element.isEmpty()) {
                job.notes.once(Kind.DOUBT
                        .of(
                                "matrix",
                                "The band {band} belongs to a polarimetric matrix, but not all its elements are filtered together, so the result is not fit for a decomposition; give them all, or set matrix=none.")
                        .with("band", Words.quoted(element)));
            }
            return bandByBand.apply(image, job);
        };
    }

    Hyperstack named(Hyperstack image) {
        if (wanted == null || !MatrixLayout.in(image.description()).isEmpty()) {
            return image;
        }
        if (image.type().isComplex()) {
            throw new BadInputException(
                    "The complex samples have become intensities, without the phases that a matrix needs; set matrix when their file is opened.");
        }
        return image.withDescription(MatrixLayout.named(image.description(), wanted));
    }

    private Hyperstack filtered(Hyperstack image, List<MatrixLayout> layouts, Job job) {
        MatrixKind kind = layouts.get(0).kind;
        MatrixFilter filter = form.get();
        if (filter == null) {
            throw new BadInputException("The image is a polarimetric " + kind
                    + " matrix, for which this filter has no form; use despeckle, boxcar, refined-lee or lee-sigma, or "
                    + ONE_BY_ONE + ".");
        }
        if (scale != Scale.AUTO && scale != Scale.INTENSITY) {
            throw new BadInputException(
                    "The image is a polarimetric " + kind + " matrix, which is linear in intensity, so scale cannot be "
                            + Words.of(scale) + "; leave it at auto, or " + ONE_BY_ONE + ".");
        }
        if (filter != MatrixFilter.COPY) {
            boolean hasOthers =
                    layouts.stream().mapToInt(layout -> layout.kind.elements).sum()
                            < image.axes().planes();
            job.notes.once(Kind.ASSUMED
                    .of(
                            "matrix",
                            "Took the bands for a polarimetric {matrix} matrix"
                                    + (hasOthers ? ", and left those that are no part of it as they are." : "."))
                    .with("matrix", kind.name()));
        }
        if (wanted != null && layouts.stream().anyMatch(layout -> layout.kind != wanted)) {
            return changed(image, layouts, wanted, filter, job);
        }
        return filter == MatrixFilter.COPY
                ? image.withDescription(MatrixLayout.withScales(image.description()))
                : filter.onEach(image, job);
    }

    /** Filtered in the other basis. The result cannot replace the input's pixels, since its bands mean something else. */
    private static Hyperstack changed(
            Hyperstack image, List<MatrixLayout> layouts, MatrixKind kind, MatrixFilter filter, Job job) {
        Hyperstack values = image.map(image.type()::inUnits).withType(SampleType.DERIVED);
        MatrixFilter changing = (input, layout, own) -> filter.apply(input.as(kind), layout, own);
        Hyperstack result = changing.onEach(values, job);
        for (MatrixLayout layout : layouts) {
            if (layout.kind.order != 3 || kind.order != 3) {
                throw new BadInputException("The image is a " + layout.kind
                        + " matrix, and only C3 and T3 can become each other; leave matrix at auto.");
            }
            result = result.withDescription(layout.renamed(result.description(), kind));
        }
        job.notes.once(Kind.NOTE.of("basis", "Changed the basis to {matrix}.").with("matrix", kind.name()));
        return result.described(all -> all.bands.forEach(band -> band.pack(1, 0)));
    }
}
