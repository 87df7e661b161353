package org.speckless.io.tiff;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.speckless.io.text.Texts;

/** Tags by their number. */
@FunctionalInterface
interface Tags {
    @Nullable
    Field find(int tag);

    /** Decoded, and empty if the tag is absent. */
    default String text(int tag) {
        Field field = find(tag);
        return field == null || field.text().length() < 4
                ? (field == null ? "" : field.text())
                : Texts.decode(field.text().getBytes(StandardCharsets.ISO_8859_1));
    }

    default double[] doubles(int tag) {
        Field field = find(tag);
        return field == null ? new double[0] : field.doubles();
    }

    default long[] integers(int tag) {
        Field field = find(tag);
        return field == null || field.count() > 3 << 16 ? new long[0] : field.integers();
    }
}
