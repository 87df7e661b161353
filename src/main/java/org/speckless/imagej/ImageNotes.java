package org.speckless.imagej;

import ij.ImagePlus;
import ij.util.DicomTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.noise.ScaleWords;
import org.speckless.tiff.Metadata;

/** What Speckless keeps among an image's properties, which ImageJ copies to duplicates and saves in its own TIFFs. */
final class ImageNotes {
    private static final String HISTORY = "speckless.history";
    private static final String SOURCE = "speckless.source";

    private ImageNotes() {}

    static List<String> history(ImagePlus image) {
        String lines = image.getProp(HISTORY);
        return lines == null || lines.isEmpty() ? Collections.emptyList() : Arrays.asList(lines.split("\n", -1));
    }

    static void setHistory(ImagePlus image, List<String> lines) {
        image.setProp(HISTORY, String.join("\n", lines));
    }

    /** The size goes with it, to tell later whether the georeferencing still fits. */
    static void setSource(ImagePlus image, Metadata metadata) {
        image.setProp(SOURCE, size(image) + metadata.toText());
    }

    /** Null unless the image came from Open GeoTIFF. */
    static @Nullable Metadata source(ImagePlus image) {
        String text = image.getProp(SOURCE);
        return text == null ? null : Metadata.fromText(text.substring(text.indexOf(' ') + 1));
    }

    /** What the image, or the file that it came from, calls a channel's values. */
    static List<String> words(ImagePlus image, int channel) {
        List<String> words = new ArrayList<>();
        words.add(image.getCalibration().getValueUnit());
        words.add(ScaleWords.ofModality(DicomTools.getTag(image, "0008,0060")));
        Metadata source = source(image);
        if (source != null && source.channels() == image.getNChannels()) {
            words.addAll(source.words(channel));
        }
        words.add(Objects.toString(image.getStack().getShortSliceLabel(channel + 1), ""));
        return ScaleWords.after(history(image), words);
    }

    static boolean hasSizeOfSource(ImagePlus image) {
        String text = image.getProp(SOURCE);
        return text != null && text.startsWith(size(image));
    }

    private static String size(ImagePlus image) {
        return image.getWidth() + "x" + image.getHeight() + " ";
    }
}
