package org.speckless.io.matrix;

import java.util.function.Function;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.Raster;

/** The complex channels of a file, which is read once for their powers and twice more for their phases. */
public final class ComplexImage {
    final Raster powers;
    private final Hyperstack reals;
    private final Hyperstack imaginaries;

    public ComplexImage(Raster powers, Function<Opening, Raster> read, Opening opening) {
        this.powers = powers;
        reals = read.apply(new Opening(opening, ComplexPart.REAL)).stored;
        imaginaries = read.apply(new Opening(opening, ComplexPart.IMAGINARY)).stored;
    }

    /** A plane's real or imaginary part, on the scale of its calibrated power. */
    public Plane part(int index, ComplexPart part) {
        Hyperstack values = MissingPixels.hidden(powers.values());
        return values.plane(index).zip(reals.plane(index), imaginaries.plane(index), (power, a, b) -> {
            // A part of 0 is NaN where that is the mark for missing pixels.
            double real = Double.isNaN(a) ? 0 : a;
            double imaginary = Double.isNaN(b) ? 0 : b;
            return power == 0
                    ? 0
                    : Math.sqrt(power / (real * real + imaginary * imaginary))
                            * (part == ComplexPart.REAL ? real : imaginary);
        });
    }
}
