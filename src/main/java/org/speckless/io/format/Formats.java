package org.speckless.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Naming;
import org.speckless.image.meta.Scale;
import org.speckless.io.ComplexBands;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.StoredItems;
import org.speckless.io.Thermometer;
import org.speckless.io.cf.ClassicNetcdfFormat;
import org.speckless.io.dicom.DicomFormat;
import org.speckless.io.hdf.HdfFormat;
import org.speckless.io.matrix.ComplexImage;
import org.speckless.io.matrix.Forming;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.picture.AviFormat;
import org.speckless.io.picture.JpegFormat;
import org.speckless.io.picture.PictureFormat;
import org.speckless.io.radar.DimapFormat;
import org.speckless.io.radar.SafeFormat;
import org.speckless.io.raw.EnviFormat;
import org.speckless.io.raw.FitsFormat;
import org.speckless.io.raw.MetaImageFormat;
import org.speckless.io.raw.NetpbmFormat;
import org.speckless.io.raw.NiftiFormat;
import org.speckless.io.raw.NrrdFormat;
import org.speckless.io.raw.NumpyFormat;
import org.speckless.io.sidecar.Sidecars;
import org.speckless.io.source.Location;
import org.speckless.io.tiff.TiffFormat;

/** Opens a file or product of any format. */
public final class Formats {
    private static final int HEAD = 1024;

    /** The first that recognises a file reads it. A DICOM file may also be a TIFF, and ENVI's samples may be anything. */
    private static final List<Format> ALL = Arrays.asList(
            new DicomFormat(),
            new TiffFormat(),
            new JpegFormat(),
            new PictureFormat(),
            new SafeFormat(),
            new HdfFormat(),
            new AviFormat(),
            new FitsFormat(),
            new NetpbmFormat(),
            new NiftiFormat(),
            new NrrdFormat(),
            new MetaImageFormat(),
            new NumpyFormat(),
            new ClassicNetcdfFormat(),
            new DimapFormat(),
            new PolsarproFormat(),
            new EnviFormat());

    private Formats() {}

    /** A folder that is no product is one stack of the images in it. */
    public static Raster open(Location location, Opening opening) {
        Raster raster = read(location, opening);
        MatrixKind kind = opening.reading.matrix;
        return kind == null || !raster.stored.type().isComplex()
                ? raster
                : Forming.of(new ComplexImage(raster, part -> read(location, part), opening), kind, location, opening);
    }

    private static Raster read(Location location, Opening opening) {
        Format format = find(location, opening);
        if (format == null && location.isFolder()) {
            return Folders.stack(location, opening);
        }
        if (format == null) {
            throw Refusals.of(location, opening.bytes(location));
        }
        if (!(format instanceof SafeFormat)) {
            opening.reading.checkNeedsNoProduct(location);
        }
        Raster raster = format.read(location, opening);
        if (!opening.reading.dataset.isEmpty() && !opening.hasChosenDataset()) {
            throw new BadInputException(location
                    + " holds only one image; leave out the option dataset, or pick its bands with the option bands.");
        }
        if (location.isFile() && !(format instanceof DicomFormat)) {
            raster = maskedByValues(Sidecars.apply(raster, location, opening));
        }
        if (opening.reading.calibration.equals(Reading.CELSIUS)) {
            raster = Thermometer.applied(raster, location);
        }
        return named(
                ComplexBands.paired(format instanceof TiffFormat ? raster : raster.unpacked(), location, opening),
                opening);
    }

    private static Raster named(Raster raster, Opening opening) {
        Description named = Naming.interpreted(StoredItems.read(raster.description(), opening::note));
        // Noise that was subtracted just now leaves negative values, which must not pass for dB.
        return raster.with(raster.stored.withDescription(
                opening.reading.subtractsNoise
                        ? named.withScales(
                                channel -> KnownScale.declared(Scale.INTENSITY, "the noise was subtracted from it")
                                        .in(KnownScale.State.SETTLED))
                        : named));
    }

    public static boolean isSentinel1(Location location, Opening opening) {
        return find(location, opening) instanceof SafeFormat;
    }

    /** Null if no format knows it. */
    static @Nullable Format find(Location location, Opening opening) {
        String head = location.isFolder() ? "" : opening.bytes(location).text(0, HEAD);
        for (Format format : ALL) {
            if (format.recognises(location, head)) {
                return format;
            }
        }
        return null;
    }

    /** GDAL's mark for pixels that have one value in each band. */
    private static Raster maskedByValues(Raster marked) {
        String text = marked.description().items.get(Items.NODATA_VALUES);
        Raster raster = text == null ? marked : marked.described(image -> image.items.remove(Items.NODATA_VALUES));
        int bands = raster.description().bandsInPicture;
        double[] marks = text == null
                ? new double[0]
                : Stream.of(text.trim().split("\\s+", -1))
                        .mapToDouble(word -> Words.toNumber(word, Double.NaN))
                        .toArray();
        if (marks.length != bands) {
            return raster;
        }
        return raster.masked(index -> IntStream.range(0, bands)
                .mapToObj(band -> raster.stored
                        .plane(index - index % bands + band)
                        .map(value -> value == (float) marks[band] ? 0 : 1))
                .reduce((first, second) -> first.zip(second, Math::max))
                .orElse(null));
    }
}
