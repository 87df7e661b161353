package org.speckless.io;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Name;
import org.speckless.image.meta.Scale;

/**
 * Recovers the scales of a result of format version 1, which has them only in its history. Nothing else reads those
 * lines, whose wording is fixed by the releases that wrote them.
 */
public final class VersionOne {
    private static final Pattern LINE = Pattern.compile(
            "(?:speckless ([a-z-]+)|run\\(\"Speckless ([\\w -]+)\\.\\.\\.\",)(.*?) (?:#|//) Speckless (.*)");
    private static final Pattern GUESS = Pattern.compile("Assumed scale=(\\w+) \\((\\w+)\\)");
    private static final String REASON = "its history says so";

    private VersionOne() {}

    public static Description withScales(Description image) {
        Map<Integer, KnownScale> scales = new HashMap<>();
        for (String text : image.history) {
            Matcher line = LINE.matcher(text);
            if (line.matches()) {
                String command = (line.group(1) != null ? line.group(1) : line.group(2)).toLowerCase(Locale.ROOT);
                follow(command, line.group(3), line.group(4), image, scales);
            }
        }
        return scales.isEmpty() ? image : image.withScales(scales::get);
    }

    private static void follow(
            String command, String options, String notes, Description image, Map<Integer, KnownScale> scales) {
        if (command.equals("edges") || option(options, "result").matches("map|stripes|both")) {
            scales.clear();
            return;
        }
        KnownScale said = named(option(options, "to"));
        said = said != null ? said : named(option(options, "scale"));
        KnownScale guess = guessed(notes);
        for (int channel = 0; channel < image.axes.channels; channel++) {
            boolean filtered = isAmong(option(options, "bands"), channel, image.name(channel))
                    && !notes.matches(".*Left [^;]*band " + (channel + 1) + "\\b[^;]* unfiltered.*");
            if (filtered && said != null) {
                scales.put(channel, said);
            } else if (filtered && guess != null) {
                // Later guesses were made on smoothed pixels.
                scales.putIfAbsent(channel, guess);
            }
        }
    }

    /** In a shell line or a macro line; empty if it is not there. */
    private static String option(String options, String name) {
        Matcher value = Pattern.compile("(?:--" + name + " |[ \"]" + name + "=)(?:'([^']*)'|\\[([^\\]]*)\\]|([^ \"]*))")
                .matcher(options);
        return value.find()
                ? IntStream.rangeClosed(1, 3)
                        .mapToObj(value::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("")
                : "";
    }

    private static @Nullable KnownScale named(String word) {
        return word.matches("intensity|amplitude|db|log")
                ? KnownScale.declared(Words.toChoice(Scale.class, word), REASON)
                : null;
    }

    /** The notes do not say which channel a guess was for, so only a lone one counts. */
    private static @Nullable KnownScale guessed(String notes) {
        Set<String> found = new HashSet<>();
        String certainty = "";
        for (Matcher guess = GUESS.matcher(notes); guess.find(); ) {
            found.add(guess.group(1));
            certainty = guess.group(2);
        }
        KnownScale lone = found.size() == 1 && certainty.matches("sure|likely")
                ? named(found.iterator().next())
                : null;
        return lone == null
                ? null
                : KnownScale.guessed(lone.scale, Words.toChoice(KnownScale.Certainty.class, certainty), REASON);
    }

    private static boolean isAmong(String bands, int channel, String name) {
        return bands.matches("|auto|all")
                || Stream.of(bands.split(",", -1))
                        .map(word -> word.trim().toLowerCase(Locale.ROOT))
                        .anyMatch(word -> word.equals(Integer.toString(channel + 1))
                                || word.equalsIgnoreCase(name)
                                || new Name(name).words().contains(word));
    }
}
