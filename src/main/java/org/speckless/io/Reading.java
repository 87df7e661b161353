package org.speckless.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** The user's options on what to take from a file. */
public final class Reading {
    public static final String DATASET = "dataset";
    public static final String CALIBRATE = "calibrate";
    public static final String COMPLEX = "complex";
    public static final List<String> CALIBRATIONS =
            Collections.unmodifiableList(Arrays.asList("none", "sigma0", "beta0", "gamma0"));
    public static final Reading USUAL = new Reading(Collections.emptyMap());

    /** Empty if none was named. */
    public final String dataset;

    /** Empty for none. */
    public final String calibration;

    /** Whether bands without such names are real and imaginary parts in turn. */
    public final boolean pairs;

    /** Passes over other options. */
    public Reading(Map<String, String> options) {
        String named = options.getOrDefault(DATASET, "").trim();
        dataset = named.equals("auto") ? "" : named;
        String word = options.getOrDefault(CALIBRATE, "none").toLowerCase(Locale.ROOT);
        if (!CALIBRATIONS.contains(word)) {
            throw new BadInputException(CALIBRATE + " must be " + Words.anyOf(CALIBRATIONS) + ", not " + word + ".");
        }
        calibration = word.equals("none") ? "" : word;
        pairs = "true".equals(options.get(COMPLEX));
    }
}
