package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.speckless.image.BadInputException;
import org.speckless.io.source.Bytes;

/** An open TIFF's byte order and size of offsets. */
final class TiffFile {
    static final int CLASSIC_MAGIC = 42;
    static final int BIG_MAGIC = 43;
    static final String CONVERSION = "gdal_translate IN out.tif";
    private static final int LARGEST_FIELD = 32 << 20;

    final Bytes bytes;
    final ByteOrder order;
    final boolean big;

    /** Directories can share their tags' bytes, so a small file could otherwise fill the memory with them. */
    private long fieldAllowance;

    TiffFile(Bytes bytes) {
        this.bytes = bytes;
        if (!hasMagic(bytes.text(0, 4))) {
            throw bytes.damaged("it does not start as a TIFF does");
        }
        fieldAllowance = 4 * bytes.length() + (16 << 20);
        order = bytes.text(0, 1).equals("I") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        big = read(2, 2).getShort() == BIG_MAGIC;
    }

    static boolean hasMagic(String head) {
        return head.startsWith("II*\0")
                || head.startsWith("MM\0*")
                || head.startsWith("II+\0")
                || head.startsWith("MM\0+");
    }

    int offsetSize() {
        return big ? 8 : 4;
    }

    long offset(ByteBuffer from, int position) {
        return big ? from.getLong(position) : Integer.toUnsignedLong(from.getInt(position));
    }

    ByteBuffer read(long position, int size) {
        return bytes.read(position, size, order);
    }

    ByteBuffer readField(long position, long size) {
        bytes.checkInside(position, size);
        fieldAllowance -= size;
        if (size > LARGEST_FIELD || fieldAllowance < 0) {
            throw bytes.damaged("its tags are too large");
        }
        return read(position, (int) size);
    }

    BadInputException unsupported(String what) {
        return bytes.unsupported(what, CONVERSION);
    }
}
