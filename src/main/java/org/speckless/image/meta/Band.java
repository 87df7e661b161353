package org.speckless.image.meta;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of one channel. */
public final class Band {
    /** The noise that has been subtracted from a band. The package above says how much, pixel by pixel. */
    public interface Subtracted {}

    /** Its place among the source's channels, from 1, which it keeps when some are picked. */
    public final int number;

    public final String name;
    public final String unit;
    public final Role role;
    /** Such as VV; empty if it has none. */
    public final String polarisation;

    public final @Nullable KnownScale scale;

    public final @Nullable Subtracted subtracted;

    /** A stored number stands for factor × number + offset. */
    public final double factor;

    public final double offset;
    /** The stored number that marks a missing pixel. */
    public final @Nullable Double nodata;
    /** Such as a wavelength. Those outside GDAL's default domain have it before their names, with a tab. */
    public final Map<String, String> items;

    private Band(Builder band) {
        number = band.number;
        name = band.name;
        unit = band.unit;
        role = band.role;
        polarisation = band.polarisation;
        scale = band.scale;
        subtracted = band.subtracted;
        factor = band.factor;
        offset = band.offset;
        nodata = band.nodata;
        items = Collections.unmodifiableMap(new LinkedHashMap<>(band.items));
    }

    public Builder toBuilder() {
        Builder band = new Builder();
        band.number = number;
        band.name = name;
        band.unit = unit;
        band.role = role;
        band.polarisation = polarisation;
        band.scale = scale;
        band.subtracted = subtracted;
        band.factor = factor;
        band.offset = offset;
        band.nodata = nodata;
        band.items.putAll(items);
        return band;
    }

    public boolean isPacked() {
        return factor != 1 || offset != 0;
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

    /** A band while it is being described. */
    public static final class Builder {
        public int number;
        public String name = "";
        public String unit = "";
        public Role role = Role.MEASUREMENT;
        public String polarisation = "";
        public @Nullable KnownScale scale;
        public @Nullable Subtracted subtracted;
        public double factor = 1;
        public double offset;
        public @Nullable Double nodata;
        public final Map<String, String> items = new LinkedHashMap<>();

        /** A factor of 0 or NaN is how several formats say that there is none. */
        public void pack(double newFactor, double newOffset) {
            boolean valid = newFactor != 0 && Double.isFinite(newFactor);
            factor = valid ? newFactor : 1;
            offset = valid && Double.isFinite(newOffset) ? newOffset : 0;
        }

        /** For values that no longer measure what they did. */
        public void forgetQuantity() {
            unit = "";
            scale = null;
            subtracted = null;
            pack(1, 0);
            items.keySet().removeIf(Items::isUnit);
        }

        public Band build() {
            return new Band(this);
        }
    }
}
