package org.speckless.io.raw;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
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

/** MetaImage (.mha and .mhd), as ITK and the PLUS toolkit write it. */
public final class MetaImageFormat implements Format {
    static final List<String> TYPES = Arrays.asList(
            "uchar UINT8",
            "char INT8",
            "ushort UINT16",
            "short INT16",
            "uint UINT32",
            "int INT32",
            "ulong UINT32",
            "long INT32",
            "ulong_long UINT64",
            "long_long INT64",
            "float FLOAT32",
            "double FLOAT64");

    @Override
    public boolean recognises(Location location, String head) {
        return Pattern.compile("(?m)^\\s{0,99}ndims\\s{0,99}=")
                .matcher(Texts.opening(head))
                .find();
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        LeadingText text =
                new LeadingText(file, "=", line -> line.toLowerCase(Locale.ROOT).startsWith("elementdatafile"));
        Header header = text.header;
        Volume volume = volume(header);
        String name = header.text("ElementDataFile");
        if (name.isEmpty()
                || name.matches("(?i)list( .*)?|.*%.* .*")
                || header.word("BinaryData").equals("false")) {
            throw file.problem(
                    "names no single file of binary samples; save it again as one .mha, as ITK's and 3D Slicer's Save do.");
        }
        boolean local = name.equalsIgnoreCase("local");
        Bytes data = local ? file : opening.bytes(location.named(name));
        long skip = header.whole("HeaderSize", 0);
        long start = skip > 0 || !local ? skip : text.end;
        if (header.word("CompressedData").equals("true")) {
            data = opening.unpacked(data, Math.max(0, start), volume.bytes(), InflaterInputStream::new);
            start = 0;
        }
        Raster raster = volume.read(data, skip < 0 ? data.length() - volume.bytes() : start, opening);
        return raster.described(image -> describe(header, raster.format, image, opening));
    }

    private static Volume volume(Header header) {
        double[] sizes = header.numbers("DimSize");
        if (sizes.length != header.whole("NDims") || sizes.length < 2) {
            throw header.file.problem(
                    "does not give the sizes of two or more axes; correct its header, or name a file that holds a picture.");
        }
        String type = header.word("ElementType").replaceAll("^met_|_array$", "") + " ";
        SampleFormat format = TYPES.stream()
                .filter(entry -> entry.startsWith(type))
                .map(entry -> SampleFormat.valueOf(entry.substring(type.length())))
                .findFirst()
                .orElseThrow(() -> header.file.damaged("its ElementType is none of MetaImage's numbers"));
        boolean big = header.word("BinaryDataByteOrderMSB").equals("true")
                || header.word("ElementByteOrderMSB").equals("true");
        String letters = Volume.axes(sizes.length, header.file);
        return new Volume(
                "c" + (isSequence(header) && sizes.length == 3 ? "xyt" : letters),
                LongStream.concat(
                                LongStream.of(header.whole("ElementNumberOfChannels", 1)),
                                DoubleStream.of(sizes).mapToLong(size -> size == Math.rint(size) ? (long) size : 0))
                        .toArray(),
                format,
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                header.file);
    }

    private static boolean isSequence(Header header) {
        return header.has("Seq_Frame0000_Timestamp") || header.word("Kinds").endsWith("list");
    }

    private static void describe(Header header, SampleFormat format, Description.Builder description, Opening opening) {
        double[] steps =
                Arrays.copyOf(header.numbers(header.has("ElementSpacing") ? "ElementSpacing" : "ElementSize"), 4);
        double seconds = header.number("Seq_Frame0001_Timestamp", Double.NaN)
                - header.number("Seq_Frame0000_Timestamp", Double.NaN);
        description.spacing = new Spacing(
                steps[0], steps[1], isSequence(header) ? 0 : steps[2], "mm", isSequence(header) ? seconds : steps[3]);
        if (description.bands.size() == 3 && format == SampleFormat.UINT8) {
            description.colour = Description.Colour.RGB;
        }
        double slope = header.number("ElementToIntensityFunctionSlope", 1);
        description.bands.forEach(band -> band.pack(slope, header.number("ElementToIntensityFunctionOffset", 0)));
        description.place = Place.NONE.withPose(pose(header, steps));
        HeaderItems.read(header, description);
        if (header.has("Seq_Frame0000_Timestamp")) {
            opening.note("The frames' own time stamps and tracker poses are not kept.");
        }
    }

    /** The matrix lists each axis's direction in turn. */
    private static @Nullable Pose pose(Header header, double[] steps) {
        int rank = (int) header.whole("NDims");
        int inSpace = Math.min(isSequence(header) ? rank - 1 : rank, 3);
        double[] matrix = first(header, rank * rank, "TransformMatrix", "Orientation", "Rotation");
        double[] origin = first(header, rank, "Offset", "Position", "Origin");
        return Pose.ofLps(
                IntStream.range(0, 12)
                        .mapToDouble(i -> {
                            int axis = i / 3;
                            if (axis == Pose.ORIGIN) {
                                return i % 3 < Math.min(inSpace, origin.length) ? origin[i % 3] : 0;
                            }
                            double part = matrix.length > 0 && axis < inSpace && i % 3 < inSpace
                                    ? matrix[axis * rank + i % 3]
                                    : axis == i % 3 ? 1 : 0;
                            return part * (axis < inSpace && steps[axis] != 0 ? steps[axis] : 1);
                        })
                        .toArray(),
                "mm");
    }

    /** Under the first of its names that is there; empty unless it has that many numbers. */
    private static double[] first(Header header, int count, String... keys) {
        return Stream.of(keys)
                .map(header::numbers)
                .filter(numbers -> numbers.length == count)
                .findFirst()
                .orElse(new double[0]);
    }
}
