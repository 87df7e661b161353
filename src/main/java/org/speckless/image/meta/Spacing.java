package org.speckless.image.meta;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The distances between pixels, slices and frames; NaN where the file gives none. */
public final class Spacing {
    public static final Spacing NONE = new Spacing(Double.NaN, Double.NaN, Double.NaN, "", Double.NaN);

    private static final String[] LENGTHS = {
        "pm=1e-12",
        "nm=1e-9",
        "[u\u00b5\u03bc]m|micro(n|met(er|re))s?=1e-6",
        "mm|millimet(er|re)s?=1e-3",
        "cm=1e-2",
        "m|met(er|re)s?=1",
        "km|kilomet(er|re)s?=1000",
        "feet|ft=0.3048",
        "yards=0.9144",
        "miles=1609.344",
        "nautical ?miles=1852"
    };

    public final double width;
    public final double height;
    public final double depth;
    public final String unit;
    public final double seconds;

    public Spacing(double width, double height, double depth, String unit, double seconds) {
        this.width = usable(width);
        this.height = usable(height);
        this.depth = usable(depth);
        this.unit = unit;
        this.seconds = usable(seconds);
    }

    private static double usable(double distance) {
        return Math.abs(distance) > 1e-30 && Math.abs(distance) < 1e30 ? Math.abs(distance) : Double.NaN;
    }

    /** In one of ImageJ's or OME's units of time. */
    public static double seconds(String unit) {
        if (unit.matches("ms(ec)?")) {
            return 1e-3;
        }
        return unit.matches("(u|\u00b5|\\\\u00B5)s(ec)?")
                ? 1e-6
                : unit.startsWith("min") ? 60 : unit.matches("h(r|ours?)?") ? 3600 : 1;
    }

    /** In a unit of length; NaN for one that is not known. */
    public static double metres(String unit) {
        return Stream.of(LENGTHS)
                .map(entry -> entry.split("=", 2))
                .filter(entry -> unit.matches(entry[0]))
                .mapToDouble(entry -> Double.parseDouble(entry[1]))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** NaN if the units differ and either is not known. */
    public static double converted(double length, String from, String to) {
        return from.equals(to) ? length : length * metres(from) / metres(to);
    }

    /** Whether their mean would misplace some of the slices or frames that these steps lie between. */
    public static boolean isUneven(double[] steps) {
        double mean = DoubleStream.of(steps).sum() / steps.length;
        return DoubleStream.of(steps).anyMatch(step -> Math.abs(step - mean) > 0.05 * mean);
    }

    /** Of the times between frames, with a note if they vary. */
    public static double meanInterval(double[] steps, Consumer<String> notes) {
        if (isUneven(steps)) {
            notes.accept("The time between frames varies, and the result has its mean.");
        }
        return DoubleStream.of(steps).sum() / steps.length;
    }

    public boolean hasPixelSize() {
        return width > 0 && height > 0 && !unit.isEmpty();
    }

    public boolean isKnown() {
        return hasPixelSize() || seconds > 0;
    }

    /** Width, height and depth, with 1 for what is not known. A unit that is not known is taken for the wanted one. */
    public double[] stepsIn(String other) {
        double factor = converted(1, unit, other) > 0 ? converted(1, unit, other) : 1;
        return DoubleStream.of(width, height, depth)
                .map(step -> step > 0 ? factor * step : 1)
                .toArray();
    }

    public Spacing withDepth(double other) {
        return new Spacing(width, height, other, unit, seconds);
    }
}
