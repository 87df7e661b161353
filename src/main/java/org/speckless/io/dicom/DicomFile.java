package org.speckless.io.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;

/** Walks a file's elements up to its pixels, and finds where those lie. */
final class DicomFile {
    static final String CONVERSION = "gdcmconv --raw IN out.dcm";
    private static final String IMPLICIT = "1.2.840.10008.1.2";
    private static final int PREAMBLE = 128;
    private static final int ITEM = 0xFFFEE000;
    private static final int ITEM_END = 0xFFFEE00D;
    private static final int SEQUENCE_END = 0xFFFEE0DD;
    private static final long UNDEFINED = 0xFFFFFFFFL;
    private static final int DEEPEST = 32;
    private static final int MOST_ELEMENTS = 20_000_000;
    private static final int MOST_KEPT_BYTES = 64 << 20;
    private static final int WINDOW = 1 << 13;

    /** What an item or a value costs in memory besides its bytes. */
    private static final int OVERHEAD = 200;

    final String syntax;
    final DataSet data;

    /** The file, inflated if it was deflated. */
    Bytes bytes;

    /** Null if there are none. */
    @Nullable
    Attribute pixels;

    /** Whether the pixels are declared as 16-bit words, whatever they hold. */
    boolean inWords;

    /** The start and the length of native pixels; or of the offset table and then each fragment. */
    final List<long[]> extents = new ArrayList<>();

    boolean encapsulated;

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;
    private long position;
    private long elements;
    private long keptBytes = 1;

    DicomFile(Bytes file, Opening opening) {
        bytes = file;
        position = file.text(0, PREAMBLE + 4).startsWith("DICM", PREAMBLE) ? PREAMBLE + 4 : 0;
        DataSet meta = new DataSet(order);
        while (peek(0, 2).getChar() == 2) {
            element(meta, looksExplicit(), 1);
        }
        boolean big = meta.has(Attribute.TRANSFER_SYNTAX)
                ? meta.text(Attribute.TRANSFER_SYNTAX).equals(IMPLICIT + ".2")
                : peek(0, 1).get() == 0;
        syntax = meta.text(Attribute.TRANSFER_SYNTAX);
        if (syntax.equals(IMPLICIT + ".1.99")) {
            bytes = opening.unpacked(file, position, -1, packed -> new InflaterInputStream(packed, new Inflater(true)));
            window = ByteBuffer.allocate(0);
            position = 0;
        }
        order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        data = new DataSet(order);
        // Some files are not encoded as they say.
        boolean explicit = looksExplicit();
        while (pixels == null && position + 8 <= bytes.length()) {
            element(data, explicit, 1);
        }
        window = ByteBuffer.allocate(0);
    }

    static boolean recognises(String head) {
        return head.startsWith("DICM", PREAMBLE);
    }

    /** Older files start at once with a low element of group 2 or 8. */
    static boolean looksBare(String head) {
        return head.matches("(?s)([\2\10]\0[\0-\40]\0([A-Z]{2}|[\0-\100]\0\0\0)|\0\10\0[\0-\40][A-Z]{2}).{100,}");
    }

    private boolean looksExplicit() {
        return position + 6 <= bytes.length() && representation().matches("[A-Z]{2}");
    }

    private String representation() {
        ByteBuffer letters = peek(4, 2);
        return "" + (char) letters.get() + (char) letters.get();
    }

    private ByteBuffer peek(int offset, int size) {
        long start = position + offset;
        if (start < windowStart || start + size > windowStart + window.capacity()) {
            bytes.checkInside(start, size);
            windowStart = start;
            window = ByteBuffer.wrap(bytes.read(start, (int) Math.min(WINDOW, bytes.length() - start)));
        }
        window.position((int) (start - windowStart));
        return window.order(order);
    }

    private int tag() {
        bytes.limited(++elements, MOST_ELEMENTS, "elements");
        ByteBuffer tag = peek(0, 4);
        return (tag.getChar() << 16) | tag.getChar();
    }

    /** Moves past a header of that size, which ends in a length. */
    private long length(int headerSize, int lengthSize) {
        ByteBuffer length = peek(headerSize - lengthSize, lengthSize);
        position += headerSize;
        return lengthSize == 2 ? length.getChar() : Integer.toUnsignedLong(length.getInt());
    }

    /** The set is null inside a sequence that is only passed over. */
    private void element(@Nullable DataSet set, boolean explicit, int depth) {
        int tag = tag();
        String kind = explicit && looksExplicit() ? representation() : "";
        long length = kind.isEmpty() ? length(8, 4) : kind.matches("O.|SQ|U[CNRTV]|SV") ? length(12, 4) : length(8, 2);
        Attribute attribute = set == null ? null : Attribute.of(tag);
        if (attribute != null && attribute.isPixels() && depth == 1) {
            pixels = attribute;
            inWords = kind.equals("OW");
            findPixels(length);
        } else if (length == UNDEFINED || (attribute != null && attribute.isSequence())) {
            List<DataSet> items = sequence(length, attribute != null, explicit && !kind.equals("UN"), depth);
            if (set != null && attribute != null) {
                set.sequences.put(attribute, items);
            }
        } else {
            keep(set, attribute, length);
        }
    }

    private void keep(@Nullable DataSet set, @Nullable Attribute attribute, long length) {
        bytes.checkInside(position, length);
        if (set != null && attribute != null && !attribute.isPixels()) {
            count(length);
            set.values.put(attribute, bytes.read(position, (int) length));
        }
        position += length;
    }

    private void count(long length) {
        keptBytes = bytes.limited(keptBytes + length + OVERHEAD, MOST_KEPT_BYTES, "bytes of attributes");
    }

    private List<DataSet> sequence(long length, boolean kept, boolean explicit, int depth) {
        bytes.limited(depth, DEEPEST, "levels of sequences");
        List<DataSet> items = new ArrayList<>();
        long end = length == UNDEFINED ? Long.MAX_VALUE : position + length;
        while (position < end) {
            int tag = tag();
            long size = length(8, 4);
            if (tag == SEQUENCE_END) {
                break;
            }
            if (tag != ITEM) {
                throw bytes.damaged("a sequence holds something other than items");
            }
            DataSet item = kept ? new DataSet(order) : null;
            if (item != null) {
                count(OVERHEAD);
                items.add(item);
            }
            item(item, size, explicit, depth);
        }
        return items;
    }

    private void item(@Nullable DataSet item, long size, boolean explicit, int depth) {
        long end = size == UNDEFINED ? Long.MAX_VALUE : position + size;
        position = item == null && size != UNDEFINED ? end : position;
        while (position < end) {
            if (tag() == ITEM_END) {
                position += 8;
                return;
            }
            element(item, explicit, depth + 1);
        }
    }

    private void findPixels(long length) {
        encapsulated = length == UNDEFINED;
        if (!encapsulated) {
            extents.add(new long[] {position, Math.min(length, bytes.length() - position)});
        }
        while (encapsulated && position + 8 <= bytes.length() && tag() == ITEM) {
            long size = length(8, 4);
            bytes.checkInside(position, size);
            bytes.limited(extents.size() + 1L, Limits.PLANES, "fragments of pixels");
            extents.add(new long[] {position, size});
            position += size;
        }
    }
}
