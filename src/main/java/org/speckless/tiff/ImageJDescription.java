package org.speckless.tiff;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speckless.image.Axes;
import org.speckless.image.SampleType;
import org.speckless.image.Words;

/** The key=value lines in which ImageJ records a hyperstack's axes, units and calibration. */
final class ImageJDescription {
    private static final String STRAIGHT_LINE = "0";

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Any other description gives no values. */
    ImageJDescription(String description) {
        Matcher line = Pattern.compile("^([^=\\n]+)=(.*)$", Pattern.MULTILINE).matcher(description);
        while (description.startsWith("ImageJ=") && line.find()) {
            values.put(line.group(1), line.group(2));
        }
    }

    boolean isPresent() {
        return !values.isEmpty();
    }

    String unit() {
        return values.getOrDefault("unit", "").replace("\\u00B5", "\u00b5");
    }

    String valueUnit() {
        return values.getOrDefault("vunit", "");
    }

    int images() {
        return count("images");
    }

    /** The arrangement of the pages; they are slices unless the description accounts for them all. */
    Axes axes(int pages) {
        Axes axes = new Axes(count("channels"), count("slices"), count("frames"));
        return (double) axes.channels * axes.slices * axes.frames == pages ? axes : new Axes(1, pages, 1);
    }

    /** Applies a straight-line calibration, which is also how ImageJ saves signed 16-bit data. */
    SampleType calibrate(SampleType type) {
        boolean isLine = type.isInteger() && STRAIGHT_LINE.equals(values.get("cf")) && number("c1", 0) != 0;
        return isLine ? type.calibrated(number("c1", 1), number("c0", 0)) : type;
    }

    /** This description for pages arranged anew; a calibration function describes stored integers only. */
    String rewritten(Axes pages, boolean keepsIntegers, boolean composite, boolean sameQuantity) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("ImageJ", values.getOrDefault("ImageJ", "1.54p"));
        putCount(lines, "images", pages.planes());
        putCount(lines, "channels", pages.channels);
        putCount(lines, "slices", pages.slices);
        putCount(lines, "frames", pages.frames);
        if (pages.planes() > Math.max(pages.slices, 1)) {
            lines.put("hyperstack", "true");
        }
        if (composite) {
            lines.put("mode", "composite");
        }
        boolean rangeIsStale = !sameQuantity || (!keepsIntegers && STRAIGHT_LINE.equals(values.get("cf")));
        values.forEach((key, value) -> {
            boolean stale = key.matches("images|channels|slices|frames")
                    || (!keepsIntegers && key.matches("cf|c\\d|zeroclip"))
                    || (rangeIsStale && key.matches("min|max"));
            if (!stale) {
                lines.putIfAbsent(key, value);
            }
        });
        StringBuilder text = new StringBuilder();
        lines.forEach((key, value) -> text.append(key).append('=').append(value).append('\n'));
        return text.toString();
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
