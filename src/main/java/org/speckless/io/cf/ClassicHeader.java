package org.speckless.io.cf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.speckless.io.Opening;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** The dimensions, attributes and variables that a netCDF-3 file starts with. All numbers are big-endian. */
final class ClassicHeader {
    private static final int LONGEST = 8 << 20;
    private static final int MOST_ENTRIES = 100_000;
    private static final double LARGEST_RECORD = 1e12;
    private static final int MOST_AXES = 32;
    private static final int CHARACTERS = 2;

    /** By netCDF's number for each, from 1. */
    private static final SampleFormat[] TYPES = {
        SampleFormat.INT8,
        SampleFormat.UINT8,
        SampleFormat.INT16,
        SampleFormat.INT32,
        SampleFormat.FLOAT32,
        SampleFormat.FLOAT64,
        SampleFormat.UINT8,
        SampleFormat.UINT16,
        SampleFormat.UINT32,
        SampleFormat.INT64,
        SampleFormat.UINT64
    };

    final Bytes file;
    final Opening opening;
    final Map<String, ClassicVariable> variables = new LinkedHashMap<>();

    /** From one record to the next. Each holds one step of every variable that has the unlimited dimension. */
    final long recordBytes;

    final long records;

    private final ByteBuffer bytes;
    private final int version;
    private int entries;

    ClassicHeader(Bytes file, Opening opening) {
        this.file = file;
        this.opening = opening;
        bytes = file.read(0, (int) Math.min(LONGEST, file.length()), ByteOrder.BIG_ENDIAN);
        long count;
        try {
            version = bytes.getInt() & 0xFF;
            count = count();
            readLists();
        } catch (java.nio.BufferUnderflowException e) {
            throw file.problem("is cut off or damaged, or its header is over the limit of " + (LONGEST >> 20)
                    + " MB; copy or export it again.");
        }
        List<ClassicVariable> inRecords =
                variables.values().stream().filter(ClassicVariable::isInRecords).collect(Collectors.toList());
        // Each is padded to four bytes, unless it is the only one.
        double size = inRecords.stream()
                .mapToDouble(variable ->
                        inRecords.size() == 1 ? variable.bytesInRecord() : Math.ceil(variable.bytesInRecord() / 4) * 4)
                .sum();
        recordBytes = (long) Math.min(size, LARGEST_RECORD);
        // A file that was streamed does not know how many it has.
        records = count >= 0 && count != 0xFFFFFFFFL
                ? count
                : inRecords.isEmpty() ? 0 : (file.length() - inRecords.get(0).start) / Math.max(1, recordBytes);
    }

    private void readLists() {
        List<String> names = new ArrayList<>();
        List<Long> lengths = new ArrayList<>();
        each(() -> {
            names.add(name());
            lengths.add(count());
        });
        attributes();
        each(() -> {
            String name = name();
            int[] axes = LongStream.generate(this::count)
                    .limit(file.limited(count() + 1, MOST_AXES + 1, "axes in a variable") - 1L)
                    .mapToInt(id -> id >= 0 && id < names.size() ? (int) id : -1)
                    .toArray();
            if (IntStream.of(axes)
                    .anyMatch(id -> id < 0 || lengths.get(id) < 0 || lengths.get(id) > Integer.MAX_VALUE)) {
                throw file.damaged("a variable has a dimension that cannot be");
            }
            Map<String, Object> attributes = attributes();
            int type = bytes.getInt();
            count();
            long start = version == 1 ? Integer.toUnsignedLong(bytes.getInt()) : bytes.getLong();
            variables.put(
                    name,
                    new ClassicVariable(
                            this,
                            name,
                            IntStream.of(axes).mapToObj(names::get).collect(Collectors.toList()),
                            IntStream.of(axes)
                                    .map(id -> lengths.get(id).intValue())
                                    .toArray(),
                            attributes,
                            format(type),
                            type == CHARACTERS,
                            start));
        });
    }

    private long count() {
        return version == 5 ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
    }

    /** Of a list, which starts with its kind. */
    private void each(Runnable entry) {
        bytes.getInt();
        for (long left = count(); left != 0; left--) {
            file.limited(++entries, MOST_ENTRIES, "dimensions, attributes and variables");
            entry.run();
        }
    }

    private ByteBuffer padded(long count, int size) {
        if (count < 0 || count > bytes.remaining() / size) {
            throw new java.nio.BufferUnderflowException();
        }
        byte[] values = new byte[(int) count * size];
        bytes.get(values).get(new byte[-values.length & 3]);
        return ByteBuffer.wrap(values);
    }

    private String name() {
        return new String(padded(count(), 1).array(), StandardCharsets.UTF_8);
    }

    private SampleFormat format(int type) {
        if (type < 1 || type > TYPES.length) {
            throw file.damaged("it has a type that is none of netCDF's");
        }
        return TYPES[type - 1];
    }

    /** Each is a String or Numbers. */
    private Map<String, Object> attributes() {
        Map<String, Object> attributes = new HashMap<>();
        each(() -> {
            String name = name();
            int type = bytes.getInt();
            SampleFormat format = format(type);
            ByteBuffer values = padded(count(), format.bytes);
            attributes.put(
                    name,
                    type == CHARACTERS
                            ? new String(values.array(), StandardCharsets.UTF_8).trim()
                            : new ClassicVariable.Numbers(format, values));
        });
        return attributes;
    }
}
