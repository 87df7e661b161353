package org.speckless.io.raw;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.meta.Description;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Turning;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** NumPy's .npy, which does not name its axes. By custom a short last one holds channels, and the rest are a stack. */
public final class NumpyFormat implements Format {
    static final String MAGIC = "\u0093NUMPY";
    static final int MOST_CHANNELS_LAST = 4;
    private static final int LONGEST_HEADER = 1 << 16;

    @Override
    public boolean recognises(Location location, String head) {
        return head.startsWith(MAGIC);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        ByteBuffer start = file.read(0, 12, ByteOrder.LITTLE_ENDIAN);
        int first = start.get(6) == 1 ? 10 : 12;
        int length = file.limited(
                first == 10 ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8)),
                LONGEST_HEADER,
                "bytes of header");
        String header = file.text(first, length)
                .replaceAll("\\s", "")
                .replace('"', '\'')
                .toLowerCase(Locale.ROOT);
        Matcher type = Pattern.compile("'descr':'([<>|=]?)([biufc])(\\d\\d?)'").matcher(header);
        SampleFormat format = type.find()
                ? SampleFormat.of(
                        new int[] {1, 1, 2, 3, 6}["buifc".indexOf(type.group(2))], Integer.parseInt(type.group(3)))
                : null;
        if (format == null) {
            throw file.problem(
                    "holds no plain numbers, but objects, text, records or long doubles; save it again with astype('float32').");
        }
        long[] shape = shape(header, file);
        String letters = letters(shape);
        boolean byColumns = header.contains("'fortran_order':true");
        // Stored by columns, it is read as its transpose is.
        String fastestFirst = byColumns
                ? letters.replace("yx", "xy")
                : new StringBuilder(letters).reverse().toString();
        long[] sizes = IntStream.range(0, shape.length)
                .mapToLong(i -> shape[byColumns ? i : shape.length - 1 - i])
                .toArray();
        Raster raster = new Volume(
                        fastestFirst,
                        sizes,
                        format,
                        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                        file)
                .read(file, (long) first + length, opening);
        if (shape.length > 2) {
            opening.note("Took the array's axes for " + inWords(letters) + ".");
        }
        return Turning.upright(raster, byColumns ? Turning.TRANSPOSED : 1).described(image -> {
            image.extras = new Shape(letters);
            image.slicesAreDepth = shape.length > 3 && letters.startsWith("tz");
            image.colour = image.axes.channels == 3 && format == SampleFormat.UINT8
                    ? Description.Colour.RGB
                    : Description.Colour.GREY;
        });
    }

    private static long[] shape(String header, Bytes file) {
        Matcher listed = Pattern.compile("'shape':\\(((?:\\d{1,18}l?,){1,4}\\d{1,18})l?,?\\)")
                .matcher(header);
        if (!listed.find()) {
            throw file.problem(
                    "is no array of two to five dimensions; reshape it, or name a file that holds a picture.");
        }
        return Stream.of(listed.group(1).split("l?,", -1))
                .mapToLong(Long::parseLong)
                .toArray();
    }

    /** The slowest first. */
    private static String letters(long[] shape) {
        boolean channelsLast = shape.length > 2 && shape[shape.length - 1] <= MOST_CHANNELS_LAST;
        return shape.length == 5 && !channelsLast
                ? "tzcyx"
                : (channelsLast ? "tzyxc" : " tzyx").substring(5 - shape.length);
    }

    static String inWords(String letters) {
        return letters.chars()
                .mapToObj(
                        axis -> new String[] {"frames", "slices", "channels", "rows", "columns"}["tzcyx".indexOf(axis)])
                .collect(Collectors.joining(", "));
    }

    /** So that a result has its source's shape. */
    static final class Shape implements Description.Extras {
        final String letters;

        Shape(String letters) {
            this.letters = letters;
        }
    }
}
