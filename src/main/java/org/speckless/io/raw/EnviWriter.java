package org.speckless.io.raw;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.Tile;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Description;
import org.speckless.io.HeaderItems;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.source.Draft;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.write.PlainPlanes;

/** ENVI: every plane as a band, one after another, and a header beside them. */
public final class EnviWriter implements RasterWriter {
    private final Raster raster;
    private final PlainPlanes planes;
    private final Draft header;
    private final String place;

    public EnviWriter(Raster raster, Drafts files, Job job) {
        this.raster = raster;
        planes = PlainPlanes.inOrder(raster, files.main(), 0);
        header = files.add(headerOf(files.target));
        place = EnviPlace.text(raster.description().place, job.notes::aboutFile);
    }

    /** A header with the same stem may belong to other samples, and is then left alone. */
    private static WritableLocation headerOf(WritableLocation samples) {
        WritableLocation full = samples.parent().child(samples.name() + ".hdr");
        WritableLocation usual = samples.parent().child(samples.stem() + ".hdr");
        return full.exists() || (usual.exists() && !samples.exists()) ? full : usual;
    }

    @Override
    public void accept(int plane, Tile tile) {
        planes.accept(plane, tile);
    }

    @Override
    public void finish(Description description) {
        header.writeAll(header(raster, description, ByteOrder.LITTLE_ENDIAN, place));
    }

    /** With the given lines on where it lies. */
    public static byte[] header(Raster raster, Description image, ByteOrder order, String place) {
        int count = image.axes.planes();
        StringBuilder text = new StringBuilder("ENVI\nsamples = " + raster.stored.bounds().width + "\nlines = "
                + raster.stored.bounds().height + "\nbands = " + count
                + "\nheader offset = 0\nfile type = ENVI Standard\ndata type = "
                + Arrays.asList(EnviFormat.TYPES).indexOf(raster.format.name())
                + "\ninterleave = bsq\nbyte order = " + (order == ByteOrder.BIG_ENDIAN ? 1 : 0) + "\n" + place);
        BiConsumer<String, IntFunction<String>> list = (key, value) -> {
            if (IntStream.range(0, count).anyMatch(plane -> !value.apply(plane).isEmpty())) {
                text.append(IntStream.range(0, count)
                        .mapToObj(plane ->
                                value.apply(plane).isEmpty() ? "Band " + (plane + 1) : inert(value.apply(plane)))
                        .collect(Collectors.joining(",\n", key + " = {\n", "}\n")));
            }
        };
        list.accept(
                "band names",
                plane -> count == image.axes.channels
                        ? image.name(plane)
                        : image.label(plane).split("\n", 2)[0]);
        list.accept("data gain values", plane -> image.isPacked() ? Words.exact(image.band(plane).factor) : "");
        list.accept("data offset values", plane -> image.isPacked() ? Words.exact(image.band(plane).offset) : "");
        if (image.bands.stream().allMatch(band -> band.items.containsKey("wavelength"))) {
            list.accept("wavelength", plane -> image.band(plane).items.getOrDefault("wavelength", ""));
            text.append("wavelength units = " + inert(image.band(0).items.getOrDefault("wavelength_units", "Unknown"))
                    + "\n");
        }
        if (image.items.containsKey("acquisition_time")) {
            text.append("acquisition time = " + inert(image.items.getOrDefault("acquisition_time", "")) + "\n");
        }
        Double nodata = image.band(0).nodata;
        text.append(
                nodata == null
                        ? ""
                        : "data ignore value = " + Words.exact(nodata).toLowerCase(Locale.ROOT) + "\n");
        return text.append(HeaderItems.lines(image, " = ", "")).toString().getBytes(StandardCharsets.UTF_8);
    }

    /** ENVI has no way to quote. */
    private static String inert(String text) {
        return text.replaceAll("[,{}\\p{Cc}\\p{Zl}\\p{Zp}]", "_");
    }
}
