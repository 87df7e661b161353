package org.speckless.io.raw;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.Raster;
import org.speckless.io.source.Drafts;
import org.speckless.io.write.HeadedWriter;

/** An array with the axes of its source if that was one, and else with those that are longer than 1. */
public final class NumpyWriter extends HeadedWriter {
    private static final int ALIGNMENT = 64;

    private final int[] sizes;
    private final String letters;

    public NumpyWriter(Raster raster, Drafts files, Job job) {
        super(raster, files.main(), false, job);
        Description image = raster.description();
        Axes axes = image.axes;
        sizes = new int[] {
            axes.frames, axes.slices, axes.channels, raster.stored.bounds().height, raster.stored.bounds().width
        };
        String needed = (axes.frames > 1 ? "t" : "")
                + (axes.slices > 1 ? "z" : "")
                + (axes.channels == 1 ? "yx" : axes.channels <= NumpyFormat.MOST_CHANNELS_LAST ? "yxc" : "cyx");
        String kept = image.extras instanceof NumpyFormat.Shape ? ((NumpyFormat.Shape) image.extras).letters : "";
        letters = needed.chars().allMatch(axis -> kept.indexOf(axis) >= 0) ? kept : needed;
        if (letters.length() > 2 && !letters.equals(kept)) {
            job.notes.aboutFile("The array's axes are " + NumpyFormat.inWords(letters) + ".");
        }
    }

    @Override
    protected ChannelOrder channels() {
        return letters.endsWith("c") ? ChannelOrder.IN_EACH_PIXEL : ChannelOrder.IN_TURN;
    }

    @Override
    protected byte[] header(Description description) {
        String text = "{'descr': '" + (raster.format.bytes == 1 ? "|" : "<") + " uif".charAt(raster.format.code)
                + raster.format.bytes + "', 'fortran_order': False, 'shape': ("
                + letters.chars()
                        .mapToObj(axis -> Integer.toString(sizes["tzcyx".indexOf(axis)]))
                        .collect(Collectors.joining(", "))
                + "), }";
        int length = (10 + text.length() + ALIGNMENT) / ALIGNMENT * ALIGNMENT - 10;
        return (NumpyFormat.MAGIC + "\1\0" + (char) (length % 256) + (char) (length / 256)
                        + String.format("%-" + (length - 1) + "s", text) + "\n")
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
