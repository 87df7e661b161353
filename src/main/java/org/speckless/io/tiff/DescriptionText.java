package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.io.Limits;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.StoredItems;

/** A description as one line of TIFF tags, which ImageJ keeps as a property. Images are saved with it, so it is versioned. */
public final class DescriptionText {
    public static final String PROPERTY = "speckless.source";
    public static final String HISTORY_PROPERTY = "speckless.history";

    /** The value that marks missing pixels in an image that ImageJ opened itself. */
    public static final String NODATA_PROPERTY = "speckless.nodata";

    /** A thumbnail of the image as it lay on its grid. */
    public static final String LOOK_PROPERTY = "speckless.look";

    /** The format's version, then each channel's scale. */
    public static final String SCALES_PROPERTY = "speckless.scales";

    private static final String VERSION = "1";

    /** Of the image that it describes. */
    public final Region bounds;

    public final SampleFormat format;
    public final Description description;

    private DescriptionText(Region bounds, SampleFormat format, Description description) {
        this.bounds = bounds;
        this.format = format;
        this.description = description;
    }

    public static String of(Raster raster) {
        Description description = raster.description();
        Axes axes = raster.stored.axes();
        Region bounds = raster.stored.bounds();
        int bands = description.place.isKnown() ? axes.channels : description.bandsInPicture;
        TagWriting writing = new TagWriting(
                raster.described(image -> image.history = Collections.emptyList()), Layout.plain(bands, false));
        SortedMap<Integer, Field> tags = writing.samples(bounds, Compression.NONE);
        tags.putAll(writing.descriptionOf(0));
        StringJoiner text = new StringJoiner(" ");
        Stream.of(
                        bounds.width + "x" + bounds.height,
                        VERSION,
                        writing.order == ByteOrder.BIG_ENDIAN ? "MM" : "II",
                        raster.format.name(),
                        writing.photometric(),
                        bands,
                        axes.channels,
                        axes.slices,
                        axes.frames)
                .forEach(part -> text.add(part.toString()));
        tags.forEach((tag, field) ->
                text.add(tag + ":" + field.type + ":" + Base64.getEncoder().encodeToString(field.bytes())));
        return text.toString();
    }

    /** Null if it is damaged, or from a newer Speckless. */
    public static @Nullable DescriptionText parse(String text) {
        try {
            String[] parts = text.split(" ", -1);
            String[] size = parts[0].split("x", -1);
            ByteOrder order = parts[2].equals("MM") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            int[] numbers =
                    Arrays.stream(parts, 4, 9).mapToInt(Integer::parseInt).toArray();
            if (!parts[1].equals(VERSION) || numbers[1] < 1 || numbers[2] < numbers[1] || numbers[2] > Limits.PLANES) {
                return null;
            }
            Map<Integer, Field> fields = new HashMap<>();
            for (String part : Arrays.asList(parts).subList(9, parts.length)) {
                String[] field = part.split(":", -1);
                Field value = new Field(
                        Integer.parseInt(field[1]),
                        ByteBuffer.wrap(Base64.getDecoder().decode(field[2])).order(order));
                if (Field.valueSize(value.type) > 0 && value.count() > 0) {
                    fields.put(Integer.valueOf(field[0]), value);
                }
            }
            Axes axes = new Axes(numbers[2], numbers[3], numbers[4]);
            return new DescriptionText(
                    new Region(0, 0, Integer.parseInt(size[0]), Integer.parseInt(size[1])),
                    SampleFormat.valueOf(parts[3]),
                    TagReading.description(
                            Tags.of(fields), order, SampleFormat.valueOf(parts[3]), numbers[0], numbers[1], axes));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return null;
        }
    }

    public static String ofScales(Description image) {
        return IntStream.range(0, image.axes.channels)
                .mapToObj(image::scale)
                .map(known -> known == null ? "" : known.text())
                .collect(Collectors.joining(";", StoredItems.VERSION + ";", ""));
    }

    /** For each channel, with null where there is none. */
    public static List<@Nullable KnownScale> parseScales(String text) {
        List<@Nullable KnownScale> scales = new ArrayList<>();
        Stream.of(text.split(";", Limits.PLANES)).skip(1).forEach(part -> scales.add(KnownScale.parse(part)));
        return scales;
    }
}
