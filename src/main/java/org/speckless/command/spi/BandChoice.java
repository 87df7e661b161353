package org.speckless.command.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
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
import org.speckless.image.job.Position;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Name;
import org.speckless.image.meta.Role;
import org.speckless.noise.mask.Featureless;

/** Which channels a filter changes. The others come through as they are. */
final class BandChoice {
    static final BandChoice ALL = new BandChoice("all", false, false);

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

    /** False if the user named bands that leave out some of a matrix. */
    boolean takesAll(Hyperstack image, MatrixLayout layout) {
        return !isGiven()
                || IntStream.range(0, layout.kind.elements)
                        .allMatch(element -> Arrays.binarySearch(
                                        named(Objects.requireNonNull(wanted), image),
                                        layout.plane(element) % image.axes().channels)
                                >= 0);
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
                .withPlanes(merged(result.description(), picked, image.description(), each), index -> {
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

    private Description merged(Description result, int[] picked, Description image, int each) {
        Description passed = each > 1 ? image.doubled() : givesChanges ? image.derived() : image;
        int channels = image.axes.channels;
        boolean byPlane = result.bands.size() > result.axes.channels || passed.bands.size() > passed.axes.channels;
        return passed.with(all -> {
            all.comment = result.comment;
            all.items.keySet().retainAll(result.items.keySet());
            all.setBands(byPlane ? passed.axes.planes() : passed.axes.channels, index -> {
                int place = Arrays.binarySearch(picked, index / each % channels);
                return place < 0
                        ? passed.band(index)
                        : result.band((index / each / channels * picked.length + place) * each + index % each);
            });
        });
    }

    private static int[] named(List<String> words, Hyperstack image) {
        List<String> names = IntStream.range(0, image.axes().channels)
                .mapToObj(image.description()::name)
                .collect(Collectors.toList());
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
                word::equalsIgnoreCase, name -> new Name(name).words().contains(word.toLowerCase(Locale.ROOT)))) {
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

    /** None if none suits, since the user then means them all. */
    private int[] suited(Hyperstack image, Job job) {
        int channels = image.axes().channels;
        if (channels == 1) {
            return new int[0];
        }
        List<String> names =
                IntStream.range(0, channels).mapToObj(image.description()::name).collect(Collectors.toList());
        int[] bright = IntStream.range(0, channels)
                .filter(channel -> image.description().band(channel).role == Role.MEASUREMENT)
                .toArray();
        boolean goesByPixels = expectsSpeckle && !image.type().isByte() && channels <= 16;
        int[] speckled = IntStream.of(bright)
                .filter(channel -> goesByPixels && !Featureless.is(image.plane(channel), job))
                .toArray();
        int[] picked = speckled.length > 0 ? speckled : bright;
        if (picked.length > 0 && picked.length < channels) {
            int[] left = IntStream.range(0, channels)
                    .filter(channel -> Arrays.binarySearch(picked, channel) < 0)
                    .toArray();
            String listed = IntStream.of(left)
                    .mapToObj(channel -> "band " + (channel + 1)
                            + (names.get(channel).isEmpty() ? "" : " " + Words.quoted(names.get(channel))))
                    .collect(Collectors.joining(", "));
            job.notes.once(Kind.ASSUMED
                    .of(
                            "bands",
                            "Left {left} unfiltered, taking it for alpha, a mask, classes, an angle or a ratio; set bands to choose, or bands=all.")
                    .with("left", listed)
                    .at(new Position(
                            IntStream.of(left).map(channel -> channel + 1).toArray(), "", 0, 0)));
        }
        return picked;
    }
}
