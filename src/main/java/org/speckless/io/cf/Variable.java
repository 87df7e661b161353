package org.speckless.io.cf;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Raster;

/** An array in a netCDF or HDF5 file, with its attributes. */
public interface Variable {
    String name();

    /** The slowest first. */
    int[] sizes();

    /** The name of one of its axes; empty if the file gives none. */
    String dimension(int axis);

    /** Another array in its group. */
    @Nullable
    Variable neighbour(String name);

    Set<String> attributes();

    /** Empty if that attribute is absent, or no text. */
    String text(String attribute);

    /** Empty if that attribute is absent, or text. */
    double[] numbers(String attribute);

    boolean holdsFloats(String attribute);

    /** All of a small array; empty if it was never written. */
    double[] values();

    /** Whether netCDF has put its default where nothing was written. */
    boolean fillsWith(double mark);

    /** The letters name its axes, the slowest first, as Volume takes them. */
    Raster read(String letters);

    default double number(String attribute, double otherwise) {
        double[] values = numbers(attribute);
        return values.length == 0 ? otherwise : values[0];
    }

    /** Classic netCDF has only signed integers. */
    default boolean isMarkedUnsigned() {
        return text("_Unsigned").equalsIgnoreCase("true");
    }
}
