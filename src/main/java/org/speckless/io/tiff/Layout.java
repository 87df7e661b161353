package org.speckless.io.tiff;

import java.util.Arrays;
import org.speckless.image.meta.Axes;
import org.speckless.io.Meaning;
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
        Meaning meaning = raster.meaning;
        Axes axes = raster.stored.axes();
        SampleFormat format = meaning.format;
        boolean placed = meaning.place.isKnown();
        boolean rgb = meaning.colour == Meaning.Colour.RGB;
        int bands = !placed && axes.channels % meaning.bandsInPicture == 0 ? meaning.bandsInPicture : axes.channels;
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
        Meaning meaning = raster.meaning;
        if (meaning.format == SampleFormat.UINT8) {
            return bands == 3;
        }
        return meaning.format == SampleFormat.UINT16
                && meaning.colour != Meaning.Colour.INVERTED
                && compression == Compression.NONE
                && raster.stored.axes().planes() == bands;
    }

    static boolean isTurned(Meaning meaning) {
        long[] orientation = TiffExtras.of(meaning).integers(Tag.ORIENTATION);
        return orientation.length > 0 && orientation[0] != 1;
    }
}
