package org.speckless.imagej;

import ij.ImagePlus;
import org.jspecify.annotations.Nullable;
import org.speckless.io.tiff.MeaningText;

/** Calls an image's planes what its user calls them. */
final class Wording {
    private Wording() {}

    /** Such as "12 frames". */
    static String planes(ImagePlus image) {
        int count = image.getStackSize();
        String kind = count == image.getNChannels()
                ? "channels"
                : count == image.getNFrames() ? "frames" : count == image.getNSlices() ? "slices" : "planes";
        return count + " " + kind;
    }

    /** A series is one of dates in radar, whose values are never of 8 bits. */
    static String suited(String text, @Nullable ImagePlus image) {
        if (image == null || image.getBitDepth() == 32 || image.getProp(MeaningText.LOOK_PROPERTY) != null) {
            return text;
        }
        return text.replaceAll(
                "\\bdate(s?)\\b",
                (image.getNFrames() == 1 && image.getCalibration().pixelDepth != 1 ? "slice" : "frame") + "$1");
    }
}
