package org.speckless.io;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file says about one channel. */
public final class Band {
    public String name = "";
    public String unit = "";

    /** A stored number stands for factor × number + offset. */
    public double factor = 1;

    public double offset;

    /** The stored number that marks a missing pixel. */
    public @Nullable Double nodata;

    public boolean isAlpha;

    /** Such as a wavelength. Those outside GDAL's default domain have it before their names, with a tab. */
    public Map<String, String> items = new LinkedHashMap<>();

    public Band copy() {
        Band copy = new Band();
        copy.name = name;
        copy.unit = unit;
        copy.factor = factor;
        copy.offset = offset;
        copy.nodata = nodata;
        copy.isAlpha = isAlpha;
        copy.items.putAll(items);
        return copy;
    }

    public boolean isPacked() {
        return factor != 1 || offset != 0;
    }

    /** A factor of 0 or NaN is how several formats say that there is none. */
    public void pack(double newFactor, double newOffset) {
        boolean valid = newFactor != 0 && Double.isFinite(newFactor);
        factor = valid ? newFactor : 1;
        offset = valid && Double.isFinite(newOffset) ? newOffset : 0;
    }

    /** NaN without a nodata value, or with one that is missing anyway. Printing often rounds the extreme float. */
    public double mark() {
        if (nodata == null || !Double.isFinite(nodata)) {
            return Double.NaN;
        }
        return Math.abs(Math.abs(nodata) / Float.MAX_VALUE - 1) < 1e-5
                ? Math.copySign(Float.MAX_VALUE, nodata)
                : nodata;
    }
}
