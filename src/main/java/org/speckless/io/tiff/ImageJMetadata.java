package org.speckless.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.speckless.io.Limits;

/** The two tags in which ImageJ keeps labels, lookup tables, display ranges, selections and properties. */
final class ImageJMetadata {
    private static final int MAGIC = 0x494a494a;
    private static final int LABELS = 0x6c61626c;
    private static final int RANGES = 0x72616e67;
    private static final int PROPERTIES = 0x70726f70;

    private final ByteOrder order;
    private final Map<Integer, List<byte[]>> entries = new LinkedHashMap<>();

    /** A header of kinds and counts comes first, then every entry in that order. */
    ImageJMetadata(Tags tags, ByteOrder order) {
        this.order = order;
        Field sizes = tags.find(Tag.IMAGEJ_BYTE_COUNTS);
        Field data = tags.find(Tag.IMAGEJ_METADATA);
        if (sizes == null || data == null) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.wrap(data.bytes()).order(order);
        long position = sizes.integer(0);
        int entry = 1;
        for (int kind = 4; kind + 8 <= Math.min(sizes.integer(0), bytes.capacity()); kind += 8) {
            for (int n = bytes.getInt(kind + 4); n > 0 && entry < Math.min(sizes.count(), Limits.PLANES); n--) {
                long size = sizes.integer(entry++);
                if (size < 0 || size > bytes.capacity() - position) {
                    return;
                }
                entries.computeIfAbsent(bytes.getInt(kind), unused -> new ArrayList<>())
                        .add(Arrays.copyOfRange(data.bytes(), (int) position, (int) (position + size)));
                position += size;
            }
        }
    }

    private Charset charset() {
        return order == ByteOrder.BIG_ENDIAN ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private List<String> texts(int kind) {
        return entries.getOrDefault(kind, Collections.emptyList()).stream()
                .map(entry -> new String(entry, charset()))
                .collect(Collectors.toList());
    }

    private void setTexts(int kind, List<String> texts) {
        entries.put(kind, texts.stream().map(text -> text.getBytes(charset())).collect(Collectors.toList()));
        if (texts.stream().allMatch(String::isEmpty)) {
            entries.remove(kind);
        }
    }

    List<String> labels() {
        return texts(LABELS);
    }

    Map<String, String> properties() {
        List<String> texts = texts(PROPERTIES);
        Map<String, String> properties = new LinkedHashMap<>();
        for (int i = 0; i + 1 < texts.size(); i += 2) {
            properties.put(texts.get(i), texts.get(i + 1));
        }
        return properties;
    }

    /** For another file, whose own tags replace Speckless's properties. */
    void write(List<String> labels, boolean keepsRanges, Map<Integer, Field> tags) {
        List<String> others = new ArrayList<>();
        properties().forEach((name, value) -> {
            if (!name.startsWith("speckless.")) {
                Collections.addAll(others, name, value);
            }
        });
        setTexts(PROPERTIES, others);
        setTexts(LABELS, labels);
        if (!keepsRanges) {
            entries.remove(RANGES);
        }
        if (entries.isEmpty()) {
            return;
        }
        ByteBuffer header =
                ByteBuffer.allocate(4 + 8 * entries.size()).order(order).putInt(MAGIC);
        List<byte[]> parts = new ArrayList<>(Collections.singletonList(header.array()));
        entries.forEach((kind, list) -> {
            header.putInt(kind).putInt(list.size());
            parts.addAll(list);
        });
        ByteBuffer all =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        tags.put(Tag.IMAGEJ_METADATA, new Field(Field.BYTE, all));
        tags.put(
                Tag.IMAGEJ_BYTE_COUNTS,
                Field.integers(
                        Field.LONG,
                        order,
                        parts.stream().mapToLong(part -> part.length).toArray()));
    }
}
