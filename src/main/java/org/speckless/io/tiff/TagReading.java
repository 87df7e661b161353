package org.speckless.io.tiff;

import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Role;
import org.speckless.io.Palette;
import org.speckless.io.SampleFormat;
import org.speckless.io.StoredItems;
import org.speckless.io.text.Texts;

/** From a page's tags to what they mean. */
final class TagReading {
    private TagReading() {}

    /** The axes are those of the whole image, bands included. */
    static Description description(
            Tags tags, ByteOrder order, SampleFormat format, int photometric, int bands, Axes axes) {
        return Description.of(axes).with(description -> {
            TiffExtras extras = new TiffExtras(tags, order, format, axes.planes());
            description.extras = extras;
            description.bandsInPicture = bands;
            boolean rgb = (photometric == Photometric.RGB || photometric == Photometric.YCBCR) && bands >= 3;
            description.colour = rgb
                    ? Description.Colour.RGB
                    : photometric == Photometric.MIN_IS_WHITE ? Description.Colour.INVERTED : Description.Colour.GREY;
            List<Band> first = bands(tags, bands, description.items);
            description.setBands(axes.channels, channel -> first.get(channel % bands));
            for (int channel = 0; channel < axes.channels; channel++) {
                Band.Builder band = description.band(channel);
                band.number = channel + 1;
                band.unit = band.unit.isEmpty() ? extras.imageJ.valueUnit() : band.unit;
                if (channel >= bands) {
                    band.name = "";
                    StoredItems.forget(band);
                }
            }
            description.labels = bands == 1 ? new ImageJMetadata(extras, order).labels() : Collections.emptyList();
            description.place =
                    place(tags).withPose(Pose.parse(Objects.toString(description.items.remove(Items.POSE), "")));
            description.spacing =
                    extras.imageJ.spacing(rational(extras, Tag.X_RESOLUTION), rational(extras, Tag.Y_RESOLUTION));
            String comment = tags.text(Tag.DESCRIPTION);
            description.comment = Stacking.describesLayout(comment) ? "" : comment;
            description.slicesAreDepth = Stacking.namesSlices(comment);
            description.history = Stream.of(tags.text(Tag.SOFTWARE).split("\n", -1))
                    .filter(line -> line.contains("Speckless "))
                    .collect(Collectors.toList());
        });
    }

    /** Of one picture. */
    static List<Band> bands(Tags tags, int count, Map<String, String> items) {
        List<Band.Builder> bands =
                Stream.generate(Band.Builder::new).limit(count).collect(Collectors.toList());
        long[] extra = tags.integers(Tag.EXTRA_SAMPLES);
        for (int i = 0; i < count; i++) {
            int kind = i - count + extra.length;
            boolean isAlpha = i > 0 && kind >= 0 && (extra[kind] == 1 || extra[kind] == 2);
            bands.get(i).role = isAlpha ? Role.ALPHA : Role.MEASUREMENT;
            bands.get(i).nodata = Texts.toNumber(tags.text(Tag.GDAL_NODATA));
        }
        GdalMetadata.read(tags.text(Tag.GDAL_METADATA), bands, items);
        return bands.stream().map(Band.Builder::build).collect(Collectors.toList());
    }

    static Place place(Tags tags) {
        Field text = tags.find(Tag.GEO_TEXT);
        return new Place(
                tags.doubles(Tag.PIXEL_SCALE),
                tags.doubles(Tag.TIE_POINTS),
                tags.doubles(Tag.TRANSFORMATION),
                tags.doubles(Tag.RATIONAL_POLYNOMIALS),
                new Crs(tags.integers(Tag.GEO_KEYS), tags.doubles(Tag.GEO_DOUBLES), text == null ? "" : text.text()));
    }

    private static double rational(Tags tags, int tag) {
        Field field = tags.find(tag);
        return field == null ? Double.NaN : field.rational();
    }

    /** Null unless the map has three colours for each index. */
    static @Nullable Palette palette(Tags tags) {
        long[] map = tags.integers(Tag.COLOUR_MAP);
        int size = map.length / 3;
        IntFunction<int[]> part = i -> IntStream.range(0, size)
                .map(entry -> (int) map[i * size + entry] & 0xFFFF)
                .toArray();
        return size == 0 ? null : new Palette(0, part.apply(0), part.apply(1), part.apply(2));
    }
}
