package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tags of one page. A tag's value is read only when it is asked for. */
final class Directory implements Tags {
    private static final int MOST_TAGS = 4096;

    /** Where the next page's directory is; 0 after the last. */
    final long next;

    private final TiffFile file;
    private final ByteBuffer entries;
    private final Map<Integer, Integer> positions = new HashMap<>();

    Directory(TiffFile file, long position) {
        this.file = file;
        int countSize = file.big ? 8 : 2;
        ByteBuffer start = file.read(position, countSize);
        long count = file.big ? start.getLong(0) : Short.toUnsignedLong(start.getShort(0));
        if (count < 1 || count > MOST_TAGS) {
            throw file.bytes.damaged("a page claims " + count + " tags");
        }
        int entrySize = 4 + 2 * file.offsetSize();
        entries = file.readField(position + countSize, count * entrySize + file.offsetSize());
        for (int i = 0; i < count; i++) {
            positions.putIfAbsent(Short.toUnsignedInt(entries.getShort(i * entrySize)), i * entrySize);
        }
        next = file.offset(entries, (int) count * entrySize);
    }

    static long firstPosition(TiffFile file) {
        return file.offset(file.read(file.offsetSize(), file.offsetSize()), 0);
    }

    Set<Integer> numbers() {
        return positions.keySet();
    }

    @Override
    public Map<Integer, Field> nested() {
        return Exif.beside(this, file);
    }

    boolean has(int tag) {
        return positions.containsKey(tag);
    }

    @Override
    public @Nullable Field find(int tag) {
        Integer position = positions.get(tag);
        if (position == null) {
            return null;
        }
        int type = Short.toUnsignedInt(entries.getShort(position + 2));
        long count = file.offset(entries, position + 4);
        if (Field.valueSize(type) == 0 || count < 0 || count > file.bytes.length()) {
            throw file.bytes.damaged("tag " + tag + " has no valid type or length");
        }
        long size = count * Field.valueSize(type);
        int value = position + 4 + file.offsetSize();
        if (size > file.offsetSize()) {
            return new Field(type, file.readField(file.offset(entries, value), size));
        }
        return count == 0
                ? null
                : new Field(
                        type,
                        ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), value, value + (int) size))
                                .order(file.order));
    }

    Field required(int tag) {
        Field field = find(tag);
        if (field == null) {
            throw file.bytes.damaged("tag " + tag + " is missing");
        }
        return field;
    }

    /** A tag with one value, or with the same for every band. */
    long integer(int tag, long otherwise) {
        Field field = find(tag);
        if (field == null) {
            return otherwise;
        }
        for (int i = 1; i < field.count(); i++) {
            if (field.integer(i) != field.integer(0)) {
                throw file.unsupported("bands that differ in tag " + tag);
            }
        }
        return field.integer(0);
    }
}
