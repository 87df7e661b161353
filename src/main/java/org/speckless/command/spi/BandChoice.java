package org.speckless.command.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.noise.mask.Featureless;

/** Which channels a filter changes. The others come through as they are. */
final class BandChoice {
    static final BandChoice ALL = new BandChoice("all", false, false);

    private static final Pattern NO_BRIGHTNESS = Pattern.compile(
            "(^| )(alpha|masks?|class(es|ification)?|flags?|layover|shadow|angles?|incidence"
                    + "|inc|lia|dem|elevation|lat(itude)?|lon(gitude)?|phase|ratio|scl|qa\\d*)( |$)|^[hv]{2} ?(minus|over) ?[hv]{2}$");

    /** Null for auto. */
    private final @Nullable List<String> wanted;

    private final boolean expectsSpeckle;
    private final boolean givesChanges;

    /** @param expectsSpeckle whether a band that has none may be told from one that has by its pixels */
    BandChoice(@Nullable String text, boolean expectsSpeckle, boolean givesChanges) {
        if (text != null
                && Stream.of(text.split(",", -1)).anyMatch(word -> word.trim().isEmpty())) {
            throw new BadInputException(
                    "bands must be all, or numbers or names with commas between, not " + text + ".");
        }
        wanted = text == null
                ? null
                : Stream.of(text.split(",", -1)).map(String::trim).collect(Collectors.toList());
        this.expectsSpeckle = expectsSpeckle;
        this.givesChanges = givesChanges;
    }

    boolean isGiven() {
        return wanted != null && !wanted.equals(Collections.singletonList("all"));
    }

    Filter around(Filter filter) {
        return (image, job) -> {
            int[] picked = wanted == null ? suited(image, job) : isGiven() ? named(wanted, image) : new int[0];
            if (picked.length == 0 || picked.length == image.axes().channels) {
                return filter.apply(image, job);
            }
            return merged(filter.apply(image.withChannels(picked), job), picked, image);
        };
    }

    /** A band that passes has 0 in a map of changes, and for the second of two channels. */
    private Hyperstack merged(Hyperstack result, int[] picked, Hyperstack image) {
        int each = result.axes().channels / picked.length;
        int channels = image.axes().channels;
        return image.withNodata(Double.isNaN(result.nodata()) ? image.nodata() : result.nodata())
                .withPlanes(new Axes(channels * each, result.axes().slices, result.axes().frames), index -> {
                    int place = Arrays.binarySearch(picked, index / each % channels);
                    if (place >= 0) {
                        return result.plane((index / each / channels * picked.length + place) * each + index % each);
                    }
                    if (index % each > 0 || givesChanges) {
                        return Plane.constant(image.bounds(), 0);
                    }
                    Plane own = image.plane(index / each);
                    return result.type().hasUnits() ? own : image.type().inUnits(own);
                })
                .withType(result.type());
    }

    private static int[] named(List<String> words, Hyperstack image) {
        List<String> names =
                IntStream.range(0, image.axes().channels).mapToObj(image::name).collect(Collectors.toList());
        return words.stream()
                .mapToInt(word -> channel(word, names))
                .distinct()
                .sorted()
                .toArray();
    }

    /** By its number, its whole name, or a part that only one name has, as VV is of Sigma0_VV. */
    private static int channel(String word, List<String> names) {
        if (word.matches("\\d{1,9}") && Integer.parseInt(word) >= 1 && Integer.parseInt(word) <= names.size()) {
            return Integer.parseInt(word) - 1;
        }
        for (Predicate<String> test : Arrays.<Predicate<String>>asList(
                word::equalsIgnoreCase,
                name -> Arrays.asList(plain(name).split(" ", -1)).contains(word.toLowerCase(Locale.ROOT)))) {
            int[] found = IntStream.range(0, names.size())
                    .filter(i -> test.test(names.get(i)))
                    .toArray();
            if (found.length == 1) {
                return found[0];
            }
        }
        String known = names.stream()
                .filter(name -> !name.isEmpty())
                .limit(20)
                .map(name -> " or " + Words.quoted(name))
                .collect(Collectors.joining());
        throw new BadInputException(
                "bands must be all, or numbers from 1 to " + names.size() + known + ", not " + word + ".");
    }

    private static String plain(String name) {
        return name.replaceAll("([a-z])([A-Z])", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("^([hv]{2}) ?[-/] ?([hv]{2})\\b.*", "$1 over $2")
                .replaceAll("[^a-z0-9]+", " ")
                .trim();
    }

    /** None if none suits, since the user then means them all. */
    private int[] suited(Hyperstack image, Job job) {
        int channels = image.axes().channels;
        if (channels == 1) {
            return new int[0];
        }
        List<String> names = IntStream.range(0, channels).mapToObj(image::name).collect(Collectors.toList());
        IntPredicate byName =
                channel -> NO_BRIGHTNESS.matcher(plain(names.get(channel))).find();
        int[] bright = IntStream.range(0, channels).filter(byName.negate()).toArray();
        boolean goesByPixels = expectsSpeckle && !image.type().isByte() && channels <= 16;
        int[] speckled = IntStream.of(bright)
                .filter(channel -> goesByPixels && !Featureless.is(image.plane(channel), job))
                .toArray();
        int[] picked = speckled.length > 0 ? speckled : bright;
        if (picked.length > 0 && picked.length < channels) {
            job.notes.once(
                    Kind.ASSUMED.of(
                            "bands",
                            "Left "
                                    + IntStream.range(0, channels)
                                            .filter(channel -> Arrays.binarySearch(picked, channel) < 0)
                                            .mapToObj(channel -> "band " + (channel + 1)
                                                    + (names.get(channel).isEmpty()
                                                            ? ""
                                                            : " " + Words.quoted(names.get(channel))))
                                            .collect(Collectors.joining(", "))
                                    + " unfiltered, taking it for alpha, a mask, classes, an angle or a ratio; set bands to choose, or bands=all."));
        }
        return picked;
    }
}
