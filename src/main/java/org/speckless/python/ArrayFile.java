package org.speckless.python;

import java.nio.file.Paths;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.ground.WellKnownText;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Scale;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.area.Excerpt;
import org.speckless.io.format.Formats;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.format.Saving;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Compression;
import org.speckless.io.tiff.DescriptionText;

/** A file that is read into an array, and the way back. */
public final class ArrayFile implements AutoCloseable {
    /** Of the array, in which floats are NaN where they are missing. */
    public final Labels labels;

    /** As GDAL gives it; empty without a map. */
    public final double[] grid;

    public final String crs;

    /** All else that the file says, for a result that is written. */
    public final String source;

    private final Opening opening;
    private final Hyperstack planes;
    private final Job job;

    /** The options are those of Reading and Excerpt. */
    public ArrayFile(String path, Map<String, String> options, Session session) {
        opening = new Opening(new Reading(options));
        job = new Job(0, session);
        try {
            Raster raster =
                    wanted(Formats.open(new LocalFile(Paths.get(path)), opening).checked(), new Excerpt(options), path);
            Description image = raster.description();
            boolean keepsType = raster.format.type().isInteger()
                    && raster.masks == null
                    && image.sharesNodata()
                    && !image.isPacked()
                    && !raster.stored.type().isCalibrated();
            planes = keepsType
                    ? raster.image()
                    : MatrixPlane.hidden(raster.values()).withType(SampleType.FLOAT);
            labels = Labels.of(image, planes.bounds(), keepsType ? raster.format : SampleFormat.FLOAT32);
            labels.nodata = image.sharesNodata() && !image.isPacked() ? labels.nodata : Double.NaN;
            labels.unit = raster.stored.type().isComplex() ? "intensity" : labels.unit;
            labels.factor = 1;
            labels.offset = 0;
            grid = image.place.grid();
            crs = image.place.crs.code() > 0 ? "EPSG:" + image.place.crs.code() : WellKnownText.of(image.place.crs);
            source = DescriptionText.of(raster);
        } catch (RuntimeException e) {
            opening.close();
            throw e;
        }
    }

    private Raster wanted(Raster all, Excerpt excerpt, String name) {
        Raster part = Excerpt.cut(all, excerpt.multilook.stored(excerpt.areaOf(all.stored, name)));
        return excerpt.multilook.looks() == 1 ? part : excerpt.multilook.of(part.image(), Scale.AUTO, job);
    }

    public void read(Samples into) {
        job.render(planes, planes.bounds(), into.sink(planes, planes.bounds()));
        opening.notes().forEach(job.notes::aboutFile);
    }

    @Override
    public void close() {
        opening.close();
    }

    /**
     * The options are overwrite, compress and cog; source and crs, as reading gave them; and resliced, if the slices are others.
     *
     * @param grid from the array's coordinates, which are pixels of the source if that has no map; empty without any
     */
    public static void write(Block block, double[] grid, String path, Map<String, String> options, Session session) {
        LocalFile file = new LocalFile(Paths.get(path));
        if (OutputFormat.named(file.name()) == null) {
            throw new BadInputException("The name must end in ." + String.join(", .", OutputFormat.endings())
                    + ", unlike " + file.name() + ".");
        }
        Raster given = block.raster(ComplexPart.POWER);
        if (given.stored.type().isComplex()) {
            throw new BadInputException(
                    "Complex samples cannot be written; write their intensity, as speckless.convert gives it.");
        }
        Raster raster = Results.of(given, given.image(), given.masks == null, session::aboutFile);
        DescriptionText source = DescriptionText.parse(options.getOrDefault("source", ""));
        boolean losesPose =
                source != null && source.description.place.pose != null && "true".equals(options.get("resliced"));
        Place place = place(
                source, losesPose ? new double[0] : grid, options.getOrDefault("crs", ""), raster.stored, session);
        raster = raster.described(image -> {
            image.place = place;
            if (source != null && source.bounds.area() == given.stored.bounds().area()) {
                image.spacing = source.description.spacing;
                image.items.putAll(source.description.items);
                image.colour = source.description.axes.channels == image.axes.channels
                        ? source.description.colour
                        : image.colour;
            }
        });
        boolean forCloud = "true".equals(options.get("cog"));
        new Saving(Compression.named(options.getOrDefault("compress", forCloud ? "deflate" : "none")), forCloud)
                .save(raster, file, "true".equals(options.get("overwrite")), new Job(0, session));
    }

    /** Python may have cropped, thinned out or flipped the array, which only its coordinates tell. */
    private static Place place(
            @Nullable DescriptionText source, double[] grid, String crs, Hyperstack image, Session session) {
        Place known = source == null ? Place.NONE : source.description.place;
        Place place = grid.length == 0
                ? Place.NONE
                : source == null || isUpright(known.grid())
                        ? mapped(grid, crs, known.crs)
                        : cropped(source.description, grid, image.axes());
        if (!place.exists() && (known.exists() || !crs.isEmpty())) {
            session.note(
                    Kind.DOUBT.of(
                            "georeferencing",
                            "The file has no position, which needs evenly spaced coordinates and the attribute crs, or the pixels as they were read, cropped at most."));
        }
        return place;
    }

    private static boolean isUpright(double[] grid) {
        return grid.length > 0 && grid[2] == 0 && grid[4] == 0;
    }

    private static Place mapped(double[] grid, String text, Crs read) {
        boolean isAsRead = read.isKnown() && (text.isEmpty() || text.equals(WellKnownText.of(read)));
        Crs named = text.matches("(?i)epsg:\\d{1,6}")
                ? Crs.of(Integer.parseInt(text.substring(text.indexOf(':') + 1)))
                : Crs.parse(text);
        return Place.NONE.withGrid(grid).withCrs(isAsRead ? read : named);
    }

    private static Place cropped(Description source, double[] pixels, Axes axes) {
        boolean isCrop =
                pixels[1] == 1 && pixels[5] == 1 && (source.place.pose == null || source.axes.slices == axes.slices);
        return isCrop ? source.place.startingAt((int) pixels[0], (int) pixels[3]) : Place.NONE;
    }
}
