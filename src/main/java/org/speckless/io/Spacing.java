package org.speckless.io;

/** The distances between pixels, slices and frames; NaN where the file gives none. */
public final class Spacing {
    public static final Spacing NONE = new Spacing(Double.NaN, Double.NaN, Double.NaN, "", Double.NaN);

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

    public boolean hasPixelSize() {
        return width > 0 && height > 0 && !unit.isEmpty();
    }

    public boolean isKnown() {
        return hasPixelSize() || seconds > 0;
    }

    public Spacing withDepth(double other) {
        return new Spacing(width, height, other, unit, seconds);
    }
}
