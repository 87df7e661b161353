package org.speckless.io.tiff;

import ij.measure.Calibration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** The key=value lines in which ImageJ records a hyperstack's axes, units and calibration. */
final class ImageJDescription {
    private static final String NO_UNIT = "Gray Value";

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Any other description gives no values. */
    ImageJDescription(String description) {
        for (String line : description.startsWith("ImageJ=") ? description.split("\n", 1000) : new String[0]) {
            int sign = line.indexOf('=');
            if (sign > 0) {
                values.put(line.substring(0, sign), line.substring(sign + 1));
            }
        }
    }

    boolean isPresent() {
        return !values.isEmpty();
    }

    boolean saysIndexed() {
        return values.containsKey("8bitcolor");
    }

    String valueUnit() {
        return unescaped(values.getOrDefault("vunit", "").replace(NO_UNIT, ""));
    }

    int pictures() {
        return count("images");
    }

    /** The arrangement of the pages; they are slices unless the description accounts for them all. */
    Axes axes(int pages) {
        Axes axes = new Axes(count("channels"), count("slices"), count("frames"));
        return (double) axes.channels * axes.slices * axes.frames == pages ? axes : new Axes(1, pages, 1);
    }

    /** The tags give pixels per unit. */
    Spacing spacing(double across, double down) {
        return new Spacing(
                1 / across,
                1 / down,
                number("spacing", Double.NaN),
                unescaped(values.getOrDefault("unit", "")),
                number("finterval", Double.NaN) * Spacing.seconds(values.getOrDefault("tunit", "")));
    }

    /** Applies the calibration, whose straight line is also how ImageJ saves signed 16-bit data. */
    SampleType calibrate(SampleFormat format, Opening opening) {
        int function = (int) number("cf", -1);
        if (function < 0 || (format != SampleFormat.UINT8 && format != SampleFormat.UINT16)) {
            return format.type();
        }
        boolean clips = "true".equals(values.get("zeroclip"));
        if (function == Calibration.STRAIGHT_LINE && !clips) {
            return number("c1", 0) == 0 ? format.type() : format.type().calibrated(number("c1", 1), number("c0", 0));
        }
        if (function > Calibration.EXP_RECOVERY && function != Calibration.UNCALIBRATED_OD) {
            opening.note(
                    "The file names an ImageJ calibration that it does not hold, so the stored numbers were read.");
            return format.type();
        }
        double[] coefficients =
                IntStream.range(0, 12).mapToDouble(i -> number("c" + i, 0)).toArray();
        float[] table = new float[1 << (8 * format.bytes)];
        for (int i = 0; i < table.length; i++) {
            double value = function == Calibration.UNCALIBRATED_OD
                    ? Math.log10(255 / Math.max(0.5, i))
                    : ij.measure.CurveFitter.f(function, coefficients, i);
            table[i] = (float) (clips ? Math.max(0, value) : value);
        }
        return format.type().calibrated(table);
    }

    /** This description for another file; a calibration function describes stored integers only. */
    String rewritten(Raster raster, Layout layout) {
        Description description = raster.description();
        Axes axes = raster.stored.axes();
        Axes images = new Axes(axes.channels / layout.bands, axes.slices, axes.frames);
        Map<String, String> lines = new LinkedHashMap<>();
        putCount(lines, "images", images.planes());
        putCount(lines, "channels", images.channels);
        putCount(lines, "slices", images.slices);
        putCount(lines, "frames", images.frames);
        if (images.planes() > images.slices) {
            lines.put("hyperstack", "true");
        }
        if (images.channels > 1 && (description.colour == Description.Colour.RGB || !values.containsKey("mode"))) {
            lines.put("mode", description.colour == Description.Colour.RGB ? "composite" : "grayscale");
        }
        putSpacing(lines, description.spacing);
        boolean calibrated = raster.stored.type().isInteger() && values.containsKey("cf");
        String unit = sharedUnit(description);
        if (!unit.isEmpty() || calibrated) {
            lines.put("vunit", unit.isEmpty() ? NO_UNIT : escaped(unit));
        }
        values.forEach((key, value) -> {
            boolean stale =
                    key.matches("ImageJ|images|channels|slices|frames|unit|spacing|finterval|tunit|vunit|8bitcolor")
                            || (!calibrated && key.matches("cf|c\\d+|zeroclip"))
                            || (!raster.stored.type().canStoreResults() && key.matches("min|max"));
            if (!stale) {
                lines.putIfAbsent(key, value);
            }
        });
        StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
        lines.forEach((key, value) -> text.append(key).append('=').append(value).append('\n'));
        return text.toString();
    }

    /** ImageJ has one unit for all channels. */
    private static String sharedUnit(Description image) {
        String first = image.band(0).unit;
        return image.bands.stream().allMatch(band -> band.unit.equals(first)) ? first : "";
    }

    private void putSpacing(Map<String, String> lines, Spacing spacing) {
        if (!spacing.unit.isEmpty()) {
            lines.put("unit", escaped(spacing.unit));
        }
        if (spacing.depth > 0) {
            lines.put("spacing", Double.toString(spacing.depth));
        }
        if (spacing.seconds > 0) {
            String unit = values.getOrDefault("tunit", "sec");
            boolean same = spacing.seconds == spacing(1, 1).seconds;
            lines.put("finterval", same ? values.getOrDefault("finterval", "") : Double.toString(spacing.seconds));
            lines.put("tunit", same ? unit : "sec");
        }
    }

    /** ImageJ reads the lines as Java properties. */
    private static String escaped(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c > '~' || c == '\\'
                        ? String.format(Locale.ROOT, "\\u%04X", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining());
    }

    private static String unescaped(String text) {
        StringBuilder plain = new StringBuilder();
        int end = 0;
        for (Matcher code = Pattern.compile("\\\\u(\\p{XDigit}{4})").matcher(text); code.find(); end = code.end()) {
            plain.append(text, end, code.start()).append((char) Integer.parseInt(code.group(1), 16));
        }
        return plain.append(text, end, text.length()).toString();
    }

    private static void putCount(Map<String, String> lines, String key, int count) {
        if (count > 1) {
            lines.put(key, Integer.toString(count));
        }
    }

    private int count(String key) {
        return (int) Math.max(1, number(key, 1));
    }

    private double number(String key, double otherwise) {
        return Words.toNumber(values.getOrDefault(key, ""), otherwise);
    }
}
