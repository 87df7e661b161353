package org.speckless.io.tiff;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Description;
import org.speckless.io.SampleFormat;

/** The tags that are handed on as bytes, for which the byte order must stay. */
final class TiffExtras implements Description.Extras, Tags {
    /** True of any result. */
    static final int[] LASTING = {
        Tag.DOCUMENT_NAME,
        Tag.MAKE,
        Tag.MODEL,
        Tag.DATE,
        Tag.ARTIST,
        Tag.COPYRIGHT,
        Tag.XMP,
        Tag.X_RESOLUTION,
        Tag.Y_RESOLUTION,
        Tag.RESOLUTION_UNIT
    };

    private static final int[] OTHERS = {
        Tag.ORIENTATION, Tag.COLOUR_MAP, Tag.EXTRA_SAMPLES, Tag.IMAGEJ_BYTE_COUNTS, Tag.IMAGEJ_METADATA, Tag.SNAP_DIMAP
    };

    final ByteOrder order;
    final ImageJDescription imageJ;
    final SampleFormat format;
    final int planes;
    private final Map<Integer, Field> nested;
    private final Map<Integer, Field> fields = new HashMap<>();

    TiffExtras(Tags tags, ByteOrder order, SampleFormat format, int planes) {
        this.order = order;
        this.format = format;
        this.planes = planes;
        imageJ = new ImageJDescription(tags.text(Tag.DESCRIPTION));
        IntStream.concat(IntStream.of(LASTING), IntStream.of(OTHERS))
                .forEach(tag -> fields.computeIfAbsent(tag, tags::find));
        nested = tags.nested();
    }

    static TiffExtras of(Description description) {
        return description.extras instanceof TiffExtras
                ? (TiffExtras) description.extras
                : new TiffExtras(tag -> null, ByteOrder.LITTLE_ENDIAN, SampleFormat.FLOAT32, 0);
    }

    @Override
    public @Nullable Field find(int tag) {
        return fields.get(tag);
    }

    @Override
    public Map<Integer, Field> nested() {
        return nested;
    }

    void copy(Map<Integer, Field> target, int... tags) {
        IntStream.of(tags).forEach(tag -> target.computeIfAbsent(tag, fields::get));
    }
}
