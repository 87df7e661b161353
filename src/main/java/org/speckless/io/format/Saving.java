package org.speckless.io.format;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Description;
import org.speckless.io.Raster;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.picture.QuickLook;
import org.speckless.io.sidecar.Sidecars;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.tiff.CogWriter;
import org.speckless.io.tiff.Compression;
import org.speckless.io.tiff.TiffWriter;

/** How results are written: in the format that the file's name asks for, and a TIFF in strips or for the cloud. */
public final class Saving {
    private final Compression compression;
    private final boolean forCloud;

    public Saving(Compression compression, boolean forCloud) {
        this.compression = compression;
        this.forCloud = forCloud;
    }

    public static boolean isQuickLook(String name) {
        return name.matches("(?is).*\\.(png|jpe?g)");
    }

    /** What is to be stored of a result, with a note of what the format has no place for. */
    public Raster raster(Raster source, Hyperstack result, boolean keepType, String name, Consumer<String> notes) {
        if (isQuickLook(name)) {
            return QuickLook.firstPicture(source, result, notes);
        }
        OutputFormat format = formatOf(name);
        Raster raster = Results.of(source, result, keepType, notes);
        boolean isPlain = format != OutputFormat.TIFF;
        if ((forCloud || isPlain) && raster.masks != null) {
            notes.accept("Wrote 32-bit floats, with NaN for the masked pixels.");
            raster = Results.of(source, result, false, notes);
        } else if (isPlain && raster.stored.type().isCalibrated()) {
            notes.accept("Wrote 32-bit floats, since only a TIFF holds ImageJ's calibration of the values.");
            raster = Results.of(source, result, false, notes);
        }
        return fitted(raster, name, notes);
    }

    /** TIFF for a name that asks for no other. */
    public static OutputFormat formatOf(String name) {
        OutputFormat format = OutputFormat.named(name);
        return format == null ? OutputFormat.TIFF : format;
    }

    /** A format without a nodata value has no factor either, and other programs know NaN. */
    private static Raster fitted(Raster given, String name, Consumer<String> notes) {
        OutputFormat format = formatOf(name);
        Raster raster = format.holds(Content.NODATA) ? given : given.unpacked();
        if (!format.holds(Content.NODATA)
                && Content.NODATA.isIn.test(raster.description())
                && !raster.format.type().isInteger()) {
            notes.accept("The missing pixels are NaN, since " + format.title + " has no nodata value.");
            raster = raster.with(MissingPixels.hidden(raster.stored.withNodata(
                                    raster.description().band(0).mark()))
                            .withNodata(Double.NaN))
                    .described(image -> image.bands.forEach(band -> band.nodata = null));
        }
        if (raster.format == SampleFormat.INT8 && (format == OutputFormat.ENVI || format == OutputFormat.DIMAP)) {
            raster = raster.with(raster.stored, SampleFormat.INT16);
        }
        Description image = raster.description();
        List<String> lost = Stream.of(Content.values())
                .filter(content -> !format.holds(content) && content.isIn.test(image))
                .map(content -> content.words)
                .collect(Collectors.toList());
        if (!lost.isEmpty()) {
            notes.accept(format.title + " has no place for the " + String.join(", nor the ", lost) + "; "
                    + (Content.ORBITS.isIn.test(image)
                            ? "a name that ends in .dim keeps what SNAP's terrain correction needs."
                            : "a TIFF keeps all that."));
        }
        return raster;
    }

    /** A quick look, or else the data. */
    public Output output(Raster raster, Drafts files, Job job) {
        String name = files.target.name();
        return isQuickLook(name)
                ? new Output(raster, new QuickLook(raster, name.matches("(?is).*\\.png"), files.main(), job))
                : ofData(raster, files, job);
    }

    private Output ofData(Raster raster, Drafts files, Job job) {
        OutputFormat.Writing writing = formatOf(files.target.name()).writing;
        return new Output(
                raster,
                writing != null
                        ? writing.start(raster, files, job)
                        : forCloud
                                ? new CogWriter(raster, compression, files.main(), job)
                                : new TiffWriter(raster, compression, files.main(), job.notes::aboutFile));
    }

    /** Writes an image as it is. */
    public void save(Raster raster, WritableLocation file, boolean overwrite, Job job) {
        if (compression != Compression.NONE && formatOf(file.name()) != OutputFormat.TIFF) {
            throw new BadInputException("compress is for TIFF; leave it out, or end the name in .tif.");
        }
        boolean replaces = file.exists();
        try (Drafts files = new Drafts(file, overwrite)) {
            Raster fitted = fitted(raster, file.name(), job.notes::aboutFile);
            try (Output writer = ofData(fitted, files, job)) {
                job.render(fitted.stored, fitted.stored.bounds(), writer);
                writer.finish(raster.description().history);
            }
            files.commit();
        }
        Sidecars.retire(file, replaces, job.notes::aboutFile);
    }
}
