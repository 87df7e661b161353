package org.speckless.filter.radiometry;

import java.util.concurrent.atomic.LongAdder;
import org.speckless.image.Hyperstack;
import org.speckless.image.NoiseFloor;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;

/** Filters signal and noise together, and subtracts the noise afterwards, so that dark water keeps its level. */
public final class ThermalNoise {
    /** Of the noise: 20 dB under it, where no radar measures anything. */
    private static final float LEAST = 0.01f;

    private ThermalNoise() {}

    /** For bands without subtracted noise, the filter itself. */
    public static Filter around(Filter filter) {
        return (image, job) -> {
            if (image.description().bands.stream().allMatch(band -> band.subtracted == null)) {
                return filter.apply(image, job);
            }
            Hyperstack result = filter.apply(image.withEachPlane(ThermalNoise::restored), job);
            int each = result.axes().channels / image.axes().channels;
            return result.withPlanes(result.axes(), index -> {
                int source = image.sourceOf(result, index);
                Plane floor = NoiseFloor.of(image, source);
                boolean isMap = result.description().band(index).role
                                != image.description().band(source).role
                        || index % each > 0;
                return floor == null || isMap
                        ? result.plane(index)
                        : subtracted(result.plane(index), image.plane(source), floor, job);
            });
        };
    }

    /** A stored floor is coarse, so the sum can fall just under 0. */
    private static Plane restored(Hyperstack image, int index) {
        Plane floor = NoiseFloor.of(image, index);
        return floor == null
                ? image.plane(index)
                : image.plane(index).plus(floor, 1).atLeast(0);
    }

    /** Pixels that the filter left alone keep their values. */
    private static Plane subtracted(Plane filtered, Plane given, Plane floor, Job job) {
        LongAdder raised = new LongAdder();
        job.afterPlane(() -> {
            if (raised.sum() > 0) {
                job.notes.tally(
                        Kind.COUNTED.of(
                                "below-noise",
                                "Raised {count} pixels, which were no brighter than the thermal noise, to 20 dB under it; where they are many, the mean is too high, and a larger window helps."),
                        raised.sum());
            }
        });
        return filtered.then(tile -> {
            Tile before = given.read(tile.region());
            Tile noise = floor.read(tile.region());
            for (int y = 0; y < tile.height(); y++) {
                raised.add(subtract(tile.row(y), before.row(y), noise.row(y)));
            }
        });
    }

    private static int subtract(float[] row, float[] before, float[] noise) {
        int raised = 0;
        for (int x = 0; x < noise.length; x++) {
            boolean untouched = row[x] == Math.max(0, before[x] + noise[x]);
            boolean tooLow = !untouched && row[x] - noise[x] < LEAST * noise[x];
            raised += tooLow ? 1 : 0;
            row[x] = untouched ? before[x] : tooLow ? LEAST * noise[x] : row[x] - noise[x];
        }
        return raised;
    }
}
