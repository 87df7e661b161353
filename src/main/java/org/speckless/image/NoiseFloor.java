package org.speckless.image;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;

/**
 * The thermal noise that has been subtracted from a band of intensity. Speckle multiplies signal and noise together,
 * so a filter needs it back.
 */
public final class NoiseFloor implements Band.Subtracted {
    private static final int STORED_COLUMNS = 48;
    private static final int STORED_ROWS = 12;

    public final Plane plane;

    public NoiseFloor(Plane plane) {
        this.plane = plane;
    }

    /** Null if that plane has none, or has since been cropped, rescaled or changed by another program. */
    public static @Nullable Plane of(Hyperstack image, int index) {
        Band band = image.description().band(index);
        if (!(band.subtracted instanceof NoiseFloor)
                || band.scale == null
                || image.type().isCalibrated()) {
            return null;
        }
        Plane floor = ((NoiseFloor) band.subtracted).plane;
        boolean intact = band.scale.scale == Scale.INTENSITY
                && (band.scale.state == KnownScale.State.INTACT || band.scale.isSettled());
        return intact && floor.bounds().width == image.bounds().width && floor.bounds().height == image.bounds().height
                ? floor
                : null;
    }

    /** For a band whose pixels are moved or averaged. */
    static void follow(Band.Builder band, Region bounds, UnaryOperator<Plane> change) {
        Plane floor = band.subtracted instanceof NoiseFloor ? ((NoiseFloor) band.subtracted).plane : null;
        band.subtracted =
                floor != null && floor.bounds().area() == bounds.area() ? new NoiseFloor(change.apply(floor)) : null;
    }

    /**
     * The width and height, then values on a coarse grid. That is enough: what a filter adds it subtracts again, so an
     * error here biases nothing.
     */
    public String text() {
        Region bounds = plane.bounds();
        StringBuilder text = new StringBuilder(bounds.width + " " + bounds.height);
        for (double y : nodes(bounds.height, STORED_ROWS)) {
            float[] row = plane.read(new Region(0, (int) y, bounds.width, 1)).row(0);
            for (double x : nodes(bounds.width, STORED_COLUMNS)) {
                text.append(' ').append(Words.rounded(row[(int) x] > 0 ? row[(int) x] : 0));
            }
        }
        return text.toString();
    }

    /** Null if the text is empty or damaged. */
    public static @Nullable NoiseFloor parse(String text) {
        double[] numbers = Stream.of(text.split(" ", 3 + STORED_COLUMNS * STORED_ROWS))
                .mapToDouble(word -> Words.toNumber(word, -1))
                .toArray();
        if (numbers.length < 3
                || numbers[0] < 1
                || numbers[1] < 1
                || DoubleStream.of(numbers).anyMatch(number -> number < 0)) {
            return null;
        }
        Region bounds = new Region(0, 0, (int) numbers[0], (int) numbers[1]);
        double[] columns = nodes(bounds.width, STORED_COLUMNS);
        double[] rows = nodes(bounds.height, STORED_ROWS);
        if (numbers.length != 2 + columns.length * rows.length) {
            return null;
        }
        double[][] values = IntStream.range(0, rows.length)
                .mapToObj(row -> Arrays.copyOfRange(numbers, 2 + row * columns.length, 2 + (row + 1) * columns.length))
                .toArray(double[][]::new);
        return new NoiseFloor(
                new Lattice(rows, Collections.nCopies(rows.length, columns).toArray(new double[0][]), values)
                        .plane(bounds));
    }

    private static double[] nodes(int length, int most) {
        return IntStream.range(0, most)
                .mapToDouble(i -> Math.rint(i * (length - 1.0) / (most - 1)))
                .distinct()
                .toArray();
    }
}
