package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.io.FileInfo;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import ij.measure.Calibration;
import ij.plugin.PlugIn;
import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.host.DescribedImagePlus;
import org.speckless.host.SourcePlanes;
import org.speckless.host.Thumbnail;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Spacing;
import org.speckless.image.rows.Rows;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.format.Formats;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.format.Saving;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Compression;

/** Saves the current image with the place, nodata value and history of the file that it came from, in any format. */
public final class SaveImage implements PlugIn {
    /** The command under its first name, which proposes nothing else. */
    private static final String TIFF_ONLY = "Speckless Save GeoTIFF";

    private static final String PATH = "save";
    private static final String COMPRESS = "compress";
    private static final String OVERWRITE = "overwrite";

    /** The argument is the menu's label, without its dots. */
    @Override
    public void run(String title) {
        Errors.reporting(title, () -> {
            ImagePlus image = WindowManager.getCurrentImage();
            if (image == null) {
                throw Request.noImage();
            }
            boolean interactive = MacroOptions.areAbsent();
            Map<String, String> values = interactive ? new LinkedHashMap<>() : MacroOptions.current();
            MacroOptions.checkKnown(title, values, Arrays.asList(PATH, COMPRESS, OVERWRITE));
            if (interactive) {
                Recording.takeOver();
            }
            try (StatusMonitor monitor = new StatusMonitor(title)) {
                DescribedImagePlus described = Request.described(image, monitor);
                Place place = place(described, interactive ? title : null, title.equals(TIFF_ONLY), monitor);
                Path path = MacroOptions.path(
                        values,
                        PATH,
                        interactive,
                        () -> askForName(
                                title,
                                image,
                                title.equals(TIFF_ONLY) ? OutputFormat.TIFF : askForFormat(title, described)));
                if (interactive) {
                    // The file dialog has asked already, and the recorded line finds the file that was just written.
                    values.put(OVERWRITE, "true");
                }
                LocalFile file = new LocalFile(path);
                if (OutputFormat.named(file.name()) == null && !title.equals(TIFF_ONLY)) {
                    throw new BadInputException("The name must end in ." + String.join(", .", OutputFormat.endings())
                            + ", unlike " + file.name() + ".");
                }
                save(withProduct(raster(described, place), described, file), file, values, new Job(0, monitor));
            }
            image.changes = false;
            if (interactive) {
                Recording.record(title + "...", values, image, false, false);
            }
        });
    }

    /** Warns before anything is written unless the image surely lies where it did. With a title, it asks. */
    private static Place place(
            DescribedImagePlus described, @Nullable String title, boolean expectsPlace, Monitor monitor) {
        Thumbnail.Alignment alignment = described.place().exists() ? described.alignment() : null;
        // Only a GeoTIFF is expected to have one.
        if (alignment == Thumbnail.Alignment.SAME || (alignment == null && !expectsPlace)) {
            return described.place();
        }
        String place = described.place().pose == null ? "georeferencing" : "origin and direction";
        String warning;
        if (alignment == null) {
            warning = "The image has no georeferencing, so the file will have none.";
        } else if (alignment == Thumbnail.Alignment.UNSURE) {
            warning = "The image no longer resembles the one that was opened; it keeps its " + place
                    + ", which is wrong if it was turned or moved.";
        } else if (alignment == Thumbnail.Alignment.MOVED) {
            warning = "The image was flipped, rotated or moved, so it is saved without " + place
                    + "; undo that to keep it.";
        } else {
            warning = "The image was cropped, resized or rotated, so it is saved without " + place
                    + "; to keep it, open just that region of the file.";
        }
        if (title != null
                && !IJ.showMessageWithCancel(title, warning.replace("; ", ";\n") + "\n \nSave it all the same?")) {
            throw new CancellationException();
        }
        monitor.note(Kind.DOUBT.of("georeferencing", warning));
        return alignment == Thumbnail.Alignment.UNSURE ? described.place() : Place.NONE;
    }

    /** It proposes the format that the image came in. */
    private static OutputFormat askForFormat(String title, DescribedImagePlus described) {
        ImagePlus image = described.imp();
        boolean isMatrix = !MatrixLayout.in(SourcePlanes.all(described).image().description())
                .isEmpty();
        List<OutputFormat> formats = new ArrayList<>(Arrays.asList(OutputFormat.values()));
        formats.removeIf(format -> format == OutputFormat.DIMAP && image.getProp(OpenImage.PRODUCT) == null);
        formats.removeIf(format -> format == OutputFormat.POLSARPRO && !isMatrix);
        OutputFormat own = OutputFormat.called(String.valueOf(image.getProp(OpenImage.FORMAT)));
        formats.sort(Comparator.comparing(format -> format != own));
        return formats.get(ChoiceDialog.ask(
                title,
                "Format",
                formats.stream()
                        .map(format -> format.title
                                + (format == OutputFormat.POLSARPRO ? " (a folder)" : " (." + format.ending + ")"))
                        .collect(Collectors.toList())));
    }

    /** A BEAM-DIMAP result takes the rest from the product that was opened, if it still lies as that does. */
    private static Raster withProduct(Raster raster, DescribedImagePlus described, LocalFile target) {
        String product = described.imp().getProp(OpenImage.PRODUCT);
        if (product == null || OutputFormat.named(target.name()) != OutputFormat.DIMAP) {
            return raster;
        }
        if (described.place().exists() && !raster.description().place.exists()) {
            throw new BadInputException(
                    "The product's orbits and tie points no longer fit the image; undo what moved it, or save a TIFF.");
        }
        try (Opening opening = new Opening(Reading.USUAL)) {
            Description.Extras source =
                    Formats.open(new LocalFile(Paths.get(product)), opening).description().extras;
            return raster.described(image -> image.extras = source);
        }
    }

    /** The name that it proposes is never that of a file that exists. */
    private static @Nullable String askForName(String title, ImagePlus image, OutputFormat format) {
        if (format == OutputFormat.POLSARPRO) {
            return askForFolder(title);
        }
        String ending = "." + format.ending;
        FileInfo origin = image.getOriginalFileInfo();
        String folder = origin != null && origin.directory != null
                ? origin.directory
                : Objects.toString(OpenDialog.getDefaultDirectory(), "");
        String stem = image.getTitle().replaceFirst("(\\.nii)?\\.[a-zA-Z]\\w{1,3}$", "");
        String name = stem;
        for (int copy = 1;
                new File(folder, name + ending).exists() || image.getTitle().equalsIgnoreCase(name + ending);
                copy++) {
            name = stem + "-filtered" + (copy > 1 ? "-" + copy : "");
        }
        SaveDialog dialog = new SaveDialog(title, folder, name + ending, ending.substring(ending.lastIndexOf('.')));
        return dialog.getFileName() == null ? null : dialog.getDirectory() + dialog.getFileName();
    }

    private static @Nullable String askForFolder(String title) {
        String folder = new ij.io.DirectoryChooser(title + ": an empty folder").getDirectory();
        File config = new File(String.valueOf(folder), PolsarproFormat.CONFIG);
        return folder == null
                        || (config.exists() && !IJ.showMessageWithCancel(title, "Replace the matrix in that folder?"))
                ? null
                : config.getPath();
    }

    private static Raster raster(DescribedImagePlus described, Place place) {
        ImagePlus image = described.imp();
        Hyperstack values = SourcePlanes.all(described).image();
        Calibration sizes = image.getCalibration();
        boolean sized = sizes.scaled()
                && (place.pixelSize().length == 0
                        || values.description().spacing.hasPixelSize());
        boolean hasMarks = !Double.isNaN(values.nodata());
        double nodata =
                hasMarks ? values.nodata() : values.description().band(0).mark();
        Hyperstack planes = values.withNodata(nodata).described(saved -> {
            saved.place = place;
            if (image.getBitDepth() == 24) {
                saved.colour = Description.Colour.RGB;
                saved.bandsInPicture = 3;
            }
            saved.spacing = new Spacing(
                    sizes.pixelWidth,
                    sizes.pixelHeight,
                    sized && image.getNSlices() > 1 ? sizes.pixelDepth : 0,
                    sized ? sizes.getUnit() : "",
                    sizes.frameInterval * Spacing.seconds(sizes.getTimeUnit()));
            saved.bands.forEach(band -> band.nodata = Double.isNaN(nodata) ? band.nodata : Double.valueOf(nodata));
        });
        if (image.getBitDepth() != 32 && !planes.type().isCalibrated()) {
            return new Raster(planes, image.getBitDepth() == 16 ? SampleFormat.UINT16 : SampleFormat.UINT8);
        }
        float mark = Rows.toFloat(nodata);
        Hyperstack marked = Float.isNaN(mark) ? planes : planes.map(plane -> Results.marked(plane, mark, !hasMarks));
        return new Raster(marked.withType(SampleType.DERIVED), SampleFormat.FLOAT32);
    }

    private static void save(Raster raster, LocalFile file, Map<String, String> values, Job job) {
        new Saving(Compression.named(values.getOrDefault(COMPRESS, "none")), false)
                .save(raster, file, "true".equals(values.get(OVERWRITE)), job);
    }
}
