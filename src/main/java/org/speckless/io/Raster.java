package org.speckless.io;

import java.util.ArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;

/** A file's planes with their meaning: what every reader gives and every writer takes. */
public final class Raster {
    /** The numbers as the file holds them, but for ImageJ's calibration, which their type undoes. */
    public final Hyperstack stored;

    public final Meaning meaning;

    /** For a plane's index, a plane that is 0 wherever that one is missing, or null. */
    public final @Nullable IntFunction<@Nullable Plane> masks;

    public Raster(Hyperstack stored, Meaning meaning) {
        this(stored, meaning, null);
    }

    public Raster(Hyperstack stored, Meaning meaning, @Nullable IntFunction<@Nullable Plane> masks) {
        this.stored = stored;
        this.meaning = meaning;
        this.masks = masks;
    }

    /** Floats of which nothing more is known. */
    public static Raster of(Hyperstack image) {
        return new Raster(image, new Meaning(SampleFormat.FLOAT32, image.axes().channels));
    }

    public Raster withMeaning(Meaning other) {
        return new Raster(stored, other, masks);
    }

    /** With a further mask. */
    public Raster masked(IntFunction<@Nullable Plane> more) {
        return new Raster(stored, meaning, index -> {
            Plane first = mask(index);
            Plane second = more.apply(index);
            return first == null ? second : second == null ? first : first.zip(second, Math::min);
        });
    }

    /** With the pixels missing that a picture's alpha band makes wholly transparent. */
    public Raster maskedByAlpha() {
        int bands = meaning.bandsInPicture;
        int alpha = IntStream.range(1, bands)
                .filter(band -> meaning.band(band).isAlpha)
                .findFirst()
                .orElse(0);
        return alpha == 0
                ? this
                : masked(index -> index % bands == alpha ? null : stored.plane(index - index % bands + alpha));
    }

    public @Nullable Plane mask(int index) {
        return masks == null ? null : masks.apply(index);
    }

    /**
     * The planes for a filter. They keep the stored numbers and the nodata mark where all share them. Otherwise they
     * hold the values themselves, or NaN; so does a masked pixel.
     */
    public Hyperstack image() {
        return image(
                meaning.isPacked() && (!meaning.sharesPacking() || stored.type().isComplex()));
    }

    /** The planes with every factor and offset applied. */
    public Hyperstack values() {
        return image(meaning.isPacked());
    }

    private Hyperstack image(boolean unpacks) {
        boolean keepsMark = meaning.sharesNodata() && !unpacks;
        SampleType type = stored.type();
        Band first = meaning.band(0);
        return stored.withPlanes(stored.axes(), index -> {
                    Band band = meaning.band(index);
                    Plane plane = hidden(index, keepsMark ? Float.NaN : type.value(band.mark()));
                    double factor = type.isComplex() ? band.factor * band.factor : band.factor;
                    return unpacks ? plane.then(SampleType.FLOAT.calibrated(factor, band.offset)::toValues) : plane;
                })
                .withType(
                        unpacks
                                ? (type.isComplex() ? type : SampleType.FLOAT)
                                : type.withUnits(first.factor, first.offset))
                .withNodata(keepsMark ? (type.isCalibrated() ? type.value(first.mark()) : first.mark()) : Double.NaN)
                .withWords(meaning::name, meaning::words);
    }

    private Plane hidden(int index, float mark) {
        Plane plane = stored.plane(index);
        Plane mask = mask(index);
        if (mask != null) {
            plane = plane.zipRows(mask, (row, valid, n) -> {
                for (int x = 0; x < n; x++) {
                    row[x] = valid[x] == 0 ? Float.NaN : row[x];
                }
            });
        }
        return Float.isNaN(mark) ? plane : plane.map(value -> value == mark ? Double.NaN : value);
    }

    /** For formats whose users expect the values, and would not look for a factor in a TIFF's tags. */
    public Raster unpacked() {
        if (!meaning.isPacked()) {
            return this;
        }
        Meaning plain = meaning.copy();
        plain.format = stored.type().isComplex() ? meaning.format : SampleFormat.FLOAT32;
        plain.bands = new ArrayList<>(plain.bands.subList(0, stored.axes().channels));
        for (Band band : plain.bands) {
            band.pack(1, 0);
            band.nodata = band.nodata == null && masks == null ? null : Double.valueOf(Double.NaN);
        }
        return new Raster(values(), plain);
    }

    /** Its integers with a whole number added, which gives integers of another format. */
    public Raster shifted(float shift, SampleFormat format) {
        Meaning moved = meaning.copy();
        moved.format = format;
        for (Band band : moved.bands) {
            band.pack(1, 0);
            band.nodata = band.nodata == null ? null : Double.valueOf(band.nodata + shift);
        }
        return new Raster(stored.map(plane -> plane.plus(shift)).withType(format.type()), moved, masks);
    }
}
