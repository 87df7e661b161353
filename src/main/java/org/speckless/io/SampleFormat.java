package org.speckless.io;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.SampleType;
import org.speckless.image.rows.Rows;

/** The ways a file stores one number. */
public enum SampleFormat {
    UINT8(1, 1),
    INT8(2, 1),
    UINT16(1, 2),
    INT16(2, 2),
    UINT32(1, 4),
    INT32(2, 4),
    UINT64(1, 8),
    INT64(2, 8),
    FLOAT16(3, 2),
    FLOAT32(3, 4),
    FLOAT64(3, 8),
    COMPLEX_INT16(5, 4),
    COMPLEX_INT32(5, 8),
    COMPLEX_FLOAT16(6, 4),
    COMPLEX_FLOAT32(6, 8),
    COMPLEX_FLOAT64(6, 16);

    public static final int UNSIGNED = 1;
    public static final int SIGNED = 2;
    public static final int FLOAT = 3;
    private static final int COMPLEX_INTEGER = 5;

    /** The kind of number, as TIFF counts them. */
    public final int code;

    public final int bytes;

    SampleFormat(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    public static @Nullable SampleFormat of(long code, long bytes) {
        for (SampleFormat format : values()) {
            if (format.code == code && format.bytes == bytes) {
                return format;
            }
        }
        return null;
    }

    /** The complex format whose parts are of this one. */
    public @Nullable SampleFormat paired() {
        return code == SIGNED || code == FLOAT ? of(code + COMPLEX_INTEGER - SIGNED, 2L * bytes) : null;
    }

    /** The format of a complex one's parts. */
    public SampleFormat part() {
        return Objects.requireNonNull(of(code - COMPLEX_INTEGER + SIGNED, bytes / 2));
    }

    public SampleType type() {
        double range = Math.scalb(1.0, 8 * bytes);
        switch (code) {
            case UNSIGNED:
                return SampleType.integer(0, range - 1);
            case SIGNED:
                return SampleType.integer(-range / 2, range / 2 - 1);
            case FLOAT:
                return SampleType.FLOAT;
            default:
                return SampleType.COMPLEX;
        }
    }

    /** Reads n samples that lie stride bytes apart. Returns false if a real value had to be rounded to a float. */
    public boolean decode(ByteBuffer data, int position, int stride, float[] out, int offset, int n) {
        if (this == FLOAT32 && stride == bytes) {
            data.position(position);
            data.asFloatBuffer().get(out, offset, n);
            return true;
        }
        if (this == UINT8 || this == UINT16) {
            decodeUnsigned(data, position, stride, out, offset, n);
            return true;
        }
        boolean exact = true;
        for (int i = 0; i < n; i++) {
            double value = get(data, position + i * stride);
            out[offset + i] = Rows.toFloat(value);
            exact &= out[offset + i] == value || Double.isNaN(value);
        }
        return exact || code > FLOAT;
    }

    /** Most large files are of these, and a loop of their own is several times as fast. */
    private void decodeUnsigned(ByteBuffer data, int position, int stride, float[] out, int offset, int n) {
        if (bytes == 1) {
            for (int i = 0; i < n; i++) {
                out[offset + i] = data.get(position + i * stride) & 0xFF;
            }
            return;
        }
        for (int i = 0; i < n; i++) {
            out[offset + i] = data.getChar(position + i * stride);
        }
    }

    /** One sample; of a complex one, its intensity. */
    public double get(ByteBuffer data, int at) {
        switch (this) {
            case UINT8:
                return Byte.toUnsignedInt(data.get(at));
            case INT8:
                return data.get(at);
            case UINT16:
                return data.getChar(at);
            case INT16:
                return data.getShort(at);
            case UINT32:
                return (double) Integer.toUnsignedLong(data.getInt(at));
            case INT32:
                return data.getInt(at);
            case UINT64:
                return 2.0 * (data.getLong(at) >>> 1) + (data.getLong(at) & 1);
            case INT64:
                return (double) data.getLong(at);
            case FLOAT16:
                return fromHalf(data.getChar(at));
            case FLOAT32:
                return data.getFloat(at);
            case FLOAT64:
                return data.getDouble(at);
            case COMPLEX_INT16:
                return power(data.getShort(at), data.getShort(at + 2));
            case COMPLEX_INT32:
                return power(data.getInt(at), data.getInt(at + 4));
            case COMPLEX_FLOAT16:
                return power(fromHalf(data.getChar(at)), fromHalf(data.getChar(at + 2)));
            case COMPLEX_FLOAT32:
                return power(data.getFloat(at), data.getFloat(at + 4));
            default:
                return power(data.getDouble(at), data.getDouble(at + 8));
        }
    }

    /** A sign, five bits of exponent and ten of fraction. */
    private static double fromHalf(int bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        double size = exponent == 31
                ? special
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return bits >> 15 == 0 ? size : -size;
    }

    private static double power(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    /** Writes n values as real samples of this format, which is not FLOAT16. */
    public void encode(float[] values, int n, SampleType type, double nodata, ByteBuffer data, int position) {
        if (this == FLOAT32) {
            data.position(position);
            data.asFloatBuffer().put(values, 0, n);
            return;
        }
        for (int i = 0; i < n; i++) {
            double stored = type.stored(values[i], nodata);
            int at = position + i * bytes;
            if (this == FLOAT64) {
                data.putDouble(at, stored);
            } else if (bytes == 8) {
                data.putLong(
                        at,
                        this == UINT64 && stored >= 0x1p63 ? (long) (stored - 0x1p63) + Long.MIN_VALUE : (long) stored);
            } else if (bytes == 4) {
                data.putInt(at, (int) (long) stored);
            } else if (bytes == 2) {
                data.putShort(at, (short) (int) stored);
            } else {
                data.put(at, (byte) (int) stored);
            }
        }
    }
}
