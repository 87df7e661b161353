package org.speckless.io.tiff;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.speckless.io.text.Texts;

/** Tags by their number. */
@FunctionalInterface
interface Tags {
    @Nullable
    Field find(int tag);

    static Tags of(Map<Integer, Field> fields) {
        return new Tags() {
            @Override
            public @Nullable Field find(int tag) {
                return fields.get(tag);
            }

            @Override
            public Map<Integer, Field> nested() {
                return new TreeMap<>(fields).tailMap(Exif.STEP);
            }
        };
    }

    /** Those of the EXIF and GPS directories, under the numbers that Exif gives them. */
    default Map<Integer, Field> nested() {
        return Collections.emptyMap();
    }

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
