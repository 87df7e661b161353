package org.speckless.io.text;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.speckless.image.Words;
import org.speckless.io.source.Bytes;

/** A header's values by key. Letter case and the amount of space in a key make no difference. */
public final class Header {
    public final Bytes file;
    private final Map<String, String> values = new LinkedHashMap<>();

    public Header(Bytes file) {
        this.file = file;
    }

    public void put(String key, String value) {
        values.put(plain(key), value.trim());
    }

    private static String plain(String key) {
        return key.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public boolean has(String key) {
        return !text(key).isEmpty();
    }

    /** Empty if it is absent. */
    public String text(String key) {
        return values.getOrDefault(plain(key), "");
    }

    /** In lower case, with single spaces. */
    public String word(String key) {
        return text(key).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    public double number(String key, double otherwise) {
        return has(key) ? Texts.number(text(key), key, file) : otherwise;
    }

    public long whole(String key) {
        if (!has(key)) {
            throw file.damaged("it does not give its " + key);
        }
        return whole(key, 0);
    }

    public long whole(String key, long otherwise) {
        double number = number(key, (double) otherwise);
        // 1,000 or 1.000 may be a thousand.
        if (number != Math.rint(number) || text(key).matches("\\d{1,3}[.,]\\d{3}")) {
            throw file.problem("gives " + Words.quoted(text(key)) + " for " + key
                    + "; correct it to a whole number, with no separator of thousands.");
        }
        return (long) number;
    }

    /** With spaces between them. */
    public double[] numbers(String key) {
        return Texts.spaced(text(key), key, file);
    }
}
