package org.speckless.noise.mask;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;

/** Radar scenes often lie in a frame of zeros that the file does not declare as nodata. */
public final class ZeroBorder {
    private static final int PROBES = 16;

    private ZeroBorder() {}

    public static void hint(Plane plane, Job job) {
        Region bounds = plane.bounds();
        int right = bounds.width - 2;
        int bottom = bounds.height - 2;
        // The top corners come first, since they are the cheapest to read from a file.
        if (right > 0 && bottom > 0 && (isZero(plane, 0, 0) || isZero(plane, right, 0))) {
            long corners = Stream.of(
                            isZero(plane, 0, 0),
                            isZero(plane, right, 0),
                            isZero(plane, 0, bottom),
                            isZero(plane, right, bottom))
                    .filter(zero -> zero)
                    .count();
            if (corners >= 2 && hasData(plane, right, bottom)) {
                job.notes.once(Kind.DOUBT.of(
                        "zero-border",
                        "The image has a border of zeros, which count as data; if they are not, set nodata=0."));
            }
        }
    }

    /** The scene may fill only a small part of its frame. */
    private static boolean hasData(Plane plane, int right, int bottom) {
        return !isZero(plane, right / 2, bottom / 2)
                || IntStream.rangeClosed(0, PROBES).anyMatch(row -> {
                    Tile line = plane.read(new Region(0, (int) ((long) bottom * row / PROBES), right + 2, 1));
                    return line.min() != 0 || line.max() != 0;
                });
    }

    private static boolean isZero(Plane plane, int x, int y) {
        Tile block = plane.read(new Region(x, y, 2, 2));
        return IntStream.range(0, 4).allMatch(i -> block.row(i / 2)[i % 2] == 0);
    }
}
