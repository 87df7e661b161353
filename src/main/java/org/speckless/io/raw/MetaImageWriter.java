package org.speckless.io.raw;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Pose;
import org.speckless.io.HeaderItems;
import org.speckless.io.Raster;
import org.speckless.io.source.Drafts;
import org.speckless.io.write.HeadedWriter;

/** MetaImage in one file. It has no units, and ITK means millimetres. */
public final class MetaImageWriter extends HeadedWriter {
    public MetaImageWriter(Raster raster, Drafts files, Job job) {
        super(raster, files.main(), false, job);
    }

    @Override
    protected ChannelOrder channels() {
        return ChannelOrder.IN_EACH_PIXEL;
    }

    @Override
    protected byte[] header(Description image) {
        Axes axes = image.axes;
        double[] size = image.spacing.stepsIn("mm");
        Pose pose = image.place.pose != null
                ? image.place.pose.in("mm")
                : Objects.requireNonNull(
                        Pose.ofLps(new double[] {size[0], 0, 0, 0, size[1], 0, 0, 0, size[2], 0, 0, 0}, "mm"));
        int inSpace = axes.slices > 1 || !pose.isFlat() ? 3 : 2;
        int rank = inSpace + (axes.frames > 1 ? 1 : 0);
        Function<IntToDoubleFunction, String> each =
                entry -> Words.exact(IntStream.range(0, rank).mapToDouble(entry).toArray(), " ") + "\n";
        int[] sizes = {raster.stored.bounds().width, raster.stored.bounds().height, axes.slices};
        double[] matrix = IntStream.range(0, rank * rank)
                .mapToDouble(i -> i / rank < inSpace && i % rank < inSpace
                        ? pose.lps(i / rank)[i % rank] / pose.step(i / rank)
                        : i / rank == i % rank ? 1 : 0)
                .toArray();
        String type = MetaImageFormat.TYPES.stream()
                .filter(entry -> entry.endsWith(" " + raster.format))
                .findFirst()
                .orElse("")
                .split(" ", 2)[0];
        return ("ObjectType = Image\nNDims = " + rank
                        + "\nBinaryData = True\nBinaryDataByteOrderMSB = False\nCompressedData = False"
                        + "\nTransformMatrix = " + Words.exact(matrix, " ")
                        + "\nOffset = " + each.apply(axis -> axis < inSpace ? pose.lps(Pose.ORIGIN)[axis] : 0)
                        + "ElementSpacing = "
                        + each.apply(axis -> axis < inSpace
                                ? pose.step(axis)
                                : image.spacing.seconds > 0 ? image.spacing.seconds : 1)
                        + "DimSize = " + each.apply(axis -> axis < inSpace ? sizes[axis] : axes.frames)
                        + (inSpace == 2 && rank == 3 ? "Kinds = domain domain list\n" : "")
                        + HeaderItems.lines(image, " = ", "")
                        + "ElementNumberOfChannels = " + axes.channels
                        + "\nElementType = MET_" + type.toUpperCase(Locale.ROOT) + "\nElementDataFile = LOCAL\n")
                .getBytes(StandardCharsets.US_ASCII);
    }
}
