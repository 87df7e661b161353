package org.speckless.io.tiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.io.Opening;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** Which directories a TIFF has: full-size pages, their masks, and reduced copies that are passed over. */
final class Contents {
    static final int MOST_PAGES = 250_000;
    private static final int REDUCED = 1;
    private static final int MASK = 4;
    private static final int OLD_REDUCED = 2;

    final TiffFile file;
    private final List<Long> positions = new ArrayList<>();

    /** The numbers of the full-size directories, by their size and type. */
    private final Map<String, List<Integer>> kinds = new LinkedHashMap<>();

    private final Map<Integer, Integer> masks = new HashMap<>();

    Contents(Bytes bytes) {
        file = new TiffFile(bytes);
        Set<Long> seen = new HashSet<>();
        int latest = -1;
        for (long position = Directory.firstPosition(file); position != 0; ) {
            if (!seen.add(position)) {
                throw bytes.damaged("its pages form a loop");
            }
            bytes.limited(seen.size(), MOST_PAGES, "pages");
            Directory tags = new Directory(file, position);
            long type = tags.integer(Tag.SUBFILE_TYPE, 0) & (REDUCED | MASK);
            if (type == 0 && tags.integer(Tag.OLD_SUBFILE_TYPE, 1) != OLD_REDUCED) {
                latest = positions.size();
                kinds.computeIfAbsent(kindOf(tags), unused -> new ArrayList<>()).add(latest);
            } else if (type == MASK) {
                masks.putIfAbsent(latest, positions.size());
            }
            positions.add(position);
            position = tags.next;
        }
        if (kinds.isEmpty()) {
            throw file.unsupported("no full-size image among its main pages");
        }
    }

    private static String kindOf(Directory tags) {
        long[] bits = tags.integers(Tag.BITS_PER_SAMPLE);
        long[] format = tags.integers(Tag.SAMPLE_FORMAT);
        return tags.integer(Tag.WIDTH, 0) + " x " + tags.integer(Tag.HEIGHT, 0) + " x "
                + tags.integer(Tag.SAMPLES_PER_PIXEL, 1) + " of " + (bits.length == 0 ? 1 : bits[0]) + "-bit"
                + (format.length == 0 || format[0] == SampleFormat.UNSIGNED ? "" : " type " + format[0]);
    }

    int directories() {
        return positions.size();
    }

    Directory directory(int number) {
        return new Directory(file, positions.get(number));
    }

    int firstPage() {
        return kinds.values().iterator().next().get(0);
    }

    /** The pages of one size and type, which the user must choose if there are several. */
    List<Picture> pages(Opening opening) {
        List<String> names = new ArrayList<>();
        kinds.keySet().forEach(kind -> names.add((names.size() + 1) + " (" + kind + ")"));
        int chosen = names.size() == 1 ? 0 : opening.choose(names, opening.reading.dataset, file.bytes);
        return new ArrayList<>(kinds.values())
                .get(chosen).stream().map(this::picture).collect(Collectors.toList());
    }

    Picture picture(int number) {
        Directory tags = directory(number);
        Integer mask = masks.get(number);
        boolean hasOwnTags = IntStream.of(Tag.GDAL_NODATA, Tag.GDAL_METADATA, Tag.TIE_POINTS, Tag.TRANSFORMATION)
                .anyMatch(tags::has);
        return new Picture(
                number,
                new Page(tags, file),
                hasOwnTags ? tags : null,
                mask == null ? null : new Page(directory(mask), file));
    }

    /** A page, with what belongs to it. */
    static final class Picture {
        final int number;
        final Page page;

        /** Only if they say what its pixels mean. */
        final @Nullable Tags tags;

        final @Nullable Page mask;

        Picture(int number, Page page, @Nullable Tags tags, @Nullable Page mask) {
            this.number = number;
            this.page = page;
            this.tags = tags;
            this.mask = mask;
        }
    }
}
