package org.speckless.io.raw;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Format;
import org.speckless.io.HeaderItems;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** NIfTI-1 and NIfTI-2, in one file or two, and perhaps gzipped; also their forerunner Analyze 7.5. */
public final class NiftiFormat implements Format {
    static final int FIRST_SIZE = 348;
    static final int SECOND_SIZE = 540;
    static final int RGB = 128;
    static final int RGBA = 2304;

    /** The kind of extension. */
    static final int COMMENT = 6;

    static final List<String> TYPES = Arrays.asList(
            "2 UINT8",
            "4 INT16",
            "8 INT32",
            "16 FLOAT32",
            "32 COMPLEX_FLOAT32",
            "64 FLOAT64",
            "128 UINT8",
            "256 INT8",
            "512 UINT16",
            "768 UINT32",
            "1024 INT64",
            "1280 UINT64",
            "1792 COMPLEX_FLOAT64",
            "2304 UINT8");

    @Override
    public boolean recognises(Location location, String head) {
        String name = location.name().toLowerCase(Locale.ROOT);
        return (isHeader(head) && (name.endsWith(".hdr") || head.startsWith("n+1", 344) || head.startsWith("n+2", 4)))
                || (isZipped(head) && name.endsWith(".nii.gz"));
    }

    private static boolean isZipped(String head) {
        return head.startsWith("\u001f\u008b");
    }

    /** It starts with its own size. */
    static boolean isHeader(String head) {
        return Stream.of("\\\1\0\0", "\0\0\1\\", "\34\2\0\0", "\0\0\2\34").anyMatch(head::startsWith);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes stored = opening.bytes(location);
        Bytes file = isZipped(stored.text(0, 2)) ? opening.unpacked(stored, 0, -1, GZIPInputStream::new) : stored;
        if (!isHeader(file.text(0, 4))) {
            throw file.damaged("it does not start as a NIfTI file does");
        }
        Fields fields = new Fields(file);
        boolean single = file.text(fields.second ? 4 : 344, 2).equals("n+");
        Location samples = single ? location : location.beside(location.stem(), ".img");
        if (samples == null) {
            throw file.problem("is a header without its samples; put its .img file beside it.");
        }
        int type = fields.bytes.getShort(fields.second ? 12 : 70);
        long start = fields.second ? fields.bytes.getLong(168) : (long) fields.bytes.getFloat(108);
        Raster raster = volume(fields, type, file)
                .read(
                        single ? file : opening.bytes(samples),
                        single ? Math.max(start, fields.bytes.capacity() + 4L) : start,
                        opening);
        return raster.described(description -> {
                    if (type == RGB || type == RGBA) {
                        description.colour = Description.Colour.RGB;
                        description.bands.stream().skip(3).forEach(band -> band.role = Role.ALPHA);
                    } else {
                        description.bands.forEach(
                                band -> band.pack(fields.real(112, 176, 0), fields.real(112, 176, 1)));
                    }
                    describe(fields, description);
                    HeaderItems.read(extensions(file, fields, single ? start : 0), description);
                })
                .maskedByAlpha();
    }

    private static Volume volume(Fields fields, int type, Bytes file) {
        long[] sizes = IntStream.rangeClosed(1, 7)
                .mapToLong(axis -> axis <= fields.size(0) ? fields.size(axis) : 1)
                .toArray();
        SampleFormat format = TYPES.stream()
                .filter(entry -> entry.startsWith(type + " "))
                .map(entry -> SampleFormat.valueOf(entry.substring(entry.indexOf(' ') + 1)))
                .findFirst()
                .orElseThrow(() -> file.problem(
                        "has data type " + type + ", which Speckless cannot read; save it again with 32-bit floats."));
        int colours = type == RGB ? 3 : type == RGBA ? 4 : 1;
        if (sizes[5] > 1 || sizes[6] > 1 || (colours > 1 && sizes[4] > 1)) {
            throw file.problem("has more axes than three of space, time and channels; split it into smaller files.");
        }
        return colours > 1
                ? new Volume(
                        "cxyzt",
                        new long[] {colours, sizes[0], sizes[1], sizes[2], sizes[3]},
                        format,
                        fields.bytes.order(),
                        file)
                : new Volume("xyztc", sizes, format, fields.bytes.order(), file);
    }

    private static void describe(Fields fields, Description.Builder description) {
        int units = fields.second ? fields.bytes.getInt(500) : fields.bytes.get(123);
        double second = (units & 56) == 16 ? 1e-3 : (units & 56) == 24 ? 1e-6 : 1;
        double[] steps = IntStream.rangeClosed(1, 4)
                .mapToDouble(axis -> axis <= fields.size(0) ? fields.real(76, 104, axis) : 0)
                .toArray();
        description.spacing = new Spacing(
                steps[0],
                steps[1],
                steps[2],
                (units & 7) == 1 ? "m" : (units & 7) == 3 ? "micron" : "mm",
                steps[3] * second);
        description.place = Place.NONE.withPose(Pose.of(
                fields.code(1) > 0 ? matrix(fields) : fields.code(0) > 0 ? quaternion(fields) : new double[0],
                description.spacing.unit));
        description.extras = new Source((int) fields.size(0), fields.code(1) > 0 ? fields.code(1) : fields.code(0));
    }

    private static double[] matrix(Fields fields) {
        return IntStream.range(0, 12)
                .mapToDouble(i -> fields.real(280, 400, i % 3 * 4 + i / 3))
                .toArray();
    }

    /** The third axis is reversed if pixdim[0] is negative. */
    private static double[] quaternion(Fields fields) {
        double b = fields.real(256, 352, 0);
        double c = fields.real(256, 352, 1);
        double d = fields.real(256, 352, 2);
        double rest = 1 - b * b - c * c - d * d;
        // In a half turn, the root would magnify the rounding of the other three.
        double a = rest < 1e-7 ? 0 : Math.sqrt(rest);
        double[] axes = {
            a * a + b * b - c * c - d * d,
            2 * (b * c + a * d),
            2 * (b * d - a * c),
            2 * (b * c - a * d),
            a * a + c * c - b * b - d * d,
            2 * (c * d + a * b),
            2 * (b * d + a * c),
            2 * (c * d - a * b),
            a * a + d * d - b * b - c * c
        };
        IntToDoubleFunction step = axis -> (fields.real(76, 104, axis + 1) > 0 ? fields.real(76, 104, axis + 1) : 1)
                * (axis == 2 && fields.real(76, 104, 0) < 0 ? -1 : 1);
        return IntStream.range(0, 12)
                .mapToDouble(i -> i < 9 ? axes[i] * step.applyAsDouble(i / 3) : fields.real(256, 352, i - 6))
                .toArray();
    }

    /** The lines of a first extension that is a comment. */
    private static Header extensions(Bytes file, Fields fields, long end) {
        Header header = new Header(file);
        int start = fields.bytes.capacity() + 4;
        if (end > start + 8 && file.read(start + 4, 4, fields.bytes.order()).getInt() == COMMENT) {
            Stream.of(file.text(start + 8, (int) Math.min(Texts.LONGEST, end - start - 8))
                            .split("[\n\0]", -1))
                    .map(line -> line.split("=", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> header.put(parts[0], parts[1]));
        }
        return header;
    }

    /** What a result in NIfTI keeps of a source in NIfTI. */
    static final class Source implements Description.Extras {
        final int rank;

        /** Of the coordinates: a scanner's, or an atlas's. */
        final int code;

        Source(int rank, int code) {
            this.rank = rank;
            this.code = code;
        }
    }

    /** The second version has the same fields, wider and in other places. */
    private static final class Fields {
        final boolean second;
        final ByteBuffer bytes;

        Fields(Bytes file) {
            ByteOrder order = file.text(0, 1).equals("\0") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            second = file.read(0, 4, order).getInt() == SECOND_SIZE;
            bytes = file.read(0, second ? SECOND_SIZE : FIRST_SIZE, order);
        }

        /** 0 for the quaternion's, and 1 for the matrix's. */
        int code(int which) {
            return second ? bytes.getInt(344 + 4 * which) : bytes.getShort(252 + 2 * which);
        }

        long size(int axis) {
            return second ? bytes.getLong(16 + 8 * axis) : bytes.getShort(40 + 2 * axis);
        }

        double real(int inFirst, int inSecond, int index) {
            return second
                    ? bytes.getDouble(inSecond + 8 * index)
                    : Double.parseDouble(Float.toString(bytes.getFloat(inFirst + 4 * index)));
        }
    }
}
