package org.speckless.io;

import java.util.List;
import java.util.stream.Collectors;
import org.speckless.image.Hyperstack;
import org.speckless.image.meta.Axes;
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
        Meaning meaning = first.meaning.copy();
        meaning.bandsInPicture = count;
        meaning.bands = layers.stream().map(layer -> layer.meaning.band(0)).collect(Collectors.toList());
        boolean mixed = layers.stream().anyMatch(layer -> layer.meaning.format != first.meaning.format)
                && !first.stored.type().isComplex();
        meaning.format = mixed ? SampleFormat.FLOAT32 : meaning.format;
        Hyperstack planes = first.stored
                .withPlanes(
                        Limits.axes(count, each.slices, each.frames, header),
                        index -> layers.get(index % count).stored.plane(index / count))
                .withType(meaning.format.type());
        boolean masked = layers.stream().anyMatch(layer -> layer.masks != null);
        return new Raster(
                planes, meaning, masked ? index -> layers.get(index % count).mask(index / count) : null);
    }
}
