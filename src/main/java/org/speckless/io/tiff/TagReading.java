package org.speckless.io.tiff;

import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;
import org.speckless.io.Band;
import org.speckless.io.Meaning;
import org.speckless.io.Palette;
import org.speckless.io.SampleFormat;
import org.speckless.io.geo.Crs;
import org.speckless.io.geo.Place;
import org.speckless.io.text.Texts;

/** From a page's tags to what they mean. */
final class TagReading {
    private TagReading() {}

    /** The axes are those of the whole image, bands included. */
    static Meaning meaning(Tags tags, ByteOrder order, SampleFormat format, int photometric, int bands, Axes axes) {
        Meaning meaning = new Meaning(format, 0);
        TiffExtras extras = new TiffExtras(tags, order, format, axes.planes());
        meaning.extras = extras;
        meaning.bandsInPicture = bands;
        boolean rgb = (photometric == Photometric.RGB || photometric == Photometric.YCBCR) && bands >= 3;
        meaning.colour = rgb
                ? Meaning.Colour.RGB
                : photometric == Photometric.MIN_IS_WHITE ? Meaning.Colour.INVERTED : Meaning.Colour.GREY;
        List<Band> first = bands(tags, bands, meaning.items);
        for (int channel = 0; channel < axes.channels; channel++) {
            Band band = first.get(channel % bands).copy();
            band.name = channel < bands ? band.name : "";
            band.unit = band.unit.isEmpty() ? extras.imageJ.valueUnit() : band.unit;
            meaning.bands.add(band);
        }
        meaning.labels = bands == 1 ? new ImageJMetadata(extras, order).labels() : Collections.emptyList();
        meaning.place = place(tags);
        meaning.spacing = extras.imageJ.spacing(rational(extras, Tag.X_RESOLUTION), rational(extras, Tag.Y_RESOLUTION));
        String description = tags.text(Tag.DESCRIPTION);
        meaning.description = Stacking.describesLayout(description) ? "" : description;
        meaning.history = Stream.of(tags.text(Tag.SOFTWARE).split("\n", -1))
                .filter(line -> line.contains("Speckless "))
                .collect(Collectors.toList());
        return meaning;
    }

    /** Of one picture. */
    static List<Band> bands(Tags tags, int count, Map<String, String> items) {
        List<Band> bands = new Meaning(SampleFormat.FLOAT32, count).bands;
        long[] extra = tags.integers(Tag.EXTRA_SAMPLES);
        for (int i = 0; i < count; i++) {
            int kind = i - count + extra.length;
            bands.get(i).isAlpha = i > 0 && kind >= 0 && (extra[kind] == 1 || extra[kind] == 2);
            bands.get(i).nodata = Texts.toNumber(tags.text(Tag.GDAL_NODATA));
        }
        GdalMetadata.read(tags.text(Tag.GDAL_METADATA), bands, items);
        return bands;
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
