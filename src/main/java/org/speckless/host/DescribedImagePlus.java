package org.speckless.host;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.awt.image.IndexColorModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Place;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.Palette;
import org.speckless.io.Raster;
import org.speckless.io.picture.PictureFormat;
import org.speckless.io.tiff.DescriptionText;

/** An ImagePlus with what is known of it: by its properties, or else by its file, and by ImageJ's own fields. */
public final class DescribedImagePlus {
    private final ImagePlus imp;
    private final ImageProperties properties;
    private final boolean isIndexed;

    public DescribedImagePlus(ImagePlus imp, Consumer<String> notes) {
        this.imp = imp;
        Map<String, String> texts = new HashMap<>(new ImageProperties(imp::getProp).texts);
        ImgPlusAccess shown = texts.isEmpty() ? ImgPlusAccess.shownIn(imp) : null;
        if (shown != null) {
            texts.putAll(new ImageProperties(shown.properties()::get).texts);
        }
        boolean fromPalette = !texts.containsKey(DescriptionText.PROPERTY) && OriginalFile.adopt(imp, texts, notes);
        isIndexed = isIndexed(imp, fromPalette);
        properties = new ImageProperties(texts::get);
        if (texts.containsKey(DescriptionText.PROPERTY) && properties.source == null) {
            notes.accept(
                    "The image's georeferencing is damaged or from a newer Speckless, so it was not used; open its file again.");
        }
    }

    private static boolean isIndexed(ImagePlus imp, boolean fromPalette) {
        if (imp.getBitDepth() != 8
                || imp.isComposite()
                || !(imp.getProcessor().getColorModel() instanceof IndexColorModel)) {
            return false;
        }
        Palette palette =
                PictureFormat.palette((IndexColorModel) imp.getProcessor().getColorModel());
        return (imp.getProcessor().isColorLut() && (imp.getType() == ImagePlus.COLOR_256 || fromPalette))
                || !palette.isRamp();
    }

    static RandomAccessibleInterval<?> asImg(Object image) {
        if (!(image instanceof ImagePlus)) {
            throw new BadInputException(
                    "An image must be an Img, a Dataset or an ImagePlus, not " + image + "; give one of those.");
        }
        return ImagePlusImg.of((ImagePlus) image);
    }

    /** Null if it is closed, or only shows a Dataset. */
    static @Nullable ImagePlusImg<?> ownPixels(Object imagePlus) {
        ImagePlus imp = (ImagePlus) imagePlus;
        return imp.getProcessor() == null || imp.getStack().getClass().getName().startsWith("net.imglib2.")
                ? null
                : ImagePlusImg.of(imp);
    }

    /** For planes that ImageJ2 took from an ImagePlus, without its calibration of the values. */
    static Hyperstack describe(Hyperstack stored, Object imagePlus, Consumer<String> notes) {
        DescribedImagePlus known = new DescribedImagePlus((ImagePlus) imagePlus, notes);
        known.checkNotIndexed();
        return stored.type().storesLike(Pixels.storedType(known.imp)) ? known.describe(stored) : stored;
    }

    /** False for one that only shows what ImageJ2 opened. */
    static boolean knowsItself(Object imagePlus) {
        ImagePlus imp = (ImagePlus) imagePlus;
        FileInfo file = imp.getOriginalFileInfo();
        return imp.getCalibration().calibrated()
                || imp.getPropertiesAsArray() != null
                || (file != null && file.directory != null && !file.directory.isEmpty());
    }

    public ImagePlus imp() {
        return imp;
    }

    public void checkNotIndexed() {
        if (isIndexed) {
            throw new BadInputException(
                    imp.getTitle() + " holds indices into a table of colours, which cannot be averaged;"
                            + " use Image > Type > RGB Color first, or the lookup table Grays if the numbers are measurements.");
        }
    }

    /** From the stored numbers of all the image's channels to their values, with their description. It has no place. */
    Hyperstack describe(Hyperstack stored) {
        DescriptionText source = properties.source;
        // Converting an image to fewer bits scales its numbers.
        boolean keepsNumbers = source == null
                || imp.getBitDepth() == 32
                || imp.getBitDepth() / Pixels.colours(imp) == 8 * source.format.bytes;
        String unit = imp.getCalibration().getValueUnit();
        Description description = properties.along(stored.axes()).with(image -> {
            image.labels = IntStream.range(
                            0, imp.getStackSize() == stored.axes().planes() ? imp.getStackSize() : 0)
                    .mapToObj(i -> Objects.toString(imp.getStack().getSliceLabel(i + 1), "")
                            .split("\n", 2)[0])
                    .collect(Collectors.toList());
            for (Band.Builder band : image.bands) {
                band.unit = unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? band.unit : unit;
                if (!keepsNumbers) {
                    band.pack(1, 0);
                    band.nodata = null;
                }
            }
            Items.add(
                    image.items,
                    "",
                    "MODALITY",
                    Objects.toString(ij.util.DicomTools.getTag(imp, "0008,0060"), "")
                            .trim());
        });
        return properties.completed(values(stored, imp)
                .withDescription(description)
                .withNodata(keepsNumbers ? properties.nodata() : Double.NaN));
    }

    private static Hyperstack values(Hyperstack stored, ImagePlus image) {
        SampleType type = Pixels.calibratedType(image);
        return (type.isCalibrated() ? stored.map(plane -> plane.then(type::toValues)) : stored).withType(type);
    }

    public List<String> history() {
        return properties.history();
    }

    /** Where the image lay when it was opened; see alignment for whether it still does. */
    public Place place() {
        return properties.source == null ? Place.NONE : properties.source.description.place;
    }

    public Thumbnail.Alignment alignment() {
        DescriptionText source = properties.source;
        if (source == null
                || source.bounds.width != imp.getWidth()
                || source.bounds.height != imp.getHeight()
                || (place().pose != null && source.description.axes.slices != imp.getNSlices())) {
            return Thumbnail.Alignment.RESIZED;
        }
        return Thumbnail.compare(properties.text(DescriptionText.LOOK_PROPERTY), landmark(imp));
    }

    /** A volume's first slice is often blank, and its middle one stays when the stack is reversed. */
    static int landmark(Place place, Axes axes) {
        return place.pose == null ? 0 : axes.slices / 3 * axes.channels;
    }

    private Plane landmark(ImagePlus image) {
        return MissingPixels.hidden(values(Pixels.planes(image), image).withNodata(properties.nodata()))
                .plane(landmark(place(), Pixels.planes(image).axes()));
    }

    /** For a new image whose missing pixels are NaN. */
    public static void remember(ImagePlus image, Raster raster) {
        ImageProperties.of(raster).forEach(image::setProp);
        image.setProp(DescriptionText.NODATA_PROPERTY, null);
        if (raster.description().place.exists()) {
            image.setProp(
                    DescriptionText.LOOK_PROPERTY,
                    Thumbnail.of(
                            Pixels.planes(image).plane(landmark(raster.description().place, raster.stored.axes()))));
        }
        storeScales(image, raster.description()::scale);
    }

    /** With the levels of the pixels as the image has them now. */
    private static void storeScales(ImagePlus image, IntFunction<@Nullable KnownScale> ofChannel) {
        Hyperstack planes = new DescribedImagePlus(image, note -> {}).describe(Pixels.planes(image));
        image.setProp(
                DescriptionText.SCALES_PROPERTY,
                DescriptionText.ofScales(StoredScales.toStore(planes.withScales(ofChannel))));
    }

    /**
     * Call this before the pixels change. What it returns hands the description on to the image that holds the result,
     * which may be this one, with only some of its channels changed.
     */
    public BiConsumer<ImagePlus, List<String>> handOn(Hyperstack result) {
        boolean inPlace = place().exists() && alignment() == Thumbnail.Alignment.SAME;
        Description before = describe(Pixels.planes(imp)).description();
        Description after = result.description();
        Map<Integer, Integer> filtered = new HashMap<>();
        IntStream.range(0, after.axes.channels)
                .forEach(channel -> filtered.put(after.band(channel).number - 1, channel));
        return (image, history) -> {
            properties.texts.forEach(image::setProp);
            image.setProp(DescriptionText.HISTORY_PROPERTY, String.join("\n", history));
            if (inPlace) {
                image.setProp(DescriptionText.LOOK_PROPERTY, Thumbnail.of(landmark(image)));
            }
            if (!result.type().canStoreResults() || (result.type().isCalibrated() && image.getBitDepth() == 32)) {
                describeOtherValues(image, result);
            }
            storeScales(
                    image,
                    channel -> image != imp
                            ? after.scale(channel)
                            : filtered.containsKey(channel)
                                    ? after.scale(filtered.get(channel))
                                    : before.scale(channel));
        };
    }

    private void describeOtherValues(ImagePlus image, Hyperstack result) {
        DescriptionText source = properties.source;
        if (source != null) {
            Description other = source.description.derived().with(all -> {
                if (all.axes.channels == result.axes().channels) {
                    all.setBands(all.axes.channels, result.description()::band);
                    all.bands.forEach(band -> band.pack(1, 0));
                }
            });
            Hyperstack shape =
                    result.replaced(source.bounds, other, result::plane).withType(SampleType.FLOAT);
            image.setProp(DescriptionText.PROPERTY, DescriptionText.of(new Raster(shape, source.format)));
        }
        if (properties.texts.containsKey(DescriptionText.NODATA_PROPERTY)) {
            image.setProp(DescriptionText.NODATA_PROPERTY, Words.exact(result.nodata()));
        }
    }
}
