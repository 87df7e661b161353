package org.speckless.io.tiff;

import java.util.Arrays;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** How bands are laid out so that both GDAL and plain ImageJ read them right, where there is such a way. */
final class Layout {
    /** On one page. */
    final int bands;

    final boolean interleaved;

    /** If not, the file is a BigTIFF, which ImageJ refuses, wherever it would otherwise show wrong pixels. */
    final boolean suitsImageJ;

    private Layout(int bands, boolean interleaved, boolean suitsImageJ) {
        this.bands = bands;
        this.interleaved = interleaved;
        this.suitsImageJ = suitsImageJ;
    }

    /** For tags that no ImageJ will open. */
    static Layout plain(int bands, boolean interleaved) {
        return new Layout(bands, interleaved, false);
    }

    static Layout of(Raster raster, Compression compression) {
        Description description = raster.description();
        Axes axes = raster.stored.axes();
        SampleFormat format = raster.format;
        boolean placed = description.place.isKnown();
        boolean rgb = description.colour == Description.Colour.RGB;
        int bands =
                !placed && axes.channels % description.bandsInPicture == 0 ? description.bandsInPicture : axes.channels;
        boolean opens = compression != Compression.ZSTD
                && Arrays.asList(
                                SampleFormat.UINT8,
                                SampleFormat.UINT16,
                                SampleFormat.INT16,
                                SampleFormat.INT32,
                                SampleFormat.FLOAT32)
                        .contains(format);
        // A colour picture that is no map is more likely meant for ImageJ, which takes floats only as pages.
        if (bands == 1 || (rgb && !placed && format == SampleFormat.FLOAT32)) {
            return new Layout(1, false, opens);
        }
        if (format.bytes <= 2 && (bands == 3 || bands == 4)) {
            return new Layout(bands, true, opens && suitsAsColour(raster, bands, compression));
        }
        return new Layout(bands, false, false);
    }

    /** ImageJ takes three or four short integers for a colour, whatever the tags say. */
    private static boolean suitsAsColour(Raster raster, int bands, Compression compression) {
        Description description = raster.description();
        if (raster.format == SampleFormat.UINT8) {
            return bands == 3;
        }
        return raster.format == SampleFormat.UINT16
                && description.colour != Description.Colour.INVERTED
                && compression == Compression.NONE
                && raster.stored.axes().planes() == bands;
    }

    static boolean isTurned(Description description) {
        long[] orientation = TiffExtras.of(description).integers(Tag.ORIENTATION);
        return orientation.length > 0 && orientation[0] != 1;
    }
}
