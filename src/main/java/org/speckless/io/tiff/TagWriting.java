package org.speckless.io.tiff;

import java.nio.ByteOrder;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.StoredItems;

/** From a raster's description to the tags of its pages. */
final class TagWriting {
    private final Raster raster;
    private final Description description;
    private final Layout layout;
    private final TiffExtras extras;
    final ByteOrder order;

    TagWriting(Raster raster, Layout layout) {
        this.raster = raster;
        this.layout = layout;
        description = raster.description();
        extras = TiffExtras.of(description);
        order = extras.order;
    }

    /** For the finished file, whose description has the history and the scales. */
    TagWriting finished(Description last) {
        return new TagWriting(
                raster.with(raster.stored.withDescription(StoredItems.written(last, layout.bands > 1))), layout);
    }

    Field shorts(long... values) {
        return Field.integers(Field.SHORT, order, values);
    }

    Field longs(long... values) {
        return Field.integers(Field.LONG, order, values);
    }

    int photometric() {
        if (description.colour == Description.Colour.RGB && layout.bands >= 3) {
            return Photometric.RGB;
        }
        if (raster.format == SampleFormat.UINT8 && layout.bands == 1 && keepsLookupTable()) {
            return Photometric.PALETTE;
        }
        return description.colour == Description.Colour.INVERTED ? Photometric.MIN_IS_WHITE : Photometric.MIN_IS_BLACK;
    }

    private boolean keepsLookupTable() {
        return !description.fromPalette
                && extras.imageJ.isPresent()
                && extras.integers(Tag.COLOUR_MAP).length == 3 * 256;
    }

    /** The size and samples of a page, which a reduced copy has too. */
    SortedMap<Integer, Field> samples(Region bounds, Compression compression) {
        SortedMap<Integer, Field> tags = new TreeMap<>();
        tags.put(Tag.WIDTH, longs(bounds.width));
        tags.put(Tag.HEIGHT, longs(bounds.height));
        tags.put(
                Tag.BITS_PER_SAMPLE,
                shorts(LongStream.generate(() -> 8L * raster.format.bytes)
                        .limit(layout.bands)
                        .toArray()));
        tags.put(
                Tag.SAMPLE_FORMAT,
                shorts(LongStream.generate(() -> raster.format.code)
                        .limit(layout.bands)
                        .toArray()));
        tags.put(Tag.COMPRESSION, shorts(compression.code));
        tags.put(Tag.SAMPLES_PER_PIXEL, shorts(layout.bands));
        tags.put(Tag.PLANAR_CONFIGURATION, shorts(layout.bands > 1 && !layout.interleaved ? 2 : 1));
        tags.put(Tag.PHOTOMETRIC, shorts(photometric()));
        long[] before = extras.integers(Tag.EXTRA_SAMPLES);
        long alpha = before.length > 0 && before[before.length - 1] == 1 ? 1 : 2;
        long[] kinds = IntStream.range(photometric() == Photometric.RGB ? 3 : 1, layout.bands)
                .mapToLong(band -> description.band(band).role == Role.ALPHA ? alpha : 0)
                .toArray();
        if (kinds.length > 0) {
            tags.put(Tag.EXTRA_SAMPLES, shorts(kinds));
        }
        if (keepsLookupTable()) {
            extras.copy(tags, Tag.COLOUR_MAP);
        }
        Double nodata = description.band(0).nodata;
        if (nodata != null) {
            tags.put(
                    Tag.GDAL_NODATA,
                    Field.text(Words.exact(nodata).replace("NaN", "nan").replace("Infinity", "inf")));
        }
        return tags;
    }

    /** GDAL opens each page by itself, so each says where it lies and what its bands are. */
    Map<Integer, Field> descriptionOf(int page) {
        Map<Integer, Field> tags = new HashMap<>();
        place(description.otherPlaces.getOrDefault(page, description.place), tags);
        if (Layout.isTurned(description)) {
            extras.copy(tags, Tag.ORIENTATION);
        }
        Map<String, String> items = new LinkedHashMap<>(page == 0 ? description.items : Collections.emptyMap());
        if (page == 0) {
            describe(tags, items);
            // GDAL, ImageJ and tifffile all show Software, so the history goes there.
            putText(tags, Tag.SOFTWARE, String.join("\n", description.history));
        }
        List<Band> bands = IntStream.range(0, layout.bands)
                .mapToObj(band -> description.band(page * layout.bands + band))
                .collect(Collectors.toList());
        putText(tags, Tag.GDAL_METADATA, GdalMetadata.write(bands, items));
        return tags;
    }

    private static void putText(Map<Integer, Field> tags, int tag, String text) {
        if (!text.isEmpty()) {
            tags.put(tag, Field.utf8(text));
        }
    }

    private void place(Place place, Map<Integer, Field> tags) {
        tags.put(Tag.PIXEL_SCALE, Field.doubles(order, place.step));
        tags.put(Tag.TIE_POINTS, Field.doubles(order, place.points));
        tags.put(Tag.TRANSFORMATION, Field.doubles(order, place.matrix));
        tags.put(Tag.RATIONAL_POLYNOMIALS, Field.doubles(order, place.polynomials));
        tags.put(Tag.GEO_KEYS, shorts(place.crs.keys));
        tags.put(Tag.GEO_DOUBLES, Field.doubles(order, place.crs.doubles));
        tags.values().removeIf(field -> field.count() == 0);
        if (!place.crs.text.isEmpty()) {
            tags.put(Tag.GEO_TEXT, Field.text(place.crs.text));
        }
    }

    private void describe(Map<Integer, Field> tags, Map<String, String> items) {
        Items.add(items, "", Items.POSE, description.place.pose == null ? "" : description.place.pose.text());
        tags.putAll(extras.nested());
        Spacing spacing = description.spacing;
        if (spacing.hasPixelSize()) {
            tags.put(Tag.X_RESOLUTION, Field.rational(order, 1 / spacing.width));
            tags.put(Tag.Y_RESOLUTION, Field.rational(order, 1 / spacing.height));
            tags.put(Tag.RESOLUTION_UNIT, shorts(1));
        }
        extras.copy(tags, TiffExtras.LASTING);
        int planes = raster.stored.axes().planes();
        boolean sameValues = raster.stored.type().canStoreResults();
        // SNAP believes its own tag about the bands and their type.
        if (planes == extras.planes && raster.format == extras.format && sameValues) {
            extras.copy(tags, Tag.SNAP_DIMAP);
        }
        if (extras.imageJ.isPresent() || planes > layout.bands || spacing.isKnown()) {
            putText(tags, Tag.DESCRIPTION, extras.imageJ.rewritten(raster, layout));
            Items.add(items, "", "SOURCE_DESCRIPTION", description.comment);
            if (layout.bands == 1) {
                new ImageJMetadata(planes == extras.planes ? extras : tag -> null, order)
                        .write(labels(), sameValues, tags);
            }
        } else {
            putText(tags, Tag.DESCRIPTION, description.comment);
        }
    }

    private List<String> labels() {
        return IntStream.range(0, raster.stored.axes().planes())
                .mapToObj(description::label)
                .collect(Collectors.toList());
    }
}
