package org.speckless.image.meta;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a volume lies in a scanner or a patient, in coordinates that run to the right, the front and the top (RAS). */
public final class Pose {
    /** Of the axis that is the first voxel's centre. */
    public static final int ORIGIN = 3;

    /** Of length. */
    public final String unit;

    /** The steps to the next column, row and slice, then the origin: three numbers each. */
    private final double[] vectors;

    private Pose(double[] vectors, String unit) {
        this.vectors = vectors;
        this.unit = unit;
    }

    /** Null unless the three steps span a volume. */
    public static @Nullable Pose of(double[] vectors, String unit) {
        Pose pose = new Pose(vectors.clone(), unit);
        return vectors.length == 12
                        && DoubleStream.of(vectors).allMatch(number -> Math.abs(number) < 1e30)
                        && pose.volume() != 0
                ? pose
                : null;
    }

    /** From coordinates to the left, the back and the top (LPS), as DICOM and ITK have them. */
    public static @Nullable Pose ofLps(double[] vectors, String unit) {
        return of(mirrored(vectors), unit);
    }

    private static double[] mirrored(double[] vectors) {
        return IntStream.range(0, vectors.length)
                .mapToDouble(i -> i % 3 < 2 ? 0 - vectors[i] : vectors[i])
                .toArray();
    }

    public double[] ras(int axis) {
        return Arrays.copyOfRange(vectors, 3 * axis, 3 * axis + 3);
    }

    public double[] lps(int axis) {
        return mirrored(ras(axis));
    }

    public double step(int axis) {
        return Math.sqrt(dot(ras(axis), ras(axis)));
    }

    /** Of a voxel; negative if its axes are left-handed. */
    public double volume() {
        return dot(cross(ras(0), ras(1)), ras(2));
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** Of length 1, at right angles to both. */
    public static double[] normal(double[] a, double[] b) {
        double[] cross = cross(a, b);
        return DoubleStream.of(cross)
                .map(part -> part / Math.sqrt(dot(cross, cross)))
                .toArray();
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** Whether the first two axes alone say all of it. */
    public boolean isFlat() {
        return vectors[2] == 0
                && vectors[5] == 0
                && vectors[11] == 0
                && vectors[6] == 0
                && vectors[7] == 0
                && Math.abs(vectors[8]) == 1;
    }

    public boolean isLike(Pose other) {
        double[] theirs = other.in(unit).vectors;
        return IntStream.range(0, vectors.length).allMatch(i -> Math.abs(vectors[i] - theirs[i]) < step(0) / 100);
    }

    /** A unit that is not known is taken for the wanted one. */
    public Pose in(String other) {
        double factor = Spacing.converted(1, unit, other);
        return new Pose(
                DoubleStream.of(vectors)
                        .map(number -> factor > 0 ? factor * number : number)
                        .toArray(),
                other);
    }

    /** Of that many slices at even steps, given the first's and the last's. Null if either is. */
    public static @Nullable Pose ofSlices(@Nullable Pose first, @Nullable Pose last, int count) {
        if (first == null || last == null) {
            return null;
        }
        double[] changed = first.vectors.clone();
        IntStream.range(0, 3).forEach(i -> changed[6 + i] = (last.vectors[9 + i] - first.vectors[9 + i]) / (count - 1));
        return of(changed, first.unit);
    }

    /** For voxels of that many of these, whose first is centred at that column and row. */
    Pose resampled(double x, double y, int across, int down) {
        double[] changed = vectors.clone();
        for (int i = 0; i < 3; i++) {
            changed[9 + i] += x * vectors[i] + y * vectors[3 + i];
            changed[i] *= across;
            changed[3 + i] *= down;
        }
        return new Pose(changed, unit);
    }

    /** The twelve numbers, then the unit. */
    public String text() {
        return DoubleStream.of(vectors).mapToObj(Double::toString).collect(Collectors.joining(" ")) + " " + unit;
    }

    /** Null if the text is empty or damaged. */
    public static @Nullable Pose parse(String text) {
        String[] words = text.trim().split(" +", 13);
        try {
            return words.length < 13
                    ? null
                    : of(
                            Stream.of(words)
                                    .limit(12)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            words[12]);
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
