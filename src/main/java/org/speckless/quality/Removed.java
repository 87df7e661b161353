package org.speckless.quality;

import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.order.OrderStatistics;

/** What a filter removed. Any of the scene that shows in it was taken by mistake. */
public final class Removed {
    private Removed() {}

    /** The input over the result, where noise multiplies; or else the input less the result. */
    public static Plane of(Plane input, Plane result, boolean asRatio) {
        return asRatio ? Assessment.ratio(input, result) : input.plus(result, -1);
    }

    /** The values to show as black and white, centred on no change. */
    public static double[] displayRange(Tile removed, boolean asRatio) {
        double centre = asRatio ? 1 : 0;
        float[] pixels = removed.flat();
        // A filter that mends only a few pixels has nothing else to show.
        double[] changes = IntStream.range(0, pixels.length)
                .mapToDouble(i -> Math.abs(pixels[i] - centre))
                .filter(change -> change > 0)
                .toArray();
        double reach = changes.length == 0
                ? 1
                : (changes.length > pixels.length / 2 ? 4 : 1) * OrderStatistics.median(changes);
        return new double[] {centre - reach, centre + reach};
    }
}
