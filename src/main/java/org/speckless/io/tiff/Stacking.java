package org.speckless.io.tiff;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;

/** The pictures of one image, and which of them is each channel, slice and frame. */
final class Stacking {
    final List<Contents.Picture> pictures;

    /** Of whole pictures, whatever their bands. */
    final Axes axes;

    /** A number beyond the pictures is one without a directory, whose pixels follow the first's. */
    final int[] order;

    Stacking(List<Contents.Picture> pictures, Axes axes, int[] order) {
        this.pictures = pictures;
        this.axes = axes;
        this.order = order;
    }

    /** By ImageJ's description or tifffile's; without either, the pages are slices. */
    static Stacking of(List<Contents.Picture> pictures, String description) {
        Page first = pictures.get(0).page;
        ImageJDescription imageJ = new ImageJDescription(description);
        Stacking shaped = shaped(pictures, description);
        int count = shaped != null ? shaped.order.length : Math.max(pictures.size(), imageJ.pictures());
        if (count > pictures.size()) {
            // Past 4 GB, both write one directory and let the other pages' pixels follow the first's.
            first.file.bytes.limited(count, Contents.MOST_PAGES, "pages");
            if (pictures.size() > 1 || first.contiguousBytes() == 0) {
                throw first.file.bytes.damaged("it announces " + count + " images but holds " + pictures.size());
            }
            first.file.bytes.checkInside(first.offset(0), first.contiguousBytes() * count);
        }
        return shaped != null
                ? shaped
                : new Stacking(
                        pictures, imageJ.axes(count), IntStream.range(0, count).toArray());
    }

    /** Whether the description says how the pages are arranged, and so is not true of another file. */
    static boolean describesLayout(String description) {
        return description.startsWith("ImageJ")
                || OmeDescription.isOme(description)
                || !shape(description).isEmpty();
    }

    /** Whether the description says that the pages are slices, if they are. */
    static boolean namesSlices(String description) {
        return description.startsWith("ImageJ")
                ? description.contains("\nslices=")
                : OmeDescription.isOme(description)
                        || !find(description, "\"axes\": ?\"\\w{0,9}(Z)").isEmpty();
    }

    private static String shape(String description) {
        return description.startsWith("{") ? find(description, "\"shape\": ?\\[(\\d{1,6}(?:, ?\\d{1,6}){1,9})\\]") : "";
    }

    private static String find(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? matcher.group(1) : "";
    }

    /** tifffile gives the array's shape and perhaps its axes, the slowest first. */
    private static @Nullable Stacking shaped(List<Contents.Picture> pictures, String description) {
        if (shape(description).isEmpty()) {
            return null;
        }
        Page page = pictures.get(0).page;
        int[] shape = Stream.of(shape(description).split(", ?", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        String letters = find(description, "\"axes\": ?\"([A-Z]{" + shape.length + "})\"");
        int leading = shape.length;
        double samples = 1;
        while (leading > 0 && samples < (double) page.width * page.height * page.bands) {
            samples *= shape[--leading];
        }
        StringBuilder roles = new StringBuilder();
        int[] sizes = new int[leading];
        double count = 1;
        for (int i = 0; i < leading; i++) {
            roles.append(letters.isEmpty() ? 'Z' : letters.charAt(leading - 1 - i));
            sizes[i] = shape[leading - 1 - i];
            count *= sizes[i];
        }
        boolean truncated = description.contains("\"truncated\": true") && count >= 1 && count <= Contents.MOST_PAGES;
        boolean fits =
                samples == (double) page.width * page.height * page.bands && (count == pictures.size() || truncated);
        return fits ? inOrder(pictures, roles.toString(), sizes) : null;
    }

    /** The axes are C, T, and any other letter for slices, the fastest first. */
    static Stacking inOrder(List<Contents.Picture> pictures, String letters, int... sizes) {
        int[] extents = {1, 1, 1};
        int[] steps = new int[sizes.length];
        int[] roles = letters.chars()
                .map(letter -> letter == 'C' ? 0 : letter == 'T' ? 2 : 1)
                .toArray();
        for (int i = 0; i < sizes.length; i++) {
            steps[i] = extents[roles[i]];
            extents[roles[i]] *= sizes[i];
        }
        Axes axes = new Axes(extents[0], extents[1], extents[2]);
        int[] strides = {1, axes.channels, axes.channels * axes.slices};
        int[] order = new int[axes.planes()];
        for (int page = 0; page < order.length; page++) {
            int plane = 0;
            for (int i = 0, rest = page; i < sizes.length; rest /= sizes[i++]) {
                plane += rest % sizes[i] * steps[i] * strides[roles[i]];
            }
            order[plane] = page;
        }
        return new Stacking(pictures, axes, order);
    }
}
