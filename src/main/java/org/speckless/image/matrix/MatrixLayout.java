package org.speckless.image.matrix;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Scale;

/** The planes of an image that hold the elements of one picture of matrices. Their names tell. */
public final class MatrixLayout {
    public static final String OPTION = "matrix";

    /** With whatever follows, such as a date in SNAP's stacks or a file's extension. */
    private static final Pattern ELEMENT = Pattern.compile("(?is)([ct])([1-4])([1-4])(_real|_imag)?([^a-z0-9].*)?");

    public final MatrixKind kind;
    private final int[] planes;

    private MatrixLayout(MatrixKind kind, int[] planes) {
        this.kind = kind;
        this.planes = planes;
    }

    /** Those that are complete. They are channels, or the slices of an image with one channel. */
    public static List<MatrixLayout> in(Description image) {
        List<MatrixLayout> found = new ArrayList<>();
        int names = namesIn(image);
        for (Map<String, Integer> group : groups(image)) {
            for (MatrixKind kind : MatrixKind.values()) {
                int[] places = kind.names().stream()
                        .mapToInt(name -> group.getOrDefault(name.toUpperCase(Locale.ROOT), -1))
                        .toArray();
                if (group.size() == kind.elements
                        && IntStream.of(places).allMatch(place -> place >= 0 && isLinear(image, place))) {
                    for (int first = 0; first < image.axes.planes(); first += names) {
                        int start = first;
                        found.add(new MatrixLayout(
                                kind,
                                IntStream.of(places).map(place -> start + place).toArray()));
                    }
                }
            }
        }
        return found;
    }

    /** The one that a plane is part of, if any. */
    public static @Nullable MatrixLayout at(Description image, int plane) {
        return in(image).stream()
                .filter(layout -> layout.elementAt(plane) >= 0)
                .findFirst()
                .orElse(null);
    }

    /** The name of a band that lies off the diagonal of a matrix, complete or not; empty if there is none. */
    public static String offDiagonal(Description image) {
        return groups(image).stream()
                .flatMap(group -> group.entrySet().stream())
                .filter(element -> element.getKey().contains("_"))
                .map(element -> nameOf(image, element.getValue()))
                .findFirst()
                .orElse("");
    }

    private static int namesIn(Description image) {
        return image.axes.channels > 1 ? image.axes.channels : image.axes.planes();
    }

    private static String nameOf(Description image, int place) {
        return image.axes.channels > 1 || image.axes.planes() == 1
                ? image.name(place)
                : image.label(place).split("\n", 2)[0];
    }

    /** The places of the elements by their names, for each matrix. */
    private static Collection<Map<String, Integer>> groups(Description image) {
        Map<String, Map<String, Integer>> groups = new LinkedHashMap<>();
        for (int place = 0; place < namesIn(image); place++) {
            Matcher name = ELEMENT.matcher(nameOf(image, place).trim().toUpperCase(Locale.ROOT));
            if (name.matches() && image.band(place).role == Role.MEASUREMENT) {
                groups.computeIfAbsent(name.group(1) + name.group(5), unused -> new LinkedHashMap<>())
                        .put(
                                name.group(1) + name.group(2) + name.group(3) + Objects.toString(name.group(4), ""),
                                place);
            }
        }
        return groups.values();
    }

    /** Bands that were converted to dB keep their names. */
    private static boolean isLinear(Description image, int place) {
        KnownScale known = image.band(place).scale;
        return known == null || known.scale == Scale.INTENSITY || known.source == KnownScale.Source.GUESSED;
    }

    /** With its bands named as that kind's elements, in the usual order. */
    public static Description named(Description image, MatrixKind kind) {
        if (namesIn(image) != kind.elements) {
            throw new BadInputException("A " + kind + " matrix has " + kind.elements + " bands, and this image has "
                    + namesIn(image) + "; give one with " + String.join(", ", kind.names())
                    + " in that order, or leave out the option matrix.");
        }
        int[] all = IntStream.range(0, kind.elements).toArray();
        return new MatrixLayout(kind, all)
                .renamed(image, kind)
                .with(named -> named.bands.forEach(band -> {
                    band.role = Role.MEASUREMENT;
                    band.scale = null;
                }));
    }

    /** With these planes, and their channels in every picture, named as another kind of the same order. */
    public Description renamed(Description image, MatrixKind other) {
        int names = namesIn(image);
        IntFunction<String> renamed = plane -> {
            int element = elementAt(planes[0] / names * names + plane % names);
            Matcher old = ELEMENT.matcher(nameOf(image, plane % names));
            return element < 0
                    ? ""
                    : other.names().get(element) + (old.matches() ? Objects.toString(old.group(5), "") : "");
        };
        return image.with(all -> {
            for (int i = 0; i < all.bands.size() && image.axes.channels > 1; i++) {
                all.band(i).name = renamed.apply(i).isEmpty() ? all.band(i).name : renamed.apply(i);
            }
            if (!image.labels.isEmpty() || image.axes.channels == 1) {
                all.labels = IntStream.range(0, image.axes.planes())
                        .mapToObj(i -> renamed.apply(i).isEmpty()
                                ? image.label(i)
                                : image.axes.planes() == names
                                        ? renamed.apply(i)
                                        : image.label(i).replace(nameOf(image, i % names), renamed.apply(i)))
                        .collect(Collectors.toList());
            }
        });
    }

    /** With the diagonals known for intensities. The other elements are on no scale, so none is sought or stored. */
    public static Description withScales(Description image) {
        KnownScale intensity = KnownScale.declared(Scale.INTENSITY, "it lies on a matrix's diagonal");
        List<MatrixLayout> layouts = in(image);
        return layouts.isEmpty()
                ? image
                : image.withScales(channel -> {
                    for (MatrixLayout layout : layouts) {
                        if (layout.elementAt(channel) >= 0) {
                            boolean isDiagonal =
                                    layout.kind.isDiagonal(layout.elementAt(channel)) && image.axes.channels > 1;
                            return intensity.in(isDiagonal ? KnownScale.State.SETTLED : KnownScale.State.BLANK);
                        }
                    }
                    return image.scale(channel);
                });
    }

    public int plane(int element) {
        return planes[element];
    }

    /** Negative for a plane that is not among these. */
    public int elementAt(int plane) {
        return IntStream.range(0, planes.length)
                .filter(element -> planes[element] == plane)
                .findFirst()
                .orElse(-1);
    }
}
