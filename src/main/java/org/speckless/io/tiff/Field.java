package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The value of one tag, as the bytes that a file holds. */
final class Field {
    static final int BYTE = 1;
    static final int ASCII = 2;
    static final int SHORT = 3;
    static final int LONG = 4;
    static final int RATIONAL = 5;
    static final int DOUBLE = 12;
    static final int LONG8 = 16;
    static final int IFD8 = 18;

    /** By type; 0 for a number that is no type. */
    private static final int[] VALUE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    final int type;
    private final ByteBuffer bytes;

    Field(int type, ByteBuffer bytes) {
        this.type = type;
        this.bytes = bytes;
    }

    static int valueSize(int type) {
        return type < VALUE_SIZES.length ? VALUE_SIZES[type] : 0;
    }

    /** As text() gives it. */
    static Field text(String text) {
        return new Field(ASCII, ByteBuffer.wrap((text + '\0').getBytes(StandardCharsets.ISO_8859_1)));
    }

    static Field utf8(String text) {
        return new Field(ASCII, ByteBuffer.wrap((text + '\0').getBytes(StandardCharsets.UTF_8)));
    }

    static Field integers(int type, ByteOrder order, long... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * valueSize(type)).order(order);
        for (long value : values) {
            if (type == SHORT) {
                bytes.putShort((short) value);
            } else if (type == LONG) {
                bytes.putInt((int) value);
            } else {
                bytes.putLong(value);
            }
        }
        return new Field(type, bytes);
    }

    static Field doubles(ByteOrder order, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(order);
        bytes.asDoubleBuffer().put(values);
        return new Field(DOUBLE, bytes);
    }

    static Field rational(ByteOrder order, double value) {
        int denominator = (int) Math.max(1, Math.min(1e9, 1e9 / value));
        return new Field(
                RATIONAL,
                ByteBuffer.allocate(8)
                        .order(order)
                        .putInt((int) Math.round(value * denominator))
                        .putInt(denominator));
    }

    /** Empty for a field of another type. */
    double[] doubles() {
        return IntStream.range(0, type == DOUBLE ? count() : 0)
                .mapToDouble(i -> bytes.getDouble(i * Double.BYTES))
                .toArray();
    }

    /** NaN for a field of another type. */
    double rational() {
        return type == RATIONAL
                ? (double) Integer.toUnsignedLong(bytes.getInt(0)) / Integer.toUnsignedLong(bytes.getInt(4))
                : Double.NaN;
    }

    int count() {
        return bytes.capacity() / valueSize(type);
    }

    byte[] bytes() {
        return bytes.array();
    }

    long[] integers() {
        return IntStream.range(0, count()).mapToLong(this::integer).toArray();
    }

    long integer(int index) {
        switch (valueSize(type)) {
            case 1:
                return Byte.toUnsignedLong(bytes.get(index));
            case 2:
                return Short.toUnsignedLong(bytes.getShort(2 * index));
            case 4:
                return Integer.toUnsignedLong(bytes.getInt(4 * index));
            default:
                return bytes.getLong(8 * index);
        }
    }

    /** One character for each byte, so that text in any encoding is written back as it came. */
    String text() {
        String all = new String(bytes(), StandardCharsets.ISO_8859_1);
        int end = all.indexOf('\0');
        return end < 0 ? all : all.substring(0, end);
    }
}
