package org.speckless.io.format;

import java.util.function.Consumer;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Job;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.Results;
import org.speckless.io.picture.QuickLook;
import org.speckless.io.source.Draft;
import org.speckless.io.tiff.CogWriter;
import org.speckless.io.tiff.Compression;
import org.speckless.io.tiff.TiffWriter;

/** How results are written: as TIFF in strips or for the cloud, or by the file's name as a quick look. */
public final class Saving {
    private final Compression compression;
    private final boolean forCloud;

    public Saving(Compression compression, boolean forCloud) {
        this.compression = compression;
        this.forCloud = forCloud;
    }

    public static boolean isTiff(String name) {
        return name.matches("(?is).*\\.(tiff?|btf)");
    }

    public static boolean isQuickLook(String name) {
        return name.matches("(?is).*\\.(png|jpe?g)");
    }

    /** What is to be stored of a result. */
    public Raster raster(Raster source, Hyperstack result, boolean keepType, String name, Consumer<String> notes) {
        if (isQuickLook(name)) {
            return QuickLook.firstPicture(source, result, notes);
        }
        Raster raster = Results.of(source, result, keepType, notes);
        if (forCloud && raster.masks != null) {
            notes.accept("Wrote 32-bit floats, with NaN for the masked pixels.");
            return Results.of(source, result, false, notes);
        }
        return raster;
    }

    public Output output(Raster raster, String name, Draft file, Job job) {
        return new Output(raster, writer(raster, name, file, job));
    }

    private RasterWriter writer(Raster raster, String name, Draft file, Job job) {
        if (isQuickLook(name)) {
            return new QuickLook(raster, name.matches("(?is).*\\.png"), file, job);
        }
        return forCloud
                ? new CogWriter(raster, compression, file, job)
                : new TiffWriter(raster, compression, file, job.notes::aboutFile);
    }
}
