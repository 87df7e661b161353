package org.speckless.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.io.Raster;

/** The pixels that the driver read to survey an image, so that no task needs to fetch them again. */
final class Patches implements Serializable {
    private static final long serialVersionUID = 1;

    /** Beyond this many pixels, sending costs more than reading again. */
    private static final long MOST_KEPT = 1 << 25;

    private final ConcurrentHashMap<String, float[]> kept = new ConcurrentHashMap<>();
    private final AtomicLong keptPixels = new AtomicLong();

    /** Thrown when a survey turns out to be a pass over the whole image. */
    static final class TooMuch extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** These rasters, from which up to that share of any plane may be read. What is read is kept. */
    List<Raster> recording(List<Raster> sources, double mostShare) {
        Map<String, LongAdder> read = new ConcurrentHashMap<>();
        return replaced(
                sources,
                (name, plane) -> replaying(name, new Plane(plane.bounds().width, plane.bounds().height, tile -> {
                    LongAdder pixels = read.computeIfAbsent(name, unused -> new LongAdder());
                    pixels.add(tile.region().area());
                    if (pixels.sum() > mostShare * plane.bounds().area()) {
                        throw new TooMuch();
                    }
                    plane.fill(tile);
                    if (keptPixels.addAndGet(tile.region().area()) <= MOST_KEPT) {
                        kept.put(name + tile.region(), tile.flat());
                    }
                })));
    }

    List<Raster> replaying(List<Raster> sources) {
        return replaced(sources, this::replaying);
    }

    private Plane replaying(String name, Plane plane) {
        return new Plane(plane.bounds().width, plane.bounds().height, tile -> {
            Region region = tile.region();
            float[] pixels = kept.get(name + region);
            if (pixels == null) {
                plane.fill(tile);
            } else {
                Plane.of(pixels, 0, region.width, region.height).fill(tile.shifted(-region.x, -region.y));
            }
        });
    }

    private static List<Raster> replaced(List<Raster> sources, BiFunction<String, Plane, Plane> change) {
        return IntStream.range(0, sources.size())
                .mapToObj(i -> {
                    Hyperstack stored = sources.get(i).stored;
                    return sources.get(i)
                            .with(stored.withPlanes(
                                    stored.axes(), index -> change.apply(i + " " + index + " ", stored.plane(index))));
                })
                .collect(Collectors.toList());
    }
}
