package org.speckless.io;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Role;
import org.speckless.image.survey.StoredScales;

/** A file's described planes, and how it holds their numbers: what every reader gives and every writer takes. */
public final class Raster {
    /** The numbers as the file holds them, but for ImageJ's calibration, which their type undoes. */
    public final Hyperstack stored;

    public final SampleFormat format;
    /** For a plane's index, a plane that is 0 wherever that one is missing, or null. */
    public final @Nullable IntFunction<@Nullable Plane> masks;

    public Raster(Hyperstack stored, SampleFormat format) {
        this(stored, format, null);
    }

    public Raster(Hyperstack stored, SampleFormat format, @Nullable IntFunction<@Nullable Plane> masks) {
        this.stored = stored;
        this.format = format;
        this.masks = masks;
    }

    /** Of which nothing more is known yet. */
    public static Raster of(Region bounds, Axes axes, SampleFormat format, IntFunction<Plane> planes) {
        return new Raster(new Hyperstack(bounds.width, bounds.height, axes, format.type(), planes), format);
    }

    /** Planes that come from no file, in the format that their type calls for. */
    public static Raster of(Hyperstack image) {
        SampleType type = image.type();
        return new Raster(
                image,
                type.isByte()
                        ? SampleFormat.UINT8
                        : type.storesLike(SampleFormat.UINT16.type()) ? SampleFormat.UINT16 : SampleFormat.FLOAT32);
    }

    public Description description() {
        return stored.description();
    }

    public Raster described(Consumer<Description.Builder> change) {
        return with(stored.described(change));
    }

    public Raster with(Hyperstack other) {
        return new Raster(other, format, masks);
    }

    /** With planes that hold numbers of another format. */
    public Raster with(Hyperstack other, SampleFormat otherFormat) {
        return new Raster(other.withType(otherFormat.type()), otherFormat, masks);
    }

    /** With a further mask. */
    public Raster masked(IntFunction<@Nullable Plane> more) {
        return new Raster(stored, format, index -> {
            Plane first = mask(index);
            Plane second = more.apply(index);
            return first == null ? second : second == null ? first : first.zip(second, Math::min);
        });
    }

    /** With the pixels missing that a picture's alpha band makes wholly transparent. */
    public Raster maskedByAlpha() {
        int bands = description().bandsInPicture;
        int alpha = IntStream.range(1, bands)
                .filter(band -> description().band(band).role == Role.ALPHA)
                .findFirst()
                .orElse(0);
        return alpha == 0
                ? this
                : masked(index -> index % bands == alpha ? null : stored.plane(index - index % bands + alpha));
    }

    public @Nullable Plane mask(int index) {
        return masks == null ? null : masks.apply(index);
    }

    /** Some of the planes, or all in another order. */
    public Raster only(Axes axes, IntUnaryOperator here) {
        return new Raster(
                stored.only(axes, here), format, masks == null ? null : index -> mask(here.applyAsInt(index)));
    }

    public Raster crop(Region region) {
        return new Raster(stored.crop(region), format, masksThrough(mask -> mask.crop(region)));
    }

    /** On another grid, to which every place, plane and mask is taken. */
    public Raster regridded(Region bounds, UnaryOperator<Place> move, UnaryOperator<Plane> resample) {
        return new Raster(stored.regridded(bounds, move, resample), format, masksThrough(resample));
    }

    private @Nullable IntFunction<@Nullable Plane> masksThrough(UnaryOperator<Plane> change) {
        return masks == null
                ? null
                : index -> {
                    Plane mask = mask(index);
                    return mask == null ? null : change.apply(mask);
                };
    }

    /** With its stored scales held against its pixels. */
    public Raster checked() {
        return with(stored.withDescription(StoredScales.checked(image()).description()));
    }

    /**
     * The planes for a filter. They keep the stored numbers and the nodata mark where all share them. Otherwise they
     * hold the values themselves, or NaN; so does a masked pixel.
     */
    public Hyperstack image() {
        return image(description().isPacked()
                && (!description().sharesPacking() || stored.type().isComplex()));
    }

    /** The planes with every factor and offset applied. */
    public Hyperstack values() {
        return image(description().isPacked());
    }

    private Hyperstack image(boolean unpacks) {
        boolean keepsMark = description().sharesNodata() && !unpacks;
        SampleType type = stored.type();
        Band first = description().band(0);
        return stored.withPlanes(stored.axes(), index -> {
                    Band band = description().band(index);
                    Plane plane = hidden(index, keepsMark ? Float.NaN : type.value(band.mark()));
                    double factor = type.isComplex() ? band.factor * band.factor : band.factor;
                    return unpacks ? plane.then(SampleType.FLOAT.calibrated(factor, band.offset)::toValues) : plane;
                })
                .withType(
                        unpacks
                                ? (type.isComplex() ? type : SampleType.FLOAT)
                                : type.withUnits(first.factor, first.offset))
                .withNodata(keepsMark ? (type.isCalibrated() ? type.value(first.mark()) : first.mark()) : Double.NaN);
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
        if (!description().isPacked()) {
            return this;
        }
        return new Raster(values(), stored.type().isComplex() ? format : SampleFormat.FLOAT32).described(plain -> {
            plain.setBands(stored.axes().channels, description()::band);
            for (Band.Builder band : plain.bands) {
                band.pack(1, 0);
                band.nodata = band.nodata == null && masks == null ? null : Double.valueOf(Double.NaN);
            }
        });
    }

    /** Its integers with a whole number added, which gives integers of another format. */
    public Raster shifted(float shift, SampleFormat other) {
        return with(stored.map(plane -> plane.plus(shift)), other)
                .described(moved -> moved.bands.forEach(band -> {
                    band.pack(1, 0);
                    band.nodata = band.nodata == null ? null : Double.valueOf(band.nodata + shift);
                }));
    }
}
