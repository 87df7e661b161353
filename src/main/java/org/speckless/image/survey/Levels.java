package org.speckless.image.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;

/**
 * A few quantiles of a plane, from a fixed sample of its pixels. They are stored with its scale, and later show what
 * other programs, which keep the metadata, have done to the values.
 */
public final class Levels {
    private static final double[] QUANTILES = {0.1, 0.5, 0.9};
    private static final int PATCHES_A_SIDE = 6;
    private static final int PATCH = 8;
    /** For other programs' rounding. */
    private static final double TOLERANCE = 1e-4;

    private final double[] sorted;

    private Levels(double[] sorted) {
        this.sorted = sorted;
    }

    /** Of a channel's first plane, in its units. */
    public static Levels of(Hyperstack image, int channel) {
        Plane plane = image.type().inUnits(MissingPixels.hidden(image.plane(channel), Rows.toFloat(image.nodata())));
        return new Levels(patches(image.bounds()).stream()
                .map(patch -> plane.read(patch).flat())
                .flatMapToDouble(pixels -> IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]))
                .filter(value -> Math.abs(value) > 0)
                .sorted()
                .toArray());
    }

    /** All that is read of a plane. */
    public static List<Region> patches(Region plane) {
        List<Region> patches = new ArrayList<>();
        for (int y : starts(plane.height)) {
            for (int x : starts(plane.width)) {
                patches.add(new Region(x, y, PATCH, PATCH).overlap(plane));
            }
        }
        return patches;
    }

    private static int[] starts(int length) {
        int cells = (length + PATCH - 1) / PATCH;
        int count = Math.min(PATCHES_A_SIDE, cells);
        return IntStream.range(0, count)
                .map(i -> PATCH * (int) ((i + 0.5) * cells / count))
                .toArray();
    }

    /** Of the values that any scale can hold: a linear one's positive ones. Empty if there are none. */
    double[] on(Scale scale) {
        double[] values = isLinear(scale)
                ? DoubleStream.of(sorted).filter(value -> value > 0).toArray()
                : sorted;
        return values.length == 0
                ? values
                : DoubleStream.of(QUANTILES)
                        .map(share -> values[(int) (share * values.length)])
                        .toArray();
    }

    /** What has become of a stored scale, if these are its band's levels now. */
    KnownScale judge(KnownScale stored) {
        double[] before = stored.levels();
        double[] now = on(stored.scale);
        if (areLike(stored)) {
            return stored.in(KnownScale.State.INTACT);
        }
        List<Scale> convertible = Arrays.asList(Scale.INTENSITY, Scale.AMPLITUDE, Scale.DB);
        for (Scale other : convertible.contains(stored.scale) && before.length > 0
                ? convertible
                : Collections.<Scale>emptyList()) {
            if (agree(
                    on(other),
                    DoubleStream.of(before)
                            .map(level -> convert(level, stored.scale, other))
                            .toArray(),
                    other)) {
                String reason =
                        "another program has converted the values, which were stored as " + Words.of(stored.scale);
                return KnownScale.guessed(other, stored.certainty, reason).in(KnownScale.State.CONVERTED);
            }
        }
        if (before.length != QUANTILES.length || now.length == 0) {
            return stored.in(KnownScale.State.CHANGED);
        }
        // A gain multiplies linear values and shifts dB, and leaves the scale as it was.
        double[] gained = DoubleStream.of(before)
                .map(level -> isLinear(stored.scale) ? level * now[1] / before[1] : level + now[1] - before[1])
                .toArray();
        if (before[0] < before[2] && agree(now, gained, stored.scale)) {
            return stored.in(KnownScale.State.INTACT);
        }
        boolean lostSign = stored.scale == Scale.DB && before[1] < 0 && sorted[0] > 0;
        return stored.in(lostSign ? KnownScale.State.CONTRADICTED : KnownScale.State.CHANGED);
    }

    boolean areLike(KnownScale stored) {
        return agree(on(stored.scale), stored.levels(), stored.scale);
    }

    private static boolean isLinear(Scale scale) {
        return scale == Scale.INTENSITY || scale == Scale.AMPLITUDE;
    }

    private static double convert(double level, Scale from, Scale to) {
        double intensity =
                from == Scale.DB ? Math.pow(10, level / 10) : from == Scale.AMPLITUDE ? level * level : level;
        return to == Scale.DB ? 10 * Math.log10(intensity) : to == Scale.AMPLITUDE ? Math.sqrt(intensity) : intensity;
    }

    private static boolean agree(double[] some, double[] others, Scale scale) {
        double least = scale == Scale.DB ? 1 : 0;
        return some.length == others.length
                && IntStream.range(0, some.length)
                        .allMatch(i -> Math.abs(some[i] - others[i]) <= TOLERANCE * Math.max(least, Math.abs(some[i])));
    }
}
