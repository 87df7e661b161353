package org.speckless.io.raw;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

/** NIfTI-1, or NIfTI-2 for sizes beyond that. Colours lie in each voxel, and other channels along the fifth axis. */
public final class NiftiWriter extends HeadedWriter {
    private static final List<String> UNITS = Arrays.asList("m", "mm", "micron");
    private static final int IN_SECONDS = 8;

    private final long[] sizes;
    private final boolean isColour;
    private final boolean second;

    public NiftiWriter(Raster raster, Drafts files, Job job) {
        super(raster, files.main(), files.target.name().matches("(?is).*\\.gz"), job);
        Axes axes = raster.stored.axes();
        isColour = raster.description().colour == Description.Colour.RGB
                && raster.format == SampleFormat.UINT8
                && (axes.channels == 3 || axes.channels == 4);
        sizes = new long[] {
            raster.stored.bounds().width,
            raster.stored.bounds().height,
            axes.slices,
            axes.frames,
            isColour ? 1 : axes.channels,
            1,
            1
        };
        second = LongStream.of(sizes).anyMatch(size -> size > Short.MAX_VALUE);
    }

    @Override
    protected ChannelOrder channels() {
        return isColour ? ChannelOrder.IN_EACH_PIXEL : ChannelOrder.AFTER_ALL_ELSE;
    }

    @Override
    protected byte[] header(Description description) {
        byte[] comment = HeaderItems.lines(description, "=", "").getBytes(StandardCharsets.US_ASCII);
        int size = second ? NiftiFormat.SECOND_SIZE : NiftiFormat.FIRST_SIZE;
        int extension = (8 + comment.length + 15) / 16 * 16;
        ByteBuffer bytes = ByteBuffer.allocate(size + 4 + extension)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(size);
        bytes.position(second ? 4 : 344);
        bytes.put((second ? "n+2\0\r\n\u001a\n" : "n+1").getBytes(StandardCharsets.US_ASCII));
        bytes.position(size);
        bytes.putInt(1).putInt(extension).putInt(NiftiFormat.COMMENT).put(comment);
        if (second) {
            bytes.putLong(168, bytes.capacity());
        } else {
            bytes.putFloat(108, bytes.capacity());
        }
        putSamples(bytes, description);
        putSpace(bytes, description);
        return bytes.array();
    }

    private void putSamples(ByteBuffer bytes, Description description) {
        int rank = IntStream.rangeClosed(1, sizes.length)
                .filter(axis -> axis <= 2 || sizes[axis - 1] > 1)
                .max()
                .orElse(2);
        rank = description.extras instanceof NiftiFormat.Source
                ? Math.max(rank, Math.min(sizes.length, ((NiftiFormat.Source) description.extras).rank))
                : rank;
        Pose pose = description.place.pose;
        for (int axis = 0; axis <= sizes.length; axis++) {
            long size = axis > 0
                    ? sizes[axis - 1]
                    : Math.max(
                            rank,
                            pose == null || pose.isFlat() || description.extras instanceof NiftiFormat.Source ? 2 : 3);
            if (second) {
                bytes.putLong(16 + 8 * axis, size);
            } else {
                bytes.putShort(40 + 2 * axis, (short) size);
            }
        }
        int colours = isColour ? description.axes.channels : 1;
        int type = colours == 3
                ? NiftiFormat.RGB
                : colours == 4
                        ? NiftiFormat.RGBA
                        : NiftiFormat.TYPES.stream()
                                .filter(entry -> entry.endsWith(" " + raster.format))
                                .map(entry -> Integer.parseInt(entry.split(" ", 2)[0]))
                                .findFirst()
                                .orElse(0);
        bytes.putShort(second ? 12 : 70, (short) type)
                .putShort(second ? 14 : 72, (short) (8 * colours * raster.format.bytes));
        putReals(bytes, 112, 176, 1, 0);
    }

    private void putSpace(ByteBuffer bytes, Description description) {
        Spacing spacing = description.spacing;
        Pose given = description.place.pose;
        double metres = Spacing.metres(given != null ? given.unit : spacing.unit);
        String unit = UNITS.stream()
                .filter(name -> Spacing.metres(name) == metres)
                .findFirst()
                .orElse("mm");
        Pose pose = given == null ? null : given.in(unit);
        double[] steps = pose != null ? new double[] {pose.step(0), pose.step(1), pose.step(2)} : spacing.stepsIn(unit);
        putReals(
                bytes,
                76,
                104,
                pose != null && pose.volume() < 0 ? -1 : 1,
                steps[0],
                steps[1],
                steps[2],
                spacing.seconds > 0 ? spacing.seconds : 1,
                1,
                1,
                1);
        bytes.put(second ? 500 : 123, (byte)
                ((metres > 0 ? UNITS.indexOf(unit) + 1 : 0) + (spacing.seconds > 0 ? IN_SECONDS : 0)));
        if (pose == null) {
            return;
        }
        int code =
                description.extras instanceof NiftiFormat.Source ? ((NiftiFormat.Source) description.extras).code : 1;
        double[] quaternion = quaternion(pose);
        // Programs differ in which of the two they prefer, so the quaternion is left out where it cannot agree.
        bytes.put(second ? 344 : 252, (byte) (quaternion.length > 0 ? code : 0)).put(second ? 348 : 254, (byte) code);
        putReals(bytes, 256, 352, quaternion);
        putReals(bytes, 268, 376, pose.ras(Pose.ORIGIN));
        putReals(
                bytes,
                280,
                400,
                IntStream.range(0, 12).mapToDouble(i -> pose.ras(i % 4)[i / 4]).toArray());
    }

    /** Its last three parts; empty for axes that are not at right angles, as under a tilted gantry. */
    private static double[] quaternion(Pose pose) {
        double[][] m = new double[3][];
        Arrays.setAll(
                m,
                axis -> DoubleStream.of(pose.ras(axis))
                        .map(part -> part / pose.step(axis) * (axis == 2 ? Math.signum(pose.volume()) : 1))
                        .toArray());
        if (IntStream.range(0, 3).anyMatch(axis -> Math.abs(Pose.dot(m[axis], m[(axis + 1) % 3])) > 1e-4)) {
            return new double[0];
        }
        // Each row is the quaternion times one of its parts, and the longest has the least rounding in it.
        double[][] rows = {
            {1 + m[0][0] + m[1][1] + m[2][2], m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0]},
            {m[1][2] - m[2][1], 1 + m[0][0] - m[1][1] - m[2][2], m[0][1] + m[1][0], m[2][0] + m[0][2]},
            {m[2][0] - m[0][2], m[0][1] + m[1][0], 1 - m[0][0] + m[1][1] - m[2][2], m[1][2] + m[2][1]},
            {m[0][1] - m[1][0], m[2][0] + m[0][2], m[1][2] + m[2][1], 1 - m[0][0] - m[1][1] + m[2][2]}
        };
        double[] longest = rows[
                IntStream.range(0, 4)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> rows[i][i]))
                        .orElse(0)];
        double length = Math.copySign(
                Math.sqrt(DoubleStream.of(longest).map(part -> part * part).sum()), longest[0]);
        return DoubleStream.of(longest).skip(1).map(part -> part / length).toArray();
    }

    private void putReals(ByteBuffer bytes, int inFirst, int inSecond, double... values) {
        for (int i = 0; i < values.length; i++) {
            if (second) {
                bytes.putDouble(inSecond + 8 * i, values[i]);
            } else {
                bytes.putFloat(inFirst + 4 * i, (float) values[i]);
            }
        }
    }
}
