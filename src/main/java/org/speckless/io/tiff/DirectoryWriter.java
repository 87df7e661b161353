package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lays out a page's tags, with the values too long for their entries right behind them. */
final class DirectoryWriter {
    private final ByteOrder order;
    private final boolean big;
    private final int offsetSize;

    DirectoryWriter(ByteOrder order, boolean big) {
        this.order = order;
        this.big = big;
        offsetSize = big ? 8 : 4;
    }

    int offsetType() {
        return big ? Field.LONG8 : Field.LONG;
    }

    byte[] header(long firstDirectory) {
        ByteBuffer header = ByteBuffer.allocate(2 * offsetSize).order(order);
        byte mark = (byte) (order == ByteOrder.LITTLE_ENDIAN ? 'I' : 'M');
        header.put(mark).put(mark).putShort((short) (big ? TiffFile.BIG_MAGIC : TiffFile.CLASSIC_MAGIC));
        if (big) {
            header.putShort((short) offsetSize).putShort((short) 0);
        }
        putOffset(header, firstDirectory);
        return header.array();
    }

    int headerSize() {
        return 2 * offsetSize;
    }

    /** Any of a camera's directories come behind it. Unless it is the last, the next page's follows those at once. */
    byte[] directory(SortedMap<Integer, Field> all, long position, boolean last) {
        SortedMap<Integer, Field> own = new TreeMap<>(all.headMap(Exif.STEP));
        Map<Integer, SortedMap<Integer, Field>> nested = new TreeMap<>();
        all.subMap(Exif.STEP, (Exif.POINTERS.length + 1) * Exif.STEP)
                .forEach((tag, field) -> nested.computeIfAbsent(
                                Exif.POINTERS[tag / Exif.STEP - 1], unused -> new TreeMap<>())
                        .put(tag % Exif.STEP, field));
        nested.keySet().forEach(pointer -> own.put(pointer, pointer(0)));
        ByteBuffer bytes = ByteBuffer.allocate(
                size(own) + nested.values().stream().mapToInt(this::size).sum());
        bytes.position(size(own));
        nested.forEach((pointer, tags) -> {
            own.put(pointer, pointer(position + bytes.position()));
            bytes.put(alone(tags, position + bytes.position(), 0));
        });
        bytes.position(0);
        return bytes.put(alone(own, position, last ? 0 : position + bytes.capacity()))
                .array();
    }

    private Field pointer(long position) {
        return Field.integers(big ? Field.IFD8 : Field.LONG, order, position);
    }

    private int entriesSize(SortedMap<Integer, Field> tags) {
        return (big ? 8 : 2) + tags.size() * (4 + 2 * offsetSize) + offsetSize;
    }

    private int size(SortedMap<Integer, Field> tags) {
        return entriesSize(tags)
                + tags.values().stream().mapToInt(this::outsideSize).sum();
    }

    private byte[] alone(SortedMap<Integer, Field> tags, long position, long next) {
        int valueStart = entriesSize(tags);
        ByteBuffer bytes = ByteBuffer.allocate(size(tags)).order(order);
        if (big) {
            bytes.putLong(tags.size());
        } else {
            bytes.putShort((short) tags.size());
        }
        for (Map.Entry<Integer, Field> tag : tags.entrySet()) {
            Field field = tag.getValue();
            bytes.putShort(tag.getKey().shortValue()).putShort((short) field.type);
            putOffset(bytes, field.count());
            if (outsideSize(field) == 0) {
                bytes.put(Arrays.copyOf(field.bytes(), offsetSize));
            } else {
                putOffset(bytes, position + valueStart);
                System.arraycopy(field.bytes(), 0, bytes.array(), valueStart, field.bytes().length);
                valueStart += outsideSize(field);
            }
        }
        putOffset(bytes, next);
        return bytes.array();
    }

    /** Values start on even bytes. */
    private int outsideSize(Field field) {
        int size = field.bytes().length;
        return size <= offsetSize ? 0 : size + size % 2;
    }

    private void putOffset(ByteBuffer bytes, long value) {
        if (big) {
            bytes.putLong(value);
        } else {
            bytes.putInt((int) value);
        }
    }
}
