package org.speckless.image.meta;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A band's scale, and how it is known. */
public final class KnownScale {
    /** Who said so, from the least trusted to the most. */
    public enum Source {
        GUESSED,
        /** By the file's units or names. */
        DECLARED,
        /** By the user, or by a conversion. */
        GIVEN
    }

    /** From the least to the most. */
    public enum Certainty {
        UNSURE,
        LIKELY,
        SURE
    }

    /** How far it has been held against the pixels. */
    public enum State {
        /** Not at all, and there are no levels to compare them with. */
        NAMED,
        /** Not yet; a run stored it with the levels of its result. */
        STORED,
        /** The pixels have those levels. */
        INTACT,
        /** They have others, as after a crop or another filter. */
        CHANGED,
        /** They have those levels on another scale, and this is that one. */
        CONVERTED,
        /** They cannot be on this scale. */
        CONTRADICTED,
        /** The present run has taken it. */
        SETTLED,
        /** The present run has taken it with nothing to judge by, and does not store it. */
        BLANK
    }

    public final Scale scale;
    public final Source source;
    public final Certainty certainty;
    public final State state;
    /** Completes "because", in a sentence for the user. */
    public final String reason;

    private final double[] levels;

    private KnownScale(Scale scale, Source source, Certainty certainty, State state, String reason, double[] levels) {
        this.scale = scale;
        this.source = source;
        this.certainty = certainty;
        this.state = state;
        this.reason = reason;
        this.levels = levels.clone();
    }

    public static KnownScale given(Scale scale) {
        return new KnownScale(scale, Source.GIVEN, Certainty.SURE, State.SETTLED, "", new double[0]);
    }

    public static KnownScale declared(Scale scale, String reason) {
        return new KnownScale(scale, Source.DECLARED, Certainty.SURE, State.NAMED, reason, new double[0]);
    }

    public static KnownScale guessed(Scale scale, Certainty certainty, String reason) {
        return new KnownScale(scale, Source.GUESSED, certainty, State.NAMED, reason, new double[0]);
    }

    public KnownScale in(State other) {
        return new KnownScale(scale, source, certainty, other, reason, levels);
    }

    /** No more than likely. */
    public KnownScale doubted(String why) {
        return new KnownScale(
                scale, source, certainty == Certainty.SURE ? Certainty.LIKELY : certainty, state, why, levels);
    }

    /** Some quantiles of the band's first plane, when the scale was stored. */
    public double[] levels() {
        return levels.clone();
    }

    public KnownScale storedWith(double[] others) {
        return new KnownScale(scale, source, certainty, State.STORED, reason, others);
    }

    public boolean isSettled() {
        return state == State.SETTLED || state == State.BLANK;
    }

    /** As format version 2 stores it: "db given sure -21.5,-14,-9.25". */
    public String text() {
        String words = (scale + " " + source + " " + certainty).toLowerCase(Locale.ROOT);
        String numbers = DoubleStream.of(levels)
                .mapToObj(level -> Float.toString((float) level))
                .collect(Collectors.joining(","));
        return state == State.NAMED ? words : words + " " + (numbers.isEmpty() ? "none" : numbers);
    }

    /** Null if the text is empty, damaged or from a newer Speckless. */
    public static @Nullable KnownScale parse(String text) {
        String[] words = text.trim().toUpperCase(Locale.ROOT).split("\\s+", 5);
        try {
            KnownScale named = new KnownScale(
                    Scale.valueOf(words[0]),
                    Source.valueOf(words[1]),
                    Certainty.valueOf(words[2]),
                    State.NAMED,
                    "it is stored with the image",
                    new double[0]);
            if (named.scale == Scale.AUTO || words.length == 3) {
                return named.scale == Scale.AUTO ? null : named;
            }
            return named.storedWith(
                    words[3].equals("NONE")
                            ? new double[0]
                            : Stream.of(words[3].split(",", 10))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray());
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return null;
        }
    }
}
