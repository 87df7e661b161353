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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.speckless.host.DescribedImagePlus;
import org.speckless.host.SourcePlanes;
import org.speckless.host.Thumbnail;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Spacing;
import org.speckless.image.rows.Rows;
import org.speckless.io.Raster;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.format.Output;
import org.speckless.io.format.Saving;
import org.speckless.io.sidecar.Sidecars;
import org.speckless.io.source.Draft;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Compression;

/** Saves the current image with the georeferencing, nodata value and history of the file that it came from. */
public final class SaveGeoTiff implements PlugIn {
    private static final String TITLE = "Speckless Save GeoTIFF";
    private static final String PATH = "save";
    private static final String COMPRESS = "compress";
    private static final String OVERWRITE = "overwrite";

    @Override
    public void run(String unused) {
        Errors.reporting(TITLE, () -> {
            ImagePlus image = WindowManager.getCurrentImage();
            if (image == null) {
                throw Request.noImage();
            }
            boolean interactive = MacroOptions.areAbsent();
            Map<String, String> values = interactive ? new LinkedHashMap<>() : MacroOptions.current();
            MacroOptions.checkKnown(TITLE, values, Arrays.asList(PATH, COMPRESS, OVERWRITE));
            if (interactive) {
                Recording.takeOver();
            }
            try (StatusMonitor monitor = new StatusMonitor(TITLE)) {
                DescribedImagePlus described = Request.described(image, monitor);
                Place place = place(described, interactive, monitor);
                Path path = MacroOptions.path(values, PATH, interactive, () -> askForName(image));
                if (interactive) {
                    // The file dialog has asked already, and the recorded line finds the file that was just written.
                    values.put(OVERWRITE, "true");
                }
                save(raster(described, place), new LocalFile(path), values, new Job(0, monitor));
            }
            image.changes = false;
            if (interactive) {
                Recording.record(TITLE + "...", values, image, false, false);
            }
        });
    }

    /** Warns before anything is written unless the image surely lies where it did. */
    private static Place place(DescribedImagePlus described, boolean interactive, Monitor monitor) {
        Thumbnail.Alignment alignment = described.place().isKnown() ? described.alignment() : null;
        if (alignment == Thumbnail.Alignment.SAME) {
            return described.place();
        }
        String warning;
        if (alignment == null) {
            warning = "The image has no georeferencing, so the file will have none.";
        } else if (alignment == Thumbnail.Alignment.UNSURE) {
            warning =
                    "The image no longer resembles the one that was opened; it keeps its georeferencing, which is wrong if it was turned or moved.";
        } else if (alignment == Thumbnail.Alignment.MOVED) {
            warning =
                    "The image was flipped, rotated or moved, so it is saved without georeferencing; undo that to keep it.";
        } else {
            warning =
                    "The image was cropped, resized or rotated, so it is saved without georeferencing; to keep it, open just that region of the file.";
        }
        if (interactive
                && !IJ.showMessageWithCancel(TITLE, warning.replace("; ", ";\n") + "\n \nSave it all the same?")) {
            throw new CancellationException();
        }
        monitor.note(Kind.DOUBT.of("georeferencing", warning));
        return alignment == Thumbnail.Alignment.UNSURE ? described.place() : Place.NONE;
    }

    /** The name that it proposes is never that of a file that exists. */
    private static @Nullable String askForName(ImagePlus image) {
        FileInfo origin = image.getOriginalFileInfo();
        String folder = origin != null && origin.directory != null
                ? origin.directory
                : Objects.toString(OpenDialog.getDefaultDirectory(), "");
        String stem = image.getTitle().replaceFirst("\\.[a-zA-Z]\\w{1,3}$", "");
        String name = stem;
        for (int copy = 1;
                new File(folder, name + ".tif").exists() || image.getTitle().equalsIgnoreCase(name + ".tif");
                copy++) {
            name = stem + "-filtered" + (copy > 1 ? "-" + copy : "");
        }
        SaveDialog dialog = new SaveDialog(TITLE, folder, name + ".tif", ".tif");
        return dialog.getFileName() == null ? null : dialog.getDirectory() + dialog.getFileName();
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
        Compression compression = Compression.named(values.getOrDefault(COMPRESS, "none"));
        boolean replaces = file.exists();
        try (Draft draft = file.draft("true".equals(values.get(OVERWRITE)));
                Output writer = new Saving(compression, false).output(raster, ".tif", draft, job)) {
            job.render(raster.stored, raster.stored.bounds(), writer);
            writer.finish(raster.description().history);
            draft.commit();
        }
        Sidecars.retire(file, replaces, job.notes::aboutFile);
    }
}
