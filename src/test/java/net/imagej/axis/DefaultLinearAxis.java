package net.imagej.axis;

public record DefaultLinearAxis(AxisType type, String unit, double scale, double origin) implements CalibratedAxis {
    @Override
    public CalibratedAxis copy() {
        return new DefaultLinearAxis(type, unit, scale, origin);
    }
}
