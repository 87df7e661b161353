package org.speckless.io.raw;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Spacing;
import org.speckless.io.HeaderItems;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Drafts;
import org.speckless.io.write.HeadedWriter;

/** NRRD in one file: any channels first, then space, then any time. */
public final class NrrdWriter extends HeadedWriter {
    /** The fastest first. */
    private final String letters;

    public NrrdWriter(Raster raster, Drafts files, Job job) {
        super(raster, files.main(), false, job);
        Axes axes = raster.stored.axes();
        Pose pose = raster.description().place.pose;
        boolean hasDepth = axes.slices > 1 || (pose != null && (!pose.isFlat() || axes.frames > 1));
        letters = (axes.channels > 1 ? "c" : "") + (hasDepth ? "xyz" : "xy") + (axes.frames > 1 ? "t" : "");
    }

    @Override
    protected ChannelOrder channels() {
        return ChannelOrder.IN_EACH_PIXEL;
    }

    @Override
    protected byte[] header(Description image) {
        Axes axes = image.axes;
        int[] sizes = {
            raster.stored.bounds().width, raster.stored.bounds().height, axes.slices, axes.channels, axes.frames
        };
        boolean isColour = image.colour == Description.Colour.RGB && (axes.channels == 3 || axes.channels == 4);
        String channels = isColour ? axes.channels == 3 ? "RGB-color" : "RGBA-color" : "vector";
        // 3D Slicer takes a list for a sequence of volumes.
        String[] kinds = {"domain", "domain", "domain", channels, image.place.pose == null ? "time" : "list"};
        SampleFormat format = raster.format;
        String type =
                format == SampleFormat.FLOAT32 ? "float" : format == SampleFormat.FLOAT64 ? "double" : Words.of(format);
        return ("NRRD0005\ntype: " + type + "\ndimension: " + letters.length() + "\n"
                        + line("sizes", axis -> sizes[axis]) + line("kinds", axis -> kinds[axis])
                        + (image.place.pose != null ? space(image.place.pose) : spacings(image.spacing))
                        + "endian: little\nencoding: raw\n" + HeaderItems.lines(image, ":=", "") + "\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** With an entry for each axis, by its place in xyzct. */
    private String line(String key, IntFunction<Object> entry) {
        return letters.chars()
                .map("xyzct"::indexOf)
                .mapToObj(axis -> String.valueOf(entry.apply(axis)))
                .collect(Collectors.joining(" ", key + ": ", "\n"));
    }

    private String space(Pose pose) {
        int rank = letters.contains("z") ? 3 : 2;
        IntFunction<String> vector = axis -> "(" + Words.exact(Arrays.copyOf(pose.lps(axis), rank), ",") + ")";
        return (rank == 3 ? "space: left-posterior-superior\n" : "space dimension: 2\n")
                + line("space directions", axis -> axis < 3 ? vector.apply(axis) : "none") + "space units: "
                + String.join(" ", Collections.nCopies(rank, unit(pose.unit))) + "\nspace origin: "
                + vector.apply(Pose.ORIGIN) + "\n";
    }

    private String spacings(Spacing spacing) {
        double[] steps = {spacing.width, spacing.height, spacing.depth, Double.NaN, spacing.seconds};
        return spacing.isKnown()
                ? line("spacings", axis -> Words.exact(steps[axis]))
                        + line("units", axis -> unit(axis < 3 ? spacing.unit : axis == 4 ? "s" : ""))
                : "";
    }

    private static String unit(String name) {
        return '"' + (Spacing.metres(name) == Spacing.metres("um") ? "um" : name.replaceAll("[^\\w ]", "_")) + '"';
    }
}
