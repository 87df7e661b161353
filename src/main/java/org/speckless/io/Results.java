package org.speckless.io;

import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.rows.Rows;

/** Decides how a result is stored, and what of its source's meaning is still true of it. */
public final class Results {
    private Results() {}

    /** Of 32-bit floats, unless the source's type is wanted and can hold the result. */
    public static Raster of(Raster source, Hyperstack result, boolean keepType, Consumer<String> notes) {
        int channelsEach = Math.max(1, result.axes().channels / source.stored.axes().channels);
        Meaning meaning = result.type().canStoreResults() || result.type().isComplex()
                ? source.meaning.copy()
                : source.meaning.derived(channelsEach);
        if (result.axes().planes() != source.stored.axes().planes()) {
            meaning.labels = Collections.emptyList();
        }
        SampleFormat format = source.meaning.format;
        if (keepType && format.type().isInteger()) {
            if (fitsIntegers(source, result)) {
                return asIntegers(source, result, meaning);
            }
            notes.accept(
                    "Wrote 32-bit floats, since the input's type cannot hold this result with its missing pixels.");
        }
        meaning.format = keepType && format == SampleFormat.FLOAT64 ? format : SampleFormat.FLOAT32;
        return asFloats(source, result, meaning);
    }

    private static boolean fitsIntegers(Raster source, Hyperstack result) {
        Meaning meaning = source.meaning;
        boolean marks =
                !Double.isNaN(result.nodata()) || !Double.isNaN(meaning.band(0).mark());
        boolean hasAlpha = meaning.bands.stream().anyMatch(band -> band.isAlpha);
        // Only the first page of a TIFF can have a mask that GDAL sees.
        boolean onePicture = result.axes().planes() == meaning.bandsInPicture;
        return meaning.sharesNodata()
                && (source.masks == null || marks || hasAlpha || onePicture)
                && (result.type().isInteger() || !result.type().isCalibrated());
    }

    private static Raster asIntegers(Raster source, Hyperstack result, Meaning meaning) {
        boolean repacks = !result.type().isInteger();
        double mark = repacks ? source.meaning.band(0).mark() : result.nodata();
        SampleType type = repacks ? meaning.format.type() : result.type();
        Double stored = Double.isNaN(mark)
                ? null
                : Double.valueOf(type.isCalibrated() ? type.stored((float) mark, mark) : mark);
        meaning.bands.forEach(band -> band.nodata = stored);
        if (!repacks && source.masks == null) {
            return new Raster(result, meaning);
        }
        Hyperstack planes = result.withPlanes(result.axes(), index -> {
            Band band = meaning.band(index);
            Plane plane = repacks
                    ? result.plane(index).map(value -> (value - band.offset) / band.factor)
                    : result.plane(index);
            return Double.isNaN(mark)
                    ? plane.orElse(source.stored.plane(source.stored.sourceOf(result, index)))
                    : marked(plane, (float) mark, repacks);
        });
        boolean needsMask = Double.isNaN(mark) && meaning.bands.stream().noneMatch(band -> band.isAlpha);
        return new Raster(planes.withType(type).withNodata(mark), meaning, needsMask ? source.masks : null);
    }

    private static @Nullable Double floatNodata(Raster source, Hyperstack result, double mark) {
        Band first = source.meaning.band(0);
        boolean hadMarks = source.meaning.bands.stream().anyMatch(band -> band.nodata != null);
        // Without a mark, the marks became NaN, unless the user said that they are none.
        boolean becameNaN = !source.meaning.sharesNodata()
                || Double.isNaN(first.mark())
                || (source.meaning.isPacked() && !result.type().hasUnits());
        Double nodata =
                !Double.isNaN(mark) || source.masks != null || (hadMarks && becameNaN) ? Double.valueOf(mark) : null;
        boolean infinite =
                first.nodata != null && first.nodata.isInfinite() && Double.isNaN(mark) && source.masks == null;
        return infinite ? first.nodata : nodata;
    }

    private static Raster asFloats(Raster source, Hyperstack result, Meaning meaning) {
        boolean narrowed = meaning.format == SampleFormat.FLOAT32 && source.meaning.format != meaning.format;
        double mark = narrowed ? Rows.toFloat(result.nodata()) : result.nodata();
        Double nodata = floatNodata(source, result, mark);
        for (Band band : meaning.bands) {
            band.nodata = nodata;
            if (!result.type().hasUnits()) {
                band.pack(1, 0);
            }
        }
        boolean marks = !Double.isNaN(mark) && (source.masks != null || !source.meaning.sharesNodata());
        Hyperstack planes = marks ? result.map(plane -> marked(plane, (float) mark, false)) : result;
        return new Raster(
                planes.withType(
                        result.type().canStoreResults() && !result.type().isCalibrated()
                                ? SampleType.FLOAT
                                : SampleType.DERIVED),
                meaning);
    }

    /** With the mark for NaN. If asked, a valid value that equals the mark gives way to it. */
    public static Plane marked(Plane plane, float mark, boolean givesWay) {
        return plane.map(value -> Double.isNaN(value) ? mark : givesWay && value == mark ? Math.nextUp(mark) : value);
    }
}
