package org.speckless.io.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.io.Palette;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** The lookup tables of part 3, C.7.6.3.1.5, C.7.9.2 and C.11.1. */
final class LookupTables {
    private static final int MOST_ENTRIES = 1 << 16;

    private LookupTables() {}

    static Palette palette(DicomFile file) {
        DataSet data = file.data;
        int[] descriptor = descriptor(data, Attribute.RED_DESCRIPTOR, file);
        return new Palette(
                descriptor[1],
                colour(file, descriptor, Attribute.RED, Attribute.SEGMENTED_RED),
                colour(file, descriptor, Attribute.GREEN, Attribute.SEGMENTED_GREEN),
                colour(file, descriptor, Attribute.BLUE, Attribute.SEGMENTED_BLUE));
    }

    /** The values that the stored numbers stand for, where a table takes the place of a slope. */
    static Hyperstack applyModalityTable(DicomFile file, Hyperstack stored) {
        DataSet item = file.data.items(Attribute.MODALITY_TABLE).get(0);
        int[] descriptor = descriptor(item, Attribute.TABLE_DESCRIPTOR, file);
        int[] table = entries(item, Attribute.TABLE_DATA, descriptor[0]);
        file.bytes.limited(table.length, MOST_ENTRIES, "entries in its modality table");
        return stored.map(plane ->
                        plane.map(value -> table[Math.max(0, Math.min(table.length - 1, (int) value - descriptor[1]))]))
                .withType(SampleFormat.UINT16.type());
    }

    /** The number of entries, the first one's index, and their bits. */
    private static int[] descriptor(DataSet data, Attribute attribute, DicomFile file) {
        int[] words = data.words(attribute);
        if (words.length < 3) {
            throw file.bytes.damaged("its lookup table has no descriptor");
        }
        boolean signed = file.data.word(Attribute.SIGNED, 0) == 1;
        return new int[] {words[0] == 0 ? MOST_ENTRIES : words[0], signed ? (short) words[1] : words[1], words[2]};
    }

    /** Entries of 8 bits come both packed and one to a word. */
    private static int[] entries(DataSet data, Attribute attribute, int count) {
        int[] words = data.words(attribute);
        if (words.length >= count || 2 * words.length < count) {
            return Arrays.copyOf(words, Math.min(count, words.length));
        }
        return IntStream.range(0, count)
                .map(i -> (words[i / 2] >> (8 * (i % 2))) & 0xFF)
                .toArray();
    }

    private static int[] colour(DicomFile file, int[] descriptor, Attribute plain, Attribute segmented) {
        DataSet data = file.data;
        int[] table = data.has(plain)
                ? entries(data, plain, descriptor[0])
                : expand(
                        descriptor[2] == 8
                                ? entries(data, segmented, data.bytes(segmented).capacity())
                                : data.words(segmented),
                        file.bytes);
        file.bytes.limited(table.length, MOST_ENTRIES, "colours in its palette");
        return table;
    }

    /** Segments list values, run straight to a value, or repeat earlier segments. */
    private static int[] expand(int[] words, Bytes file) {
        List<Integer> table = new ArrayList<>();
        for (int at = 0; at + 2 < words.length && table.size() < MOST_ENTRIES; ) {
            if (words[at] != 2) {
                at = segment(words, at, table, file);
                continue;
            }
            int earlier = at + 3 < words.length ? (words[at + 2] | (words[at + 3] << 16)) / 2 : -1;
            for (int i = 0; i < words[at + 1] && table.size() < MOST_ENTRIES; i++) {
                earlier = segment(words, earlier, table, file);
            }
            at += 4;
        }
        return table.stream().limit(MOST_ENTRIES).mapToInt(Integer::intValue).toArray();
    }

    /** Returns where the next starts. */
    private static int segment(int[] words, int at, List<Integer> table, Bytes file) {
        boolean fits = at >= 0 && at + 2 < words.length && words[at + 1] > 0;
        if (fits && words[at] == 0 && at + 2 + words[at + 1] <= words.length) {
            Arrays.stream(words, at + 2, at + 2 + words[at + 1]).forEach(table::add);
            return at + 2 + words[at + 1];
        }
        if (!fits || words[at] != 1 || table.isEmpty()) {
            throw file.damaged("its palette has an invalid segment");
        }
        int from = table.get(table.size() - 1);
        for (int i = 1; i <= words[at + 1]; i++) {
            table.add((int) Math.round(from + (words[at + 2] - from) * (double) i / words[at + 1]));
        }
        return at + 3;
    }
}
