package org.speckless.io;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.source.Bytes;

/** Single-band rasters of one size as the bands of one picture. */
public final class BandStack {
    private BandStack() {}

    /** With the first's place. The header is named if they do not fit. */
    public static Raster of(List<Raster> layers, Bytes header) {
        Raster first = layers.get(0);
        int count = header.limited(layers.size(), Limits.BANDS, "bands");
        Axes each = first.stored.axes();
        for (Raster layer : layers) {
            if (!layer.stored.describeSize().equals(first.stored.describeSize())
                    || layer.stored.axes().channels > 1
                    || layer.stored.type().isComplex() != first.stored.type().isComplex()) {
                throw header.problem(
                        "has bands of different sizes or kinds; name one of them with the option dataset.");
            }
        }
        boolean mixed = layers.stream().anyMatch(layer -> layer.format != first.format)
                && !first.stored.type().isComplex();
        Raster raster = Raster.of(
                first.stored.bounds(),
                Limits.axes(count, each.slices, each.frames, header),
                mixed ? SampleFormat.FLOAT32 : first.format,
                index -> layers.get(index % count).stored.plane(index / count));
        Description all = first.description().with(image -> {
            image.axes = raster.stored.axes();
            image.bandsInPicture = count;
            image.setBands(count, band -> layers.get(band).description().band(0));
            IntStream.range(0, count).forEach(band -> image.band(band).number = band + 1);
            List<Acquisition> dates = image.acquisitions;
            image.labels = Collections.emptyList();
            image.setAcquisitions(dates.stream()
                    .flatMap(date -> Collections.nCopies(count, date).stream())
                    .collect(Collectors.toList()));
        });
        boolean masked = layers.stream().anyMatch(layer -> layer.masks != null);
        return new Raster(
                raster.stored.withDescription(all),
                raster.format,
                masked ? index -> layers.get(index % count).mask(index / count) : null);
    }
}
