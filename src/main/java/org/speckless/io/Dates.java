package org.speckless.io;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.meta.Scale;
import org.speckless.noise.scale.ScaleWords;

/** Several files as the dates, or slices, of one series. */
public final class Dates {
    private static final Pattern POLARISATION = Pattern.compile("(?<![a-z])[hv]{2}(?=([hv]{2})?(?![a-z]))");

    private Dates() {}

    /** The names are those of the files, for messages. */
    public static void checkOneGrid(List<Raster> dates, List<?> names) {
        Hyperstack first = dates.get(0).stored;
        for (int i = 0; i < dates.size(); i++) {
            Hyperstack date = dates.get(i).stored;
            Meaning meaning = dates.get(i).meaning;
            if (date.bounds().width != first.bounds().width
                    || date.bounds().height != first.bounds().height
                    || date.axes().lanes() != first.axes().lanes()) {
                throw new BadInputException(names.get(i) + " is " + date.describeSize() + " but " + names.get(0)
                        + " is " + first.describeSize()
                        + "; bring the dates onto one grid first, for example with gdalwarp.");
            }
            if (!meaning.otherPlaces.isEmpty()) {
                throw new BadInputException(
                        names.get(i)
                                + " has pages that lie on different grids; bring the dates onto one first, for example with gdalwarp.");
            }
            if (i > 0 && !meaning.place.hasGridOf(dates.get(0).meaning.place, first.bounds())) {
                throw new BadInputException(names.get(i) + " lies on another grid than " + names.get(0)
                        + "; bring the dates onto one first, for example with gdalwarp.");
            }
        }
    }

    /** A series has one scale for each band. */
    public static void checkScales(List<Raster> dates, List<?> names) {
        for (int channel = 0; channel < dates.get(0).stored.axes().channels; channel++) {
            Map<Scale, Object> named = new EnumMap<>(Scale.class);
            for (int i = 0; i < dates.size(); i++) {
                Scale scale = ScaleWords.first(dates.get(i).meaning.words(channel));
                if (scale != null) {
                    named.putIfAbsent(scale, names.get(i));
                }
            }
            if (named.size() > 1) {
                throw new BadInputException("By their own words the dates are on different scales: "
                        + named.entrySet().stream()
                                .map(date -> date.getValue() + " is " + Words.of(date.getKey()))
                                .collect(Collectors.joining(", "))
                        + "; bring them to one first, with speckless convert --to.");
            }
        }
    }

    /** A series is filtered band by band, so the same place must hold the same band on every date. */
    public static void checkBands(List<Raster> dates, List<?> names, Consumer<String> notes) {
        List<String> first = bandKinds(dates.get(0));
        for (int i = 1; i < dates.size(); i++) {
            List<String> own = bandKinds(dates.get(i));
            if (own.equals(first)) {
                continue;
            }
            String difference = names.get(i) + " has the bands " + Words.quoted(String.join(", ", own)) + " but "
                    + names.get(0) + " has " + Words.quoted(String.join(", ", first));
            if (new HashSet<>(own).equals(new HashSet<>(first))) {
                throw new BadInputException(
                        difference + "; put them in one order first, for example with gdal_translate -b.");
            }
            if (Stream.concat(own.stream(), first.stream()).allMatch(POLARISATION.asPredicate())) {
                notes.accept(difference + "; they are filtered as one series all the same.");
                return;
            }
        }
    }

    /** Each channel's polarisation, or else its name. Names often hold the date too. */
    private static List<String> bandKinds(Raster date) {
        return IntStream.range(0, date.stored.axes().channels)
                .mapToObj(channel -> {
                    String name = date.meaning.name(channel).toLowerCase(Locale.ROOT);
                    Matcher polarisation = POLARISATION.matcher(name);
                    return polarisation.find() ? polarisation.group() : name;
                })
                .collect(Collectors.toList());
    }

    /** Each date's planes, in numbers that mean the same on all. */
    public static List<Hyperstack> images(List<Raster> dates) {
        boolean shared = join(dates).meaning.sharesPacking();
        return dates.stream().map(shared ? Raster::image : Raster::values).collect(Collectors.toList());
    }

    public static Raster join(List<Raster> dates) {
        Raster first = dates.get(0);
        if (dates.size() == 1) {
            return first;
        }
        Meaning meaning = first.meaning.copy();
        meaning.bands.clear();
        meaning.labels = new ArrayList<>();
        List<Supplier<@Nullable Plane>> masks = new ArrayList<>();
        for (Raster date : dates) {
            for (int plane = 0; plane < date.stored.axes().planes(); plane++) {
                int index = plane;
                meaning.bands.add(date.meaning.band(index));
                meaning.labels.add(index < date.meaning.labels.size() ? date.meaning.labels.get(index) : "");
                masks.add(() -> date.mask(index));
            }
        }
        Hyperstack stored =
                Hyperstack.alongTime(dates.stream().map(date -> date.stored).collect(Collectors.toList()));
        if (!dates.stream().allMatch(date -> date.stored.type().storesLike(first.stored.type()))) {
            meaning.format = SampleFormat.FLOAT32;
            stored = stored.withType(SampleType.FLOAT);
        }
        boolean masked = dates.stream().anyMatch(date -> date.masks != null);
        return new Raster(stored, meaning, masked ? index -> masks.get(index).get() : null);
    }
}
