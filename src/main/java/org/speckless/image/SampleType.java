package org.speckless.image;

import java.util.stream.DoubleStream;
import org.speckless.image.rows.Rows;

/** How an image stores its values, and so what happens to a result that is stored the same way. */
public final class SampleType {
    public static final SampleType FLOAT = new SampleType(Kind.FLOAT, 0, 0, Curve.IDENTITY, Curve.IDENTITY);
    /** Read as intensity, the squared modulus. */
    public static final SampleType COMPLEX = new SampleType(Kind.COMPLEX, 0, 0, Curve.IDENTITY, Curve.IDENTITY);
    /** Floats that measure something other than the image's own quantity. */
    public static final SampleType DERIVED = new SampleType(Kind.DERIVED, 0, 0, Curve.IDENTITY, Curve.IDENTITY);

    private enum Kind {
        INTEGER,
        FLOAT,
        COMPLEX,
        DERIVED
    }

    private final Kind kind;
    private final double min;
    private final double max;
    private final Curve calibration;
    private final Curve units;

    private SampleType(Kind kind, double min, double max, Curve calibration, Curve units) {
        this.kind = kind;
        this.min = min;
        this.max = max;
        this.calibration = calibration;
        this.units = units;
    }

    /** A GeoTIFF's scale and offset: planes keep the stored numbers, and only filters that care about scale apply them. */
    public SampleType withUnits(double gain, double offset) {
        return new SampleType(kind, min, max, calibration, Curve.line(gain, offset));
    }

    public boolean hasUnits() {
        return !units.isIdentity();
    }

    public double inUnits(double stored) {
        return units.apply(stored);
    }

    public Plane inUnits(Plane plane) {
        return hasUnits() ? plane.map(units::apply) : plane;
    }

    public Plane fromUnits(Plane plane) {
        return hasUnits() ? plane.map(units::invert) : plane;
    }

    public static SampleType integer(double min, double max) {
        return new SampleType(Kind.INTEGER, min, max, Curve.IDENTITY, Curve.IDENTITY);
    }

    /** Integers that stand for gain × stored + offset, which is also how ImageJ holds signed 16-bit data. */
    public SampleType calibrated(double gain, double offset) {
        return new SampleType(kind, min, max, calibration.then(gain, offset), units);
    }

    /** Integers from 0 that stand for a table's entries, as under one of ImageJ's calibration curves. */
    public SampleType calibrated(float[] table) {
        return new SampleType(kind, min, max, Curve.table(table), units);
    }

    /** Whether a stored number means the same in both. */
    public boolean storesLike(SampleType other) {
        return kind == other.kind
                && min == other.min
                && max == other.max
                && DoubleStream.of(0, 1, max).allMatch(stored -> value(stored) == other.value(stored));
    }

    public boolean isInteger() {
        return kind == Kind.INTEGER;
    }

    /** Whether the values are the grey levels 0 to 255. */
    public boolean isByte() {
        return isInteger() && min == 0 && max == 255 && !isCalibrated() && !hasUnits();
    }

    public boolean isComplex() {
        return kind == Kind.COMPLEX;
    }

    /** Whether a result of this type may go back into the original's kind of pixels. */
    public boolean canStoreResults() {
        return kind == Kind.INTEGER || kind == Kind.FLOAT;
    }

    public boolean isCalibrated() {
        return !calibration.isIdentity();
    }

    /** Turns stored numbers into the values they stand for. */
    public void toValues(Tile tile) {
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < tile.width(); x++) {
                row[x] = value(row[x]);
            }
        }
    }

    /** The value that a stored number stands for. */
    public float value(double stored) {
        // An extreme float is a mark, and must stay one.
        return Math.abs(stored) == Float.MAX_VALUE ? (float) stored : Rows.toFloat(calibration.apply(stored));
    }

    /** The number to store for a value: integers are rounded and clamped, but never onto nodata. */
    public double stored(float value, double nodata) {
        float mark = Rows.toFloat(nodata);
        double exact = value == mark ? nodata : value;
        if (!isInteger()) {
            return exact;
        }
        double unrounded = calibration.invert(exact);
        double rounded = Math.max(min, Math.min(max, Math.floor(unrounded + 0.5)));
        if (value == mark || value(rounded) != mark) {
            return rounded;
        }
        boolean up = rounded == min || (rounded < max && unrounded > rounded);
        return up ? rounded + 1 : rounded - 1;
    }
}
