package org.speckless.io;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.rows.Rows;

/** Makes one band of intensity from the two that hold a complex band's parts. */
public final class ComplexBands {
    private ComplexBands() {}

    /** The raster itself if it has no such bands. */
    public static Raster paired(Raster raster, Object file, Opening opening) {
        Axes axes = raster.stored.axes();
        int[] partners = opening.reading.pairs ? inTurn(raster, file) : byName(raster.description(), axes.channels);
        int[] kept = IntStream.range(0, axes.channels)
                .filter(channel -> IntStream.of(partners).noneMatch(partner -> partner == channel))
                .toArray();
        if (kept.length == axes.channels) {
            return raster;
        }
        Description before = raster.description();
        Description paired = before.along(new Axes(kept.length, axes.slices, axes.frames))
                .derived()
                .with(image -> {
                    image.colour = Description.Colour.GREY;
                    image.extras = image.extras instanceof Description.Product ? image.extras : null;
                    image.bandsInPicture = kept.length;
                    image.setBands(kept.length, i -> before.band(kept[i]));
                    for (int i = 0; i < kept.length; i++) {
                        Band.Builder band = image.band(i);
                        String name = before.name(kept[i]);
                        band.number = i + 1;
                        band.pack(1, 0);
                        band.name = name;
                        band.nodata = band.nodata == null && raster.masks == null ? null : Double.valueOf(Double.NaN);
                        if (partners[kept[i]] >= 0) {
                            band.forgetQuantity();
                            band.name =
                                    ("Intensity_" + name.replaceFirst("(?i)^(i(_|$)|s_i$)", "")).replaceFirst("_$", "");
                            band.unit = "intensity";
                        }
                    }
                });
        Hyperstack values = MissingPixels.hidden(raster.values());
        Hyperstack planes = values.withPlanes(paired, index -> {
            int date = index / kept.length * axes.channels;
            int channel = kept[index % kept.length];
            return partners[channel] < 0 || opening.part != ComplexPart.POWER
                    ? values.plane(date
                            + (partners[channel] >= 0 && opening.part == ComplexPart.IMAGINARY
                                    ? partners[channel]
                                    : channel))
                    : intensity(
                            values.plane(date + channel), values.plane(date + partners[channel]), before.band(channel));
        });
        boolean onlyPairs = 2 * kept.length == axes.channels;
        if (opening.reading.matrix == null) {
            opening.note("Joined the bands of real and imaginary parts, as intensity.");
        }
        return new Raster(
                planes.withNodata(Double.NaN).withType(onlyPairs ? SampleType.COMPLEX : SampleType.FLOAT),
                SampleFormat.FLOAT32);
    }

    /** SNAP marks both parts with nodata 0, though one of them is often 0 in a valid pixel. */
    private static Plane intensity(Plane real, Plane imaginary, Band band) {
        boolean zeroIsMark = band.mark() == 0;
        return real.zip(
                imaginary,
                (a, b) -> zeroIsMark && Double.isNaN(a) != Double.isNaN(b)
                        ? Rows.toFloat(Double.isNaN(a) ? b * b : a * a)
                        : Rows.toFloat(a * a + b * b));
    }

    /** For each channel, the one that holds its imaginary part, or -1. */
    private static int[] byName(Description description, int channels) {
        List<String> names = IntStream.range(0, channels)
                .mapToObj(channel -> description.name(channel).toLowerCase(Locale.ROOT))
                .collect(Collectors.toList());
        return names.stream()
                .mapToInt(name -> name.equals("i") || name.startsWith("i_")
                        ? names.indexOf("q" + name.substring(1))
                        : name.equals("s_i") ? names.indexOf("s_q") : -1)
                .toArray();
    }

    private static int[] inTurn(Raster raster, Object file) {
        int channels = raster.stored.axes().channels;
        if (raster.stored.type().isComplex()) {
            return IntStream.range(0, channels).map(channel -> -1).toArray();
        }
        if (channels % 2 != 0) {
            throw new BadInputException(file + " has an odd number of bands, " + channels
                    + ", so they cannot be real and imaginary parts in turn; leave out the option complex.");
        }
        return IntStream.range(0, channels)
                .map(channel -> channel % 2 == 0 ? channel + 1 : -1)
                .toArray();
    }
}
