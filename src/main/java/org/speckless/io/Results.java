package org.speckless.io;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.rows.Rows;

/** Decides how a result is stored: its format, packing and marks for missing pixels. */
public final class Results {
    private Results() {}

    /** Of 32-bit floats, unless the source's type is wanted and can hold the result. */
    public static Raster of(Raster source, Hyperstack result, boolean keepType, Consumer<String> notes) {
        if (keepType && source.format.type().isInteger()) {
            if (fitsIntegers(source, result)) {
                return asIntegers(source, result);
            }
            notes.accept(
                    "Wrote 32-bit floats, since the input's type cannot hold this result with its missing pixels.");
        }
        return asFloats(
                source,
                result,
                keepType && source.format == SampleFormat.FLOAT64 ? source.format : SampleFormat.FLOAT32);
    }

    private static boolean fitsIntegers(Raster source, Hyperstack result) {
        Description description = source.description();
        boolean marks = !Double.isNaN(result.nodata())
                || !Double.isNaN(description.band(0).mark());

        // Only the first page of a TIFF can have a mask that GDAL sees.
        boolean onePicture = result.axes().planes() == description.bandsInPicture;
        return description.sharesNodata()
                && (source.masks == null || marks || description.hasAlpha() || onePicture)
                && (result.type().isInteger() || !result.type().isCalibrated());
    }

    private static Raster asIntegers(Raster source, Hyperstack result) {
        boolean repacks = !result.type().isInteger();
        double mark = repacks ? source.description().band(0).mark() : result.nodata();
        SampleType type = repacks ? source.format.type() : result.type();
        Double stored = Double.isNaN(mark)
                ? null
                : Double.valueOf(type.isCalibrated() ? type.stored((float) mark, mark) : mark);
        Description description = result.description().with(image -> image.bands.forEach(band -> band.nodata = stored));
        if (!repacks && source.masks == null) {
            return new Raster(result.withDescription(description), source.format);
        }
        Hyperstack planes = result.withPlanes(description, index -> {
            Band band = description.band(index);
            Plane plane = repacks
                    ? result.plane(index).map(value -> (value - band.offset) / band.factor)
                    : result.plane(index);
            return Double.isNaN(mark)
                    ? plane.orElse(source.stored.plane(source.stored.sourceOf(result, index)))
                    : marked(plane, (float) mark, repacks);
        });
        boolean needsMask = Double.isNaN(mark) && !description.hasAlpha();
        return new Raster(planes.withType(type).withNodata(mark), source.format, needsMask ? source.masks : null);
    }

    private static @Nullable Double floatNodata(Raster source, Hyperstack result, double mark) {
        Band first = source.description().band(0);
        boolean hadMarks = source.description().bands.stream().anyMatch(band -> band.nodata != null);
        // Without a mark, the marks became NaN, unless the user said that they are none.
        boolean becameNaN = !source.description().sharesNodata()
                || Double.isNaN(first.mark())
                || (source.description().isPacked() && !result.type().hasUnits());
        Double nodata =
                !Double.isNaN(mark) || source.masks != null || (hadMarks && becameNaN) ? Double.valueOf(mark) : null;
        boolean infinite =
                first.nodata != null && first.nodata.isInfinite() && Double.isNaN(mark) && source.masks == null;
        return infinite ? first.nodata : nodata;
    }

    private static Raster asFloats(Raster source, Hyperstack result, SampleFormat format) {
        boolean narrowed = format == SampleFormat.FLOAT32 && source.format != format;
        double mark = narrowed ? Rows.toFloat(result.nodata()) : result.nodata();
        Double nodata = floatNodata(source, result, mark);
        Description description = result.description()
                .with(image -> image.bands.forEach(band -> {
                    band.nodata = nodata;
                    if (!result.type().hasUnits()) {
                        band.pack(1, 0);
                    }
                }));
        boolean marks = !Double.isNaN(mark)
                && (source.masks != null || !source.description().sharesNodata());
        Hyperstack planes = marks ? result.map(plane -> marked(plane, (float) mark, false)) : result;
        return new Raster(
                planes.withDescription(description)
                        .withType(
                                result.type().canStoreResults()
                                                && !result.type().isCalibrated()
                                        ? SampleType.FLOAT
                                        : SampleType.DERIVED),
                format);
    }

    /** With the mark for NaN. If asked, a valid value that equals the mark gives way to it. */
    public static Plane marked(Plane plane, float mark, boolean givesWay) {
        return plane.map(value -> Double.isNaN(value) ? mark : givesWay && value == mark ? Math.nextUp(mark) : value);
    }
}
