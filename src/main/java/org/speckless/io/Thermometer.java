package org.speckless.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.MissingPixels;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.meta.Description;

/**
 * From a FLIR camera's counts to degrees Celsius, by Planck's law with the camera's constants. It allows for emissivity
 * and reflection, but not for the air or a window.
 */
public final class Thermometer {
    public static final String COUNTS = "counts";
    public static final String CELSIUS = "\u00b0C";

    /** The items that hold the constants. The reflected temperature is in kelvin. */
    public static final List<String> ITEMS = Collections.unmodifiableList(Arrays.asList(
            "FLIR_Emissivity",
            "FLIR_ReflectedKelvin",
            "FLIR_PlanckR1",
            "FLIR_PlanckB",
            "FLIR_PlanckF",
            "FLIR_PlanckR2",
            "FLIR_PlanckO"));

    private static final double FREEZING = 273.15;

    private Thermometer() {}

    /** Null unless the image holds such counts. Those that no temperature gives become NaN. */
    public static @Nullable DoubleUnaryOperator of(Description image) {
        double[] given = ITEMS.stream()
                .mapToDouble(name -> Words.toNumber(image.items.getOrDefault(name, ""), Double.NaN))
                .toArray();
        double emissivity = given[0];
        double gain = given[2] / given[5];
        double b = given[3];
        double f = given[4];
        double offset = given[6];
        double reflected = (1 - emissivity) * (gain / (Math.exp(b / given[1]) - f) - offset);
        boolean isUsable =
                image.band(0).unit.equals(COUNTS) && emissivity > 0 && gain > 0 && Double.isFinite(reflected);
        return isUsable
                ? counts -> b / Math.log(gain / ((counts - reflected) / emissivity + offset) + f) - FREEZING
                : null;
    }

    /** As floats in degrees. */
    public static Raster applied(Raster raster, Object file) {
        DoubleUnaryOperator degrees = of(raster.description());
        if (degrees == null) {
            throw notCounts(file);
        }
        return new Raster(
                        MissingPixels.hidden(raster.values())
                                .map(plane -> plane.map(degrees))
                                .withType(SampleType.FLOAT)
                                .withNodata(Double.NaN),
                        SampleFormat.FLOAT32)
                .described(image -> image.bands.forEach(band -> {
                    band.forgetQuantity();
                    StoredItems.forget(band);
                    band.unit = CELSIUS;
                    band.nodata = null;
                }));
    }

    public static BadInputException notCounts(Object file) {
        return new BadInputException(file + " has no counts of a FLIR camera with its constants, so it cannot become "
                + Reading.CELSIUS + "; leave out calibrate.");
    }
}
