package org.speckless.host;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.io.Band;
import org.speckless.io.Items;
import org.speckless.io.Meaning;
import org.speckless.io.Palette;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.geo.Place;
import org.speckless.io.picture.PictureFormat;
import org.speckless.io.tiff.MeaningText;

/**
 * What is known of an ImagePlus besides its pixels. It is kept among the image's properties, which ImageJ copies to
 * duplicates and saves in its own TIFFs; an image that has none takes them from its file.
 */
public final class ImageNotes {
    public static final List<String> PROPERTIES = Collections.unmodifiableList(Arrays.asList(
            MeaningText.PROPERTY,
            MeaningText.NODATA_PROPERTY,
            MeaningText.HISTORY_PROPERTY,
            MeaningText.LOOK_PROPERTY));

    private final ImagePlus imp;
    private final Map<String, String> properties = new HashMap<>();
    private final @Nullable MeaningText source;
    private final boolean isIndexed;

    public ImageNotes(ImagePlus imp, Consumer<String> notes) {
        this.imp = imp;
        PROPERTIES.forEach(name -> properties.computeIfAbsent(name, imp::getProp));
        ImgPlusAccess shown = properties.isEmpty() ? ImgPlusAccess.shownIn(imp) : null;
        if (shown != null && ResultNotes.areIn(shown.properties())) {
            properties.putAll(ResultNotes.among(shown.properties()));
        }
        boolean fromPalette =
                !properties.containsKey(MeaningText.PROPERTY) && OriginalFile.adopt(imp, properties, notes);
        isIndexed = isIndexed(imp, fromPalette);
        String text = properties.get(MeaningText.PROPERTY);
        source = text == null ? null : MeaningText.parse(text);
        if (text != null && source == null) {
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

    /** Null if it is closed, or a virtual stack, as is one that only shows a Dataset. */
    static @Nullable ImagePlusImg<?> ownPixels(Object imagePlus) {
        ImagePlus imp = (ImagePlus) imagePlus;
        return imp.getProcessor() == null || imp.getStack().isVirtual() ? null : ImagePlusImg.of(imp);
    }

    /** For planes that ImageJ2 took from an ImagePlus, without its calibration of the values. */
    static Hyperstack interpret(Hyperstack stored, Object imagePlus, Consumer<String> notes) {
        ImageNotes known = new ImageNotes((ImagePlus) imagePlus, notes);
        known.checkNotIndexed();
        return stored.type().storesLike(Pixels.storedType(known.imp)) ? known.interpret(stored) : stored;
    }

    /** False for one that only shows what ImageJ2 opened. */
    static boolean knowsItsMeaning(Object imagePlus) {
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

    /** From the stored numbers of all the image's channels to their values, with their nodata, names and units. */
    Hyperstack interpret(Hyperstack stored) {
        SampleType type = Pixels.calibratedType(imp);
        Meaning meaning = meaning(stored.axes().channels);
        Band first = meaning.band(0);
        return (type.isCalibrated() ? stored.map(plane -> plane.then(type::toValues)) : stored)
                .withType(type.withUnits(first.factor, first.offset))
                .withNodata(
                        keepsNumbers()
                                ? Words.toNumber(properties.getOrDefault(MeaningText.NODATA_PROPERTY, ""), Double.NaN)
                                : Double.NaN)
                .withWords(meaning::name, meaning::words);
    }

    /** Converting an image to fewer bits scales its numbers. */
    private boolean keepsNumbers() {
        return source == null
                || imp.getBitDepth() == 32
                || imp.getBitDepth() / Pixels.colours(imp) == 8 * source.meaning.format.bytes;
    }

    /** What the file said, as far as it is still true of the pixels, and what ImageJ knows. It has no place. */
    public Meaning meaning(int channels) {
        Meaning meaning = source == null ? new Meaning(SampleFormat.FLOAT32, channels) : source.meaning.copy();
        if (source == null || source.axes.channels != channels) {
            Band first = meaning.band(0);
            first.name = "";
            meaning.bands = Stream.generate(first::copy).limit(channels).collect(Collectors.toList());
            meaning.bandsInPicture = 1;
            meaning.colour = Meaning.Colour.GREY;
        }
        int colours = Pixels.colours(imp);
        meaning.labels = IntStream.range(0, colours > 1 ? 0 : imp.getStackSize())
                .mapToObj(i -> Objects.toString(imp.getStack().getSliceLabel(i + 1), "")
                        .split("\n", 2)[0])
                .collect(Collectors.toList());
        String unit = imp.getCalibration().getValueUnit();
        for (Band band : meaning.bands) {
            band.unit = unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? band.unit : unit;
            if (!keepsNumbers()) {
                band.pack(1, 0);
                band.nodata = null;
            }
        }
        Items.add(
                meaning.items,
                "",
                "MODALITY",
                Objects.toString(ij.util.DicomTools.getTag(imp, "0008,0060"), "")
                        .trim());
        meaning.history = history();
        meaning.place = Place.NONE;
        return meaning;
    }

    public List<String> history() {
        String lines = properties.getOrDefault(MeaningText.HISTORY_PROPERTY, "");
        return lines.isEmpty() ? Collections.emptyList() : Arrays.asList(lines.split("\n", -1));
    }

    /** Where the image lay when it was opened; see alignment for whether it still does. */
    public Place place() {
        return source == null ? Place.NONE : source.meaning.place;
    }

    public Thumbnail.Alignment alignment() {
        if (source == null || source.bounds.width != imp.getWidth() || source.bounds.height != imp.getHeight()) {
            return Thumbnail.Alignment.RESIZED;
        }
        return Thumbnail.compare(properties.getOrDefault(MeaningText.LOOK_PROPERTY, ""), firstPlane(imp));
    }

    private Plane firstPlane(ImagePlus image) {
        Hyperstack stored = Hyperstack.of(Pixels.plane(image.getStack().getProcessor(1), 0));
        SampleType type = Pixels.calibratedType(image);
        double nodata = Words.toNumber(properties.getOrDefault(MeaningText.NODATA_PROPERTY, ""), Double.NaN);
        return MissingPixels.hidden(
                        stored.map(plane -> plane.then(type::toValues)).withNodata(nodata))
                .plane(0);
    }

    /** For an image just opened, whose missing pixels are NaN. */
    public static void remember(ImagePlus image, Raster raster) {
        image.setProp(MeaningText.PROPERTY, MeaningText.of(raster));
        image.setProp(MeaningText.HISTORY_PROPERTY, String.join("\n", raster.meaning.history));
        if (raster.meaning.place.isKnown()) {
            image.setProp(
                    MeaningText.LOOK_PROPERTY,
                    Thumbnail.of(Pixels.plane(image.getStack().getProcessor(1), 0)));
        }
    }

    /** Call this before the pixels change. What it returns hands these notes on to the image that holds the result. */
    public BiConsumer<ImagePlus, List<String>> handOn(Hyperstack result) {
        boolean inPlace = place().isKnown() && alignment() == Thumbnail.Alignment.SAME;
        return (image, history) -> {
            properties.forEach(image::setProp);
            image.setProp(MeaningText.HISTORY_PROPERTY, String.join("\n", history));
            if (inPlace) {
                image.setProp(MeaningText.LOOK_PROPERTY, Thumbnail.of(firstPlane(image)));
            }
            boolean otherValues =
                    !result.type().canStoreResults() || (result.type().isCalibrated() && image.getBitDepth() == 32);
            if (source != null && otherValues) {
                Hyperstack shape = new Hyperstack(
                        source.bounds.width, source.bounds.height, source.axes, SampleType.FLOAT, result::plane);
                image.setProp(MeaningText.PROPERTY, MeaningText.of(new Raster(shape, source.meaning.derived(1))));
            }
            if (otherValues && properties.containsKey(MeaningText.NODATA_PROPERTY)) {
                image.setProp(MeaningText.NODATA_PROPERTY, Words.exact(result.nodata()));
            }
        };
    }
}
