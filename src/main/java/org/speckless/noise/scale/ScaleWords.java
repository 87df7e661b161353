package org.speckless.noise.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Scale;

/** Reads a scale from a unit, a band's name or a DICOM modality. */
public final class ScaleWords {
    private static final Pattern CONVERSION = Pattern.compile(
            "(?:speckless convert|run\\(\"Speckless Convert).*?(?:--to |\\bto=)(intensity|amplitude|db)\\b");

    private ScaleWords() {}

    /** The words, after the scale that the history last converted to, since a conversion keeps the bands' names. */
    public static List<String> after(List<String> history, List<String> words) {
        List<String> all = new ArrayList<>(words);
        for (String line : history) {
            Matcher conversion = CONVERSION.matcher(line);
            if (conversion.lookingAt()) {
                all.add(0, conversion.group(1));
            }
        }
        return all;
    }

    /** The words for a DICOM file's modality, if it has one. */
    public static String ofModality(@Nullable String code) {
        return code == null ? "" : "modality " + code.trim();
    }

    /** What the weightiest of the words names; null if none names a scale. */
    public static @Nullable Scale first(List<String> words) {
        return words.stream()
                .map(ScaleWords::in)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Null if the text names none. Sigma0_VV_db is in dB, and gamma0_amplitude an amplitude. */
    public static @Nullable Scale in(String text) {
        String lower = text.trim().toLowerCase(Locale.ROOT);
        List<String> words = Arrays.asList(lower.split("[^a-z0-9]+", -1));
        if (lower.matches("modality (us|ivus|opt|oct|ivoct)")) {
            return Scale.LOG;
        }
        if (hasAny(words, "db", "decibel", "decibels")) {
            return Scale.DB;
        }
        if (hasAny(words, "amplitude")) {
            return Scale.AMPLITUDE;
        }
        // Microscopes call any brightness an intensity, so that word counts only alone or beside a polarisation.
        boolean intensity = hasAny(words, "intensity") && (words.size() == 1 || hasAny(words, "vv", "vh", "hh", "hv"));
        return intensity || hasAny(words, "sigma0", "gamma0", "beta0") || lower.equals("power")
                ? Scale.INTENSITY
                : null;
    }

    private static boolean hasAny(List<String> words, String... wanted) {
        return !Collections.disjoint(words, Arrays.asList(wanted));
    }
}
