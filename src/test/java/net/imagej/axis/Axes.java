package net.imagej.axis;

public final class Axes {
    private Axes() {}

    public static AxisType get(String label) {
        return () -> label;
    }
}
