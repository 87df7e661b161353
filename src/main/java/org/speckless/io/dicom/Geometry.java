package org.speckless.io.dicom;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Opening;

/** The size of a file's pixels and the time between its frames. */
final class Geometry {
    private static final int CENTIMETRES = 3;

    private Geometry() {}

    static Spacing spacing(DataSet data, Opening opening) {
        DataSet measures = data.group(Attribute.PIXEL_MEASURES, 0);
        // Between rows first.
        double[] size = measures.has(Attribute.PIXEL_SPACING)
                ? measures.numbers(Attribute.PIXEL_SPACING)
                : regionSize(data, opening);
        if (size.length < 2) {
            size = data.numbers(Attribute.IMAGER_PIXEL_SPACING);
        }
        double[] aspect = data.numbers(Attribute.ASPECT_RATIO);
        if (size.length < 2 && aspect.length == 2 && Math.abs(aspect[0] - aspect[1]) > 0) {
            opening.note("The pixels' height is to their width as " + Words.exact(aspect[0]) + " to "
                    + Words.exact(aspect[1]) + ", which the result does not record.");
        }
        double depth = measures.number(
                Attribute.SPACING_BETWEEN_SLICES, measures.number(Attribute.SLICE_THICKNESS, Double.NaN));
        return size.length < 2
                ? new Spacing(Double.NaN, Double.NaN, Double.NaN, "", seconds(data, opening))
                : new Spacing(size[1], size[0], depth, "mm", seconds(data, opening));
    }

    /** Of the regions that are pictures, and not traces over time. */
    private static double[] regionSize(DataSet data, Opening opening) {
        List<double[]> sizes = data.items(Attribute.ULTRASOUND_REGIONS).stream()
                .filter(region -> region.word(Attribute.REGION_UNITS_X, 0) == CENTIMETRES
                        && region.word(Attribute.REGION_UNITS_Y, 0) == CENTIMETRES)
                .map(region -> Stream.of(Attribute.REGION_DELTA_Y, Attribute.REGION_DELTA_X)
                        .map(region::bytes)
                        .filter(value -> value.capacity() == Double.BYTES)
                        .mapToDouble(value -> 10 * Math.abs(value.getDouble()))
                        .toArray())
                .collect(Collectors.toList());
        if (sizes.stream().anyMatch(size -> !Arrays.equals(size, sizes.get(0)))) {
            opening.note("The ultrasound regions have different pixel sizes, and the result has the first one's.");
        }
        return sizes.isEmpty() ? new double[0] : sizes.get(0);
    }

    private static double seconds(DataSet data, Opening opening) {
        double[] steps = DoubleStream.of(data.numbers(Attribute.FRAME_TIME_VECTOR))
                .skip(1)
                .toArray();
        if (data.has(Attribute.FRAME_TIME) || steps.length == 0) {
            return data.number(Attribute.FRAME_TIME, 1000 / data.number(Attribute.CINE_RATE, Double.NaN)) / 1000;
        }
        return Spacing.meanInterval(steps, opening::note) / 1000;
    }

    /** Of each of a file's frames. */
    static double[] heights(DataSet data, int frames) {
        double[] offsets = data.numbers(Attribute.FRAME_OFFSETS);
        return offsets.length == frames
                ? offsets
                : IntStream.range(0, frames)
                        .mapToDouble(frame -> height(
                                data.group(Attribute.PLANE_POSITION, frame),
                                data.group(Attribute.PLANE_ORIENTATION, frame)))
                        .toArray();
    }

    /** How far along the normal of its plane a slice lies; NaN if it does not say. */
    static double height(DataSet position, DataSet orientation) {
        double[] at = position.numbers(Attribute.POSITION);
        double[] axes = orientation.has(Attribute.ORIENTATION)
                ? orientation.numbers(Attribute.ORIENTATION)
                : new double[] {1, 0, 0, 0, 1, 0};
        if (at.length != 3 || axes.length != 6) {
            return Double.NaN;
        }
        return IntStream.range(0, 3)
                .mapToDouble(i ->
                        at[i] * (axes[(i + 1) % 3] * axes[3 + (i + 2) % 3] - axes[(i + 2) % 3] * axes[3 + (i + 1) % 3]))
                .sum();
    }

    /** Of one of a file's frames, as a slice of the given thickness; null if it does not say. */
    static @Nullable Pose pose(DataSet data, int frame, Spacing spacing) {
        DataSet position = data.group(Attribute.PLANE_POSITION, frame);
        double[] at = position.numbers(Attribute.POSITION);
        double[] axes = data.group(Attribute.PLANE_ORIENTATION, frame).numbers(Attribute.ORIENTATION);
        if (at.length != 3 || axes.length != 6) {
            return null;
        }
        double[] normal = Pose.normal(Arrays.copyOf(axes, 3), Arrays.copyOfRange(axes, 3, 6));
        double[] offsets = data.numbers(Attribute.FRAME_OFFSETS);
        double along = frame > 0 && frame < offsets.length ? offsets[frame] - offsets[0] : 0;
        double[] steps = {spacing.width, spacing.height, spacing.depth > 0 ? spacing.depth : 1};
        return Pose.ofLps(
                IntStream.range(0, 12)
                        .mapToDouble(i -> i < 9
                                ? steps[i / 3] * (i < 6 ? axes[i] : normal[i - 6])
                                : at[i - 9] + along * normal[i - 9])
                        .toArray(),
                "mm");
    }
}
