package org.speckless.io.raw;

import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;

/** Where a volume lies in a scanner or a patient, for which TIFF has no place. */
final class Orientation {
    private Orientation() {}

    /** Keeps the header's words as an item, if there are any. */
    static void keep(String words, Description.Builder description, Opening opening) {
        if (!words.trim().isEmpty()) {
            Items.add(description.items, "", "SOURCE_ORIENTATION", words.trim().replaceAll("\\s+", " "));
            opening.note(
                    "The volume's origin and directions are kept only as text, in the item SOURCE_ORIENTATION; its voxels stay in the file's order.");
        }
    }

    /** The letters for that many axes of space and time. */
    static String axes(int count, Bytes file) {
        if (count > 4) {
            throw file.problem(
                    "has " + count + " axes of space and time, and the limit is 4; split it into smaller files.");
        }
        return "xyzt".substring(0, Math.max(0, count));
    }
}
