package org.speckless.filter.stripe.shadows;

import java.util.List;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.order.window.Robust;

/** Values as amounts of light, which stripes may multiply. They are raised by a floor, or dark noise would rule. */
public final class Brightness {
    /** For values that stripes can only add to. It leaves them as they are. */
    public static final Brightness NONE = new Brightness(0);

    private static final double FLOOR = 0.05;
    private static final int STRIDE = 7;

    private final float floor;

    private Brightness(float floor) {
        this.floor = floor;
    }

    /** NONE if many of the values lie well below 0. */
    public static Brightness of(List<Plane> sample) {
        double[] values = sample.stream()
                .map(patch -> patch.read(patch.bounds()).flat())
                .flatMapToDouble(all -> IntStream.range(0, all.length / STRIDE).mapToDouble(i -> all[i * STRIDE]))
                .filter(Double::isFinite)
                .toArray();
        if (values.length == 0) {
            return NONE;
        }
        float floor = (float) (FLOOR * Robust.select(values, values.length, (int) (0.99 * values.length)));
        return floor > 0 && Robust.select(values, values.length, values.length / 20) > -floor
                ? new Brightness(floor)
                : NONE;
    }

    /** Halfway between values and logarithms, where neither offsets nor gains are favoured. */
    Plane roots(Plane values) {
        return this == NONE ? values : raised(values).sqrt();
    }

    Plane logarithms(Plane values) {
        return this == NONE ? values : raised(values).log(1);
    }

    /** The values, less shadows that were found in their logarithms. */
    Plane without(Plane values, Plane shadows) {
        return this == NONE
                ? values.plus(shadows, -1)
                : values.zipRows(shadows.times(-1).exp(), (row, gains, n) -> {
                    for (int x = 0; x < n; x++) {
                        float change = (Math.max(0, row[x]) + floor) * (gains[x] - 1);
                        row[x] = Math.max(row[x] + change, Math.min(0, row[x]));
                    }
                });
    }

    private Plane raised(Plane values) {
        return values.atLeast(0).times(1 / floor).plus(1);
    }
}
