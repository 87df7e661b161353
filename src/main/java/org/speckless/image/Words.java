package org.speckless.image;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** How values are written for users: the same in every locale. */
public final class Words {
    private Words() {}

    /** Every digit needed to read the same number back. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static String exact(double[] values, String separator) {
        return DoubleStream.of(values).mapToObj(Words::exact).collect(Collectors.joining(separator));
    }

    /** Four significant digits. */
    public static String rounded(double value) {
        return exact(Double.isFinite(value) ? new BigDecimal(value, new MathContext(4)).doubleValue() : value);
    }

    /** A finite number, or the fallback. */
    public static double toNumber(String text, double otherwise) {
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? value : otherwise;
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    /** Text that a spreadsheet will not take for a formula. */
    public static String inert(String text) {
        return (text.matches("(?s)\\s*[=+@-].*") ? "'" : "") + text.replaceAll("\\p{Cntrl}", " ");
    }

    /** A file's own text, short and on one line, for a message. */
    public static String quoted(String text) {
        return '"'
                + (text.length() > 80 ? text.substring(0, 80) + "..." : text).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?")
                + '"';
    }

    /** Text that a shell takes as one word. */
    public static String forShell(String word) {
        return word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** THREE_RANK is written three-rank. */
    public static String of(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E toChoice(Class<E> choices, String word) {
        return Enum.valueOf(choices, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** "a, b or c". */
    public static String anyOf(List<String> words) {
        int last = words.size() - 1;
        return last == 0 ? words.get(0) : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
    }
}
