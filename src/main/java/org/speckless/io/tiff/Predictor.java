package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differencing that was applied to each row before it was compressed. */
final class Predictor {
    static final int NONE = 1;
    static final int HORIZONTAL = 2;
    static final int FLOATING_POINT = 3;

    private Predictor() {}

    static void undo(int predictor, ByteBuffer rows, int rowBytes, int bands, int sampleBytes) {
        byte[] planes = new byte[predictor == FLOATING_POINT ? rowBytes : 0];
        for (int start = 0; start < rows.capacity() && predictor != NONE; start += rowBytes) {
            if (predictor == HORIZONTAL) {
                accumulate(rows, start, rowBytes, bands, sampleBytes);
            } else {
                accumulate(rows, start, rowBytes, bands, 1);
                System.arraycopy(rows.array(), start, planes, 0, rowBytes);
                interleave(planes, rows, start, sampleBytes);
            }
        }
    }

    private static void accumulate(ByteBuffer data, int start, int rowBytes, int bands, int size) {
        int back = bands * size;
        for (int at = start + back; at < start + rowBytes; at += size) {
            if (size == 1) {
                data.put(at, (byte) (data.get(at) + data.get(at - back)));
            } else if (size == 2) {
                data.putShort(at, (short) (data.getShort(at) + data.getShort(at - back)));
            } else if (size == 4) {
                data.putInt(at, data.getInt(at) + data.getInt(at - back));
            } else {
                data.putLong(at, data.getLong(at) + data.getLong(at - back));
            }
        }
    }

    /** The row holds every sample's most significant byte, then every second byte, whatever the file's order. */
    private static void interleave(byte[] planes, ByteBuffer data, int start, int size) {
        int samples = planes.length / size;
        byte[] bytes = data.array();
        for (int plane = 0; plane < size; plane++) {
            int first = start + (data.order() == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane);
            for (int i = 0; i < samples; i++) {
                bytes[first + i * size] = planes[plane * samples + i];
            }
        }
    }
}
