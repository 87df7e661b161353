package org.speckless.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;

/** The user's options on what to take from a file. */
public final class Reading {
    public static final String DATASET = "dataset";
    public static final String CALIBRATE = "calibrate";
    public static final String COMPLEX = "complex";
    public static final String SUBTRACT_NOISE = "subtract-noise";
    public static final String DEBURST = "deburst";

    /** The calibration of a thermal camera's counts. */
    public static final String CELSIUS = "celsius";

    public static final List<String> CALIBRATIONS =
            Collections.unmodifiableList(Arrays.asList("none", "sigma0", "beta0", "gamma0"));
    public static final Reading USUAL = new Reading(Collections.emptyMap());

    /** Empty if none was named. */
    public final String dataset;

    /** Empty for none. */
    public final String calibration;

    /** Whether bands without such names are real and imaginary parts in turn. */
    public final boolean pairs;

    public final boolean subtractsNoise;
    public final boolean joinsBursts;

    /** What complex channels are to become; null for intensities. */
    public final @Nullable MatrixKind matrix;

    /** Passes over other options. */
    public Reading(Map<String, String> options) {
        String named = options.getOrDefault(DATASET, "").trim();
        dataset = named.equals("auto") ? "" : named;
        String word = options.getOrDefault(CALIBRATE, "none").toLowerCase(Locale.ROOT);
        if (!CALIBRATIONS.contains(word) && !word.equals(CELSIUS)) {
            throw new BadInputException(CALIBRATE + " must be " + String.join(", ", CALIBRATIONS) + " or " + CELSIUS
                    + ", not " + word + ".");
        }
        calibration = word.equals("none") ? "" : word;
        pairs = flag(options, COMPLEX);
        subtractsNoise = flag(options, SUBTRACT_NOISE);
        joinsBursts = flag(options, DEBURST);
        String kind = options.getOrDefault(MatrixLayout.OPTION, "auto").trim().toLowerCase(Locale.ROOT);
        if (!kind.matches("auto|none|c2|c3|t3")) {
            throw new BadInputException(MatrixLayout.OPTION + " must be auto, none, c2, c3 or t3, not " + kind + ".");
        }
        matrix = kind.matches("auto|none") ? null : Words.toChoice(MatrixKind.class, kind);
    }

    private static boolean flag(Map<String, String> options, String name) {
        String word = options.getOrDefault(name, "false");
        if (!word.matches("(?i)true|false|1|0")) {
            throw new BadInputException(name + " must be true or false, not " + word + ".");
        }
        return word.matches("(?i)true|1");
    }

    /** For a file that is no Sentinel-1 product. */
    public void checkNeedsNoProduct(Object file) {
        String option = CALIBRATIONS.contains(calibration)
                ? CALIBRATE
                : subtractsNoise ? SUBTRACT_NOISE : joinsBursts ? DEBURST : "";
        if (!option.isEmpty()) {
            throw new BadInputException(file + " is no Sentinel-1 product, so it has no tables to "
                    + option.replace('-', ' ') + " by; name the SAFE folder or its zip, or leave out " + option + ".");
        }
    }
}
