package org.speckless.io.cf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;

/** One of a netCDF-3 file's arrays. */
final class ClassicVariable implements Variable {
    final long start;
    private final ClassicHeader header;
    private final String name;
    private final List<String> dimensions;

    /** 0 for the unlimited one. */
    private final int[] lengths;

    private final Map<String, Object> attributes;
    private final SampleFormat format;
    private final boolean isText;

    ClassicVariable(
            ClassicHeader header,
            String name,
            List<String> dimensions,
            int[] lengths,
            Map<String, Object> attributes,
            SampleFormat format,
            boolean isText,
            long start) {
        this.header = header;
        this.name = name;
        this.dimensions = dimensions;
        this.lengths = lengths;
        this.attributes = attributes;
        this.format = format;
        this.isText = isText;
        this.start = start;
    }

    /** Bounds of cells have two dimensions too. */
    boolean isPicture() {
        return !isText && lengths.length >= 2 && lengths.length <= 5 && !name.matches(".*_(bnds|bounds)");
    }

    boolean isInRecords() {
        return lengths.length > 0 && lengths[0] == 0;
    }

    double bytesInRecord() {
        return IntStream.of(lengths).skip(1).asDoubleStream().reduce(format.bytes, (a, b) -> a * b);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int[] sizes() {
        return IntStream.range(0, lengths.length)
                .map(axis ->
                        axis == 0 && isInRecords() ? (int) Math.min(Integer.MAX_VALUE, header.records) : lengths[axis])
                .toArray();
    }

    @Override
    public String dimension(int axis) {
        return dimensions.get(axis);
    }

    @Override
    public @Nullable Variable neighbour(String other) {
        return header.variables.get(other);
    }

    @Override
    public Set<String> attributes() {
        return attributes.keySet();
    }

    @Override
    public String text(String attribute) {
        Object value = attributes.get(attribute);
        return value instanceof String ? (String) value : "";
    }

    @Override
    public double[] numbers(String attribute) {
        Object value = attributes.get(attribute);
        return value instanceof Numbers ? ((Numbers) value).values() : new double[0];
    }

    @Override
    public boolean holdsFloats(String attribute) {
        Object value = attributes.get(attribute);
        return value instanceof Numbers && ((Numbers) value).format.code == SampleFormat.FLOAT;
    }

    @Override
    public double[] values() {
        int count = lengths.length == 0 ? 1 : sizes()[0];
        return isInRecords()
                ? IntStream.range(0, count)
                        .mapToDouble(i -> format.get(
                                header.file.read(start + i * header.recordBytes, format.bytes, ByteOrder.BIG_ENDIAN),
                                0))
                        .toArray()
                : new Numbers(format, header.file.read(start, count * format.bytes, ByteOrder.BIG_ENDIAN)).values();
    }

    @Override
    public boolean fillsWith(double mark) {
        return !isMarkedUnsigned();
    }

    @Override
    public Raster read(String letters) {
        int[] sizes = sizes();
        SampleFormat meant = isMarkedUnsigned() && format.code == SampleFormat.SIGNED
                ? Objects.requireNonNull(SampleFormat.of(SampleFormat.UNSIGNED, format.bytes))
                : format;
        Volume volume = new Volume(
                new StringBuilder(letters).reverse().toString(),
                IntStream.range(0, sizes.length)
                        .mapToLong(i -> sizes[sizes.length - 1 - i])
                        .toArray(),
                meant,
                ByteOrder.BIG_ENDIAN,
                header.file);
        return (isInRecords() ? volume.inRecords(letters.charAt(0), header.recordBytes) : volume)
                .read(header.file, start, header.opening);
    }

    /** As the file holds them. */
    static final class Numbers {
        final SampleFormat format;
        private final ByteBuffer bytes;

        Numbers(SampleFormat format, ByteBuffer bytes) {
            this.format = format;
            this.bytes = bytes;
        }

        double[] values() {
            return IntStream.range(0, bytes.capacity() / format.bytes)
                    .mapToDouble(i -> format.get(bytes, i * format.bytes))
                    .toArray();
        }
    }
}
