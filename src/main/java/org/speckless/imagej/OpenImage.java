package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.OpenDialog;
import ij.measure.Calibration;
import ij.plugin.PlugIn;
import java.io.File;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.History;
import org.speckless.command.spi.Task;
import org.speckless.host.DescribedImagePlus;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Scale;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.Thermometer;
import org.speckless.io.area.Excerpt;
import org.speckless.io.area.Multilook;
import org.speckless.io.format.Folders;
import org.speckless.io.format.Formats;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.source.LocalFile;

/** Opens any file that Speckless reads, or a region of it, with nodata as NaN and the georeferencing remembered. */
public final class OpenImage implements PlugIn {
    private static final String PATH = "open";
    /** The properties that name the format that an image came in, and its BEAM-DIMAP product. */
    static final String FORMAT = "speckless.format";

    static final String PRODUCT = "speckless.product";
    static final String TO = "to";
    static final List<String> SCALES =
            Collections.unmodifiableList(Arrays.asList("same", "intensity", "amplitude", "db"));

    /** The argument is the menu's label, without its dots. */
    @Override
    public void run(String title) {
        Errors.reporting(title, () -> {
            boolean interactive = MacroOptions.areAbsent();
            Map<String, String> values = interactive ? new LinkedHashMap<>() : MacroOptions.current();
            MacroOptions.checkKnown(
                    title,
                    values,
                    Arrays.asList(
                            PATH,
                            Excerpt.REGION,
                            Excerpt.BBOX,
                            Multilook.OPTION,
                            TO,
                            Reading.DATASET,
                            Reading.CALIBRATE,
                            Reading.SUBTRACT_NOISE,
                            Reading.DEBURST,
                            Reading.COMPLEX,
                            MatrixLayout.OPTION));
            if (interactive) {
                Recording.takeOver();
            }
            MacroOptions.path(values, PATH, interactive, () -> new OpenDialog(title).getPath());
            if (interactive) {
                ask(title, values);
            }
            ImagePlus image = open(title, values, true);
            // Before its window opens, which ImageJ records as selectImage.
            if (interactive) {
                Recording.record(title + "...", values, null, false, true);
            }
            NewImage.show(image);
        });
    }

    private static LocalFile file(Map<String, String> values) {
        return new LocalFile(Paths.get(Objects.requireNonNull(values.get(PATH))));
    }

    /** Only about what this file leaves open. */
    private static void ask(String title, Map<String, String> values) {
        if ((Folders.isOneOfSlices(file(values)) || PolsarproFormat.isElement(file(values)))
                && ChoiceDialog.ask(title, "Open", Arrays.asList("this file", "its folder as one stack")) == 1) {
            values.put(PATH, file(values).parent().toString());
        }
        boolean isRadar;
        try (Opening opening = new Opening(new Reading(values))) {
            opening.askWith(names -> {
                String name = names.get(ChoiceDialog.ask(title, "The file holds several images. Open", names));
                values.put(Reading.DATASET, name.replaceFirst("^(\\d+) \\(.*", "$1"));
                return name;
            });
            Hyperstack whole = Formats.open(file(values), opening).stored;
            isRadar = whole.type().isComplex() || Formats.isSentinel1(file(values), opening);
            if (Formats.isSentinel1(file(values), opening)) {
                ProductDialog.ask(title, whole.type().isComplex(), values);
            }
            askForMatrix(title, whole, values);
        }
        try (Opening opening = new Opening(new Reading(values))) {
            Hyperstack whole = Formats.open(file(values), opening).image();
            if (isRadar || whole.description().place.isKnown() || whole.bounds().area() > mostPixels(whole)) {
                new AreaDialog(title, whole, mostPixels(whole)).ask(values);
            }
        }
    }

    private static void askForMatrix(String title, Hyperstack image, Map<String, String> values) {
        int channels = image.axes().channels;
        if (image.type().isComplex() && channels >= 2 && channels <= 4) {
            List<String> kinds =
                    channels == 2 ? Arrays.asList("intensities", "C2") : Arrays.asList("intensities", "T3", "C3");
            int chosen = ChoiceDialog.ask(title, "Open the complex channels as", kinds);
            if (chosen > 0) {
                values.put(MatrixLayout.OPTION, kinds.get(chosen).toLowerCase(Locale.ROOT));
            }
        }
    }

    /** Leaves room for one filtered copy. */
    private static long mostPixels(Hyperstack image) {
        long free = Runtime.getRuntime().maxMemory() - IJ.currentMemory() / 2;
        return Math.min(
                Integer.MAX_VALUE - 8, free / 3 / Float.BYTES / image.axes().planes());
    }

    private static ImagePlus open(String title, Map<String, String> values, boolean revertible) {
        LocalFile file = file(values);
        try (Opening opening = new Opening(new Reading(values));
                StatusMonitor monitor = new StatusMonitor(title)) {
            History history = new History(monitor);
            Job job = new Job(0, history);
            Raster raster = wanted(Formats.open(file, opening).checked(), values, job);
            Hyperstack whole = raster.image();
            int bits = bits(raster, whole);
            ImagePlus plain = NewImage.of(file.name(), MatrixPlane.hidden(whole), bits, job);
            opening.notes().forEach(job.notes::aboutFile);
            explain(whole.type(), bits, job);
            Raster part = Results.of(raster, whole, bits < 32, note -> {}).described(opened -> {
                if (values.keySet().stream().anyMatch(key -> !key.equals(PATH))) {
                    opened.history = history.after(opened.history, MacroOptions.line(title + "...", values), "//");
                }
            });
            boolean colour = raster.description().colour == Description.Colour.RGB;
            ImagePlus image = revertible
                    ? Reverting.of(plain, colour, () -> open(title, values, false))
                    : Contrast.withChannels(plain, colour);
            describe(image, part.description());
            setOrigin(image, file);
            OutputFormat format = OutputFormat.like(file);
            image.setProp(FORMAT, format == OutputFormat.TIFF ? null : format.ending);
            image.setProp(
                    PRODUCT,
                    format == OutputFormat.DIMAP ? file.path().toAbsolutePath().toString() : null);
            DescribedImagePlus.remember(image, part);
            return Contrast.usable(image, colour);
        }
    }

    /** The wanted area, multilooked and converted. */
    private static Raster wanted(Raster all, Map<String, String> values, Job job) {
        Excerpt excerpt = new Excerpt(values);
        Region area = excerpt.areaOf(all.stored, file(values).name());
        if (area.area() > mostPixels(all.stored)) {
            int side = (int) Math.sqrt((double) mostPixels(all.stored));
            throw new BadInputException(file(values).name() + " has " + all.stored.describeSize()
                    + ", too many for ImageJ's memory; open a part, as with region="
                    + new Region(0, 0, side, side).overlap(all.stored.bounds()) + ", or use the command line.");
        }
        Raster part = Excerpt.cut(all, excerpt.multilook.stored(area));
        Map<String, String> converting = new HashMap<>(values);
        converting.keySet().retainAll(Arrays.asList(TO, MatrixLayout.OPTION));
        Task convert = Catalog.find("convert").task(converting);
        part = part.with(convert.named(part.stored));
        // ImageJ calibrates only integers.
        part = Thermometer.of(part.description()) != null && bits(part, part.image()) != 16
                ? Thermometer.applied(part, file(values))
                : part;
        part = excerpt.multilook.looks() == 1 ? part : excerpt.multilook.of(part.image(), Scale.AUTO, job);
        return converting.values().stream().allMatch(word -> word.matches("same|auto|none"))
                ? part
                : Results.of(part, convert.result(part.image(), job), false, job.notes::aboutFile);
    }

    /** For planes that come from no file. */
    static ImagePlus unsaved(String title, Raster raster) {
        boolean colour = raster.description().colour == Description.Colour.RGB;
        ImagePlus image = Contrast.withChannels(
                NewImage.of(title, raster.stored, bits(raster, raster.stored), new Job(0, note -> {})), colour);
        describe(image, raster.description());
        DescribedImagePlus.remember(image, raster);
        return Contrast.usable(image, colour);
    }

    private static void describe(ImagePlus image, Description description) {
        for (int plane = 0; plane < image.getStackSize(); plane++) {
            if (!description.label(plane).isEmpty()) {
                image.getStack().setSliceLabel(description.label(plane), plane + 1);
            }
        }
        Calibration calibration = image.getCalibration();
        Spacing spacing = description.spacing;
        double[] size =
                spacing.hasPixelSize() ? new double[] {spacing.width, spacing.height} : description.place.pixelSize();
        if (size.length > 0) {
            calibration.pixelWidth = size[0];
            calibration.pixelHeight = size[1];
            calibration.pixelDepth = spacing.depth > 0 ? spacing.depth : 1;
            calibration.setUnit(spacing.hasPixelSize() ? spacing.unit : description.place.crs.unit());
        }
        DoubleUnaryOperator degrees = Thermometer.of(description);
        if (degrees != null && image.getBitDepth() == 16) {
            float[] table = new float[1 << 16];
            // Counts that no temperature gives would break the table's order, which ImageJ needs to invert it.
            IntStream.range(0, table.length)
                    .forEach(counts -> table[counts] = (float)
                            (degrees.applyAsDouble(counts) > -273
                                    ? degrees.applyAsDouble(counts)
                                    : -273.15 - (table.length - counts) * 1e-4));
            calibration.setCTable(table, Thermometer.CELSIUS);
        } else if (description.band(0).unit.equals(Thermometer.CELSIUS)) {
            calibration.setValueUnit(Thermometer.CELSIUS);
        }
        calibration.frameInterval = spacing.seconds > 0 ? spacing.seconds : 0;
        if (description.colour == Description.Colour.INVERTED && !image.isComposite()) {
            image.getProcessor().invertLut();
        }
    }

    private static void setOrigin(ImagePlus image, LocalFile file) {
        // With no format named, File > Save asks for a name instead of writing over the original.
        FileInfo origin = new FileInfo();
        origin.fileName = file.name();
        origin.directory = file.path().toAbsolutePath().resolveSibling("") + File.separator;
        image.setFileInfo(origin);
    }

    /** Only floats can hold NaN. */
    private static int bits(Raster raster, Hyperstack image) {
        boolean plain = Double.isNaN(image.nodata())
                && raster.masks == null
                && raster.description().sharesNodata()
                && image.type().isInteger()
                && !image.type().isCalibrated();
        SampleFormat format = raster.format;
        return plain && format == SampleFormat.UINT8 ? 8 : plain && format == SampleFormat.UINT16 ? 16 : 32;
    }

    private static void explain(SampleType type, int bits, Job job) {
        if (type.isComplex()) {
            job.notes.once(Kind.NOTE.of("complex", "Turned the complex samples into intensity."));
        } else if (type.isInteger() && bits == 32) {
            job.notes.once(
                    Kind.NOTE.of(
                            "type",
                            "Opened the integers as floats, which filters take for intensity when unsure; set scale if they are amplitudes or a display."));
        }
        if (type.hasUnits()) {
            job.notes.once(
                    Kind.NOTE.of(
                            "packing",
                            "The pixels are the stored numbers; Speckless's filters and Save know the file's scale and offset, but ImageJ's own commands do not."));
        }
    }
}
