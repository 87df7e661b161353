package org.speckless.host;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.SampleType;
import org.speckless.image.img.ImgLayout;
import org.speckless.image.img.Imgs;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Description;
import org.speckless.image.survey.LevelSample;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** An image that a script gave: an Img or a view, a Dataset, an ImgPlus or an ImagePlus. */
public final class ScriptImage {
    private final RandomAccessibleInterval<?> pixels;
    private final @Nullable ImgPlusAccess plus;
    private final ImgLayout layout;
    private final Hyperstack planes;
    private final boolean isCalibrated;

    /** The arguments after the image are ImgLayout's. */
    public ScriptImage(Object given, Join join, @Nullable Integer axis, boolean hasBands, Consumer<String> notes) {
        // A host without ImageJ 1 must never be made to load it.
        Object image = given instanceof RandomAccessibleInterval ? given : DescribedImagePlus.asImg(given);
        ImgPlusAccess dataset = ImgPlusAccess.of(image);
        Object linked = dataset == null ? null : dataset.imagePlus();
        // ImageJ2 converts an ImagePlus once, and then misses whatever gives it other arrays, as Crop and Revert do.
        ImagePlusImg<?> live = dataset != null && linked != null && dataset.wrapsImagePlus()
                ? DescribedImagePlus.ownPixels(linked)
                : null;
        if (dataset != null && live == null) {
            dataset.checkHasPlanes();
        }
        boolean reshaped = live != null && dataset != null && !live.hasShapeOf(dataset.pixels(), dataset.labels());
        plus = reshaped ? null : dataset;
        pixels = live != null ? live : dataset != null ? dataset.pixels() : (RandomAccessibleInterval<?>) image;
        layout = new ImgLayout(pixels, labels(), join, axis, hasBands);
        planes = described(
                layout.planes(),
                pixels instanceof ImagePlusImg ? ((ImagePlusImg<?>) pixels).imagePlus() : linked,
                notes);
        isCalibrated = planes.type().isCalibrated();
    }

    private String labels() {
        if (plus != null) {
            return plus.labels();
        }
        return pixels instanceof ImagePlusImg
                ? ((ImagePlusImg<?>) pixels).labels()
                : String.join("", Collections.nCopies(pixels.numDimensions(), String.valueOf(ImgLayout.UNKNOWN)));
    }

    private Hyperstack described(Hyperstack stored, @Nullable Object imp, Consumer<String> notes) {
        ImageProperties own = plus == null ? null : new ImageProperties(plus.properties()::get);
        if (own != null && !own.texts.isEmpty()) {
            return own.describe(stored);
        }
        if (imp != null && (plus == null || plus.source().isEmpty() || DescribedImagePlus.knowsItself(imp))) {
            return DescribedImagePlus.describe(stored, imp, notes);
        }
        return plus != null ? OriginalFile.describe(stored, plus.source(), notes) : stored;
    }

    public Hyperstack planes() {
        return planes;
    }

    /** The same, but a dimension without a name is never taken for channels. */
    public Hyperstack planesAsNamed() {
        return plus != null || pixels instanceof ImagePlusImg ? planes : Imgs.wrap(pixels);
    }

    /** A new image, with the input's axes, calibration and name where ImageJ2 is there to hold them. */
    public Img<?> render(Hyperstack unseen, boolean sameType, Job job) {
        checkFits(unseen, sameType && !isCalibrated);
        LevelSample sample = new LevelSample(sameType && !isCalibrated ? unseen : unseen.withType(SampleType.FLOAT));
        Hyperstack result =
                unseen.withPlanes(unseen.axes(), index -> unseen.plane(index).then(tile -> sample.accept(index, tile)));
        Img<?> output;
        if (sameType
                && isCalibrated
                && result.type().storesLike(SampleType.integer(0, 65535).calibrated(1, Short.MIN_VALUE))) {
            output = layout.render(
                    result.withType(SampleType.integer(Short.MIN_VALUE, Short.MAX_VALUE)),
                    new net.imglib2.type.numeric.integer.ShortType(),
                    job);
        } else {
            if (sameType && isCalibrated) {
                job.notes.once(Kind.NOTE.of(
                        "type",
                        "The result is of floats, since an Img has no place for ImageJ's calibration of the values."));
            }
            output = layout.render(result, sameType && !isCalibrated ? Imgs.firstSample(pixels) : null, job);
        }
        if (plus != null) {
            Img<?> named = named(output, plus.name(), plus.axes(), result, sample);
            if (layout.grownRole(result) == ' ') {
                plus.copyColoursTo(named);
            }
            return named;
        }
        if (pixels instanceof ImagePlusImg && ImgPlusAccess.isPresent()) {
            ImagePlusImg<?> wrapped = (ImagePlusImg<?>) pixels;
            return named(output, wrapped.imagePlus().getTitle(), wrapped.axes(), result, sample);
        }
        return output;
    }

    /** The input may be read from disk as it is needed, but the result is all in memory. */
    private static void checkFits(Hyperstack result, boolean sameType) {
        SampleType type = result.type();
        // Only a lower bound for the input's own type, so that nothing is refused that would fit.
        long bytes = result.bounds().area() * result.axes().planes() * (sameType && type.isInteger() ? 1 : Float.BYTES);
        long most = Runtime.getRuntime().maxMemory();
        if (bytes > most) {
            throw new BadInputException(
                    "The result needs " + (bytes >> 20) + " MB or more, but Java has " + (most >> 20)
                            + " MB; filter a part, or use the command line, which writes a file piece by piece.");
        }
    }

    private Img<?> named(Img<?> output, String name, List<Object> axes, Hyperstack result, LevelSample sample) {
        int added = layout.addedDimension(result);
        if (added >= 0) {
            axes.add(added, ImgPlusAccess.axis(layout.grownRole(result), null, 1, 0));
        }
        Img<?> named = ImgPlusAccess.create(output, name, axes);
        SampleType type = result.type();
        Hyperstack held = sample.image().withType(type);
        Description description = StoredScales.toStore(held)
                .with(image -> image.bands.forEach(band -> {
                    band.pack(type.hasUnits() ? band.factor : 1, type.hasUnits() ? band.offset : 0);
                    band.nodata = Double.isNaN(result.nodata()) ? null : Double.valueOf(result.nodata());
                }));
        SampleFormat format =
                type.isByte() ? SampleFormat.UINT8 : type.isInteger() ? SampleFormat.UINT16 : SampleFormat.FLOAT32;
        Objects.requireNonNull(ImgPlusAccess.of(named))
                .properties()
                .putAll(ImageProperties.of(
                        new Raster(held.withType(SampleType.FLOAT).withDescription(description), format)));
        return named;
    }
}
