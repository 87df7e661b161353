package org.speckless.command.spi;

import org.jspecify.annotations.Nullable;

/**
 * Reads options that the Command may choose itself. They are declared as text, since SciJava gives any number that is
 * left unset its minimum or 0, and its dialog could not show "auto". It turns a caller's number into text.
 */
public final class Auto {
    private Auto() {}

    /** The text must have been checked. */
    public static @Nullable Double number(String text) {
        return text.equals(Option.AUTO) ? null : Double.valueOf(text);
    }

    public static @Nullable Integer whole(String text) {
        return text.equals(Option.AUTO) ? null : Integer.valueOf(text);
    }

    public static @Nullable Boolean flag(String text) {
        return text.equals(Option.AUTO) ? null : Boolean.valueOf(text);
    }
}
