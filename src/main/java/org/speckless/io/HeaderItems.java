package org.speckless.io;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Spacing;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** What a result remembers, as keys and values for any text header. No user's text can break out of its value. */
public final class HeaderItems {
    private static final String PREFIX = "speckless_";

    /** ITK reads no longer line, so a longer value goes on under numbered keys. */
    private static final int LONGEST = 400;

    private HeaderItems() {}

    private static Map<String, String> of(Description image) {
        Map<String, String> items = new LinkedHashMap<>();
        BiConsumer<String, Stream<?>> put = (key, values) -> {
            String text =
                    values.map(value -> escaped(Objects.toString(value, ""))).collect(Collectors.joining(";"));
            for (int at = 0; at < text.length() && !text.matches(";*"); at += LONGEST) {
                // A reader trims its values, and the bar keeps a space at either end.
                items.put(
                        PREFIX + key + (at == 0 ? "" : "_" + at / LONGEST),
                        "|" + text.substring(at, Math.min(text.length(), at + LONGEST)) + "|");
            }
        };
        Supplier<Stream<Band>> bands =
                () -> IntStream.range(0, image.axes.channels).mapToObj(image::band);
        put.accept("format", Stream.of(StoredItems.VERSION));
        put.accept(
                "axes",
                Stream.of(
                        image.axes.channels,
                        image.axes.slices,
                        image.axes.frames,
                        image.spacing.seconds > 0 ? image.spacing.seconds : null));
        put.accept(
                "scales",
                IntStream.range(0, image.axes.channels)
                        .mapToObj(channel -> image.scale(channel) == null
                                ? ""
                                : Objects.requireNonNull(image.scale(channel)).text()));
        put.accept("bands", bands.get().map(band -> band.name));
        put.accept("units", bands.get().map(band -> band.unit));
        put.accept("nodata", Stream.of(image.band(0).nodata));
        put.accept("labels", image.labels.stream().map(label -> label.split("\n", 2)[0]));
        put.accept("history", image.history.stream());
        return items;
    }

    /** As in an address on the web. */
    private static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        for (byte letter : text.getBytes(StandardCharsets.UTF_8)) {
            safe.append(
                    letter < ' ' || letter > '~' || "%+;{}|\\".indexOf(letter) >= 0
                            ? String.format("%%%02X", letter)
                            : (char) letter);
        }
        return safe.toString();
    }

    private static List<String> values(Header header, String key) {
        StringBuilder text = new StringBuilder(header.text(PREFIX + key));
        for (int part = 1; header.has(PREFIX + key + "_" + part); part++) {
            text.append(header.text(PREFIX + key + "_" + part));
        }
        List<String> values = new ArrayList<>();
        try {
            for (String value : text.length() == 0
                    ? new String[0]
                    : text.toString().replace("|", "").split(";", -1)) {
                values.add(java.net.URLDecoder.decode(value, "UTF-8"));
            }
            return values;
        } catch (java.io.UnsupportedEncodingException | IllegalArgumentException e) {
            return new ArrayList<>();
        }
    }

    /** The axes that the planes had; null if the header does not say, or they no longer fit. */
    public static @Nullable Axes axes(Header header, int planes) {
        int[] sizes = values(header, "axes").stream()
                .limit(3)
                .mapToInt(size -> (int) Words.toNumber(size, 0))
                .filter(size -> size > 0)
                .toArray();
        return sizes.length == 3 && (double) sizes[0] * sizes[1] * sizes[2] == planes
                ? new Axes(sizes[0], sizes[1], sizes[2])
                : null;
    }

    /** Another program may have kept these items and changed the bands, so those that do not fit are passed over. */
    public static void read(Header header, Description.Builder image) {
        if (!header.has(PREFIX + "format")) {
            return;
        }
        image.history = values(header, "history");
        StoredItems.adopt(
                values(header, "scales").stream().map(KnownScale::parse).collect(Collectors.toList()), image);
        List<String> names = values(header, "bands");
        List<String> units = values(header, "units");
        for (int i = 0; i < image.bands.size(); i++) {
            Band.Builder band = image.band(i);
            band.name = names.size() == image.axes.channels ? names.get(i % names.size()) : band.name;
            band.unit = units.size() == image.axes.channels ? units.get(i % units.size()) : band.unit;
            values(header, "nodata").forEach(mark -> band.nodata = Texts.toNumber(mark));
        }
        List<String> labels = values(header, "labels");
        image.labels = labels.size() == image.axes.planes() ? labels : image.labels;
        Spacing given = image.spacing;
        values(header, "axes").stream()
                .skip(3)
                .forEach(seconds -> image.spacing = new Spacing(
                        given.width, given.height, given.depth, given.unit, Words.toNumber(seconds, given.seconds)));
    }

    /** One line for each. */
    public static String lines(Description image, String beforeValue, String afterValue) {
        return of(image).entrySet().stream()
                .map(item -> item.getKey() + beforeValue + item.getValue() + afterValue + "\n")
                .collect(Collectors.joining());
    }
}
