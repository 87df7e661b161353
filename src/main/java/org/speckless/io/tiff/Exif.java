package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.meta.Description;
import org.speckless.io.Opening;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** A camera's own directories of tags: the exposure's and the GPS's. They are kept among a page's, under higher numbers. */
public final class Exif {
    /** The tags that point to them. A tag of the n-th has n + 1 times this step added to its number. */
    static final int[] POINTERS = {34665, 34853};

    static final int STEP = 100_000;

    /** These have offsets into the old file, or its picture's size: the maker's notes, the dimensions, and a further directory. */
    private static final List<Integer> UNTRUE = Arrays.asList(37500, 40962, 40963, 40965);

    private static final int LONGEST_VALUE = 1 << 16;

    private Exif() {}

    /** The picture is worth more than these, so a damaged directory is passed over. */
    static Map<Integer, Field> beside(Directory page, TiffFile file) {
        Map<Integer, Field> all = new HashMap<>();
        for (int kind = 0; kind < POINTERS.length; kind++) {
            try {
                Directory own = page.has(POINTERS[kind]) ? new Directory(file, page.integer(POINTERS[kind], 0)) : null;
                for (int tag : own == null ? Collections.<Integer>emptySet() : own.numbers()) {
                    Field field = own == null || UNTRUE.contains(tag) ? null : own.find(tag);
                    if (field != null && field.bytes().length <= LONGEST_VALUE) {
                        all.put((kind + 1) * STEP + tag, field);
                    }
                }
            } catch (BadInputException e) {
                // What was read before the damage stays.
            }
        }
        return all;
    }

    public static boolean isIn(Description image) {
        return !TiffExtras.of(image).nested().isEmpty();
    }

    /** What a TIFF is to keep of a JPEG's EXIF segment, which is itself a TIFF, and of its XMP. Either may be empty. */
    public static Description.@Nullable Extras ofJpeg(byte[] exif, byte[] xmp, Opening opening) {
        Map<Integer, Field> fields = new HashMap<>();
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        try {
            if (exif.length > 0) {
                TiffFile file = new TiffFile(Bytes.of("its EXIF", exif));
                Directory page = new Directory(file, Directory.firstPosition(file));
                IntStream.of(TiffExtras.LASTING).forEach(tag -> fields.computeIfAbsent(tag, page::find));
                fields.putAll(page.nested());
                order = file.order;
            }
        } catch (BadInputException e) {
            fields.clear();
            opening.note("The picture's EXIF is damaged, so it is not kept.");
        }
        if (xmp.length > 0) {
            fields.put(Tag.XMP, new Field(Field.BYTE, ByteBuffer.wrap(xmp)));
        }
        return fields.isEmpty() ? null : new TiffExtras(Tags.of(fields), order, SampleFormat.UINT8, 0);
    }
}
