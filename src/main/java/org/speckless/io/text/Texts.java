package org.speckless.io.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.io.source.Bytes;

/** Decodes text, and reads its numbers. */
public final class Texts {
    public static final int LONGEST = 32 << 20;

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,400}\\.?\\d{0,400}|\\.\\d{1,400})(e[-+]?\\d{1,4})?");

    private Texts() {}

    public static String of(Bytes file) {
        return file.length() == 0 ? "" : decode(file.read(0, file.limited(file.length(), LONGEST, "bytes of text")));
    }

    /** The start of a file, given with one character for each byte, as lower-case text without leading space. */
    public static String opening(String head) {
        return decode(head.getBytes(StandardCharsets.ISO_8859_1)).trim().toLowerCase(Locale.ROOT);
    }

    /** Without a byte-order mark, and with plain line ends and spaces. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        if (text.indexOf('\uFFFD') >= 0 && charsetOf(bytes).equals(StandardCharsets.UTF_8)) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        return text.replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ')
                .replace("\u001A", "");
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == (byte) 0xFF || bytes[1] == 0) {
            return bytes[0] == 0
                    ? Charset.forName("UTF-32BE")
                    : bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return bytes[0] == (byte) 0xFE || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Takes a decimal comma, and every spelling of NaN and infinity. Null if it is no number. */
    public static @Nullable Double toNumber(String text) {
        String word = text.trim().toLowerCase(Locale.ROOT).replace(',', '.').replace('\u2212', '-');
        if (NUMBER.matcher(word.replace('d', 'e')).matches()) {
            return Double.valueOf(word.replace('d', 'e'));
        }
        if (word.matches("[-+]?(inf|infinity|1\\.#inf0*)")) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return word.matches("[-+]?(nan(\\(\\w*\\))?|1\\.#(ind|qnan|snan)0*)") ? Double.valueOf(Double.NaN) : null;
    }

    /** The file and what the number stands for are named if it is none. */
    public static double number(String text, String what, Bytes file) {
        Double number = toNumber(text);
        if (number == null) {
            throw file.problem("gives " + Words.quoted(text.trim()) + " for " + what
                    + ", which is not a number; correct it, with a decimal point and no separator of thousands.");
        }
        return number;
    }

    /** Numbers with spaces between them. */
    public static double[] spaced(String text, String what, Bytes file) {
        java.util.StringTokenizer words = new java.util.StringTokenizer(text);
        double[] numbers = new double[words.countTokens()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = quickly(words.nextToken(), what, file);
        }
        return numbers;
    }

    /** A product's tables have a hundred thousand plain numbers, for which the patterns are too slow. */
    private static double quickly(String word, String what, Bytes file) {
        try {
            boolean isPlain =
                    word.length() < 40 && Character.isDigit(word.charAt(word.length() - 1)) && word.indexOf('x') < 0;
            return isPlain ? Double.parseDouble(word) : number(word, what, file);
        } catch (NumberFormatException e) {
            return number(word, what, file);
        }
    }

    /** That many numbers with commas between them, among which a decimal comma shows as one too many. */
    public static double[] listed(String text, int count, String what, Bytes file) {
        String[] words = text.split(",", -1);
        if (words.length != count) {
            throw file.problem("gives " + words.length + " numbers for " + what + " instead of " + count
                    + "; correct it, with a point in place of any decimal comma.");
        }
        return Stream.of(words).mapToDouble(word -> number(word, what, file)).toArray();
    }
}
