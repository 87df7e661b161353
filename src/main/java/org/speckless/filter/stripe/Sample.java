package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.offsets.Lines;
import org.speckless.filter.stripe.shadows.Brightness;
import org.speckless.filter.stripe.shadows.Evidence;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;

/** Patches of some planes, straightened for one direction, on which treatments can be tried. */
final class Sample {
    private static final int SIDE = 640;
    private static final int PIXELS = 3 << 18;
    private static final int FEWEST_PATCHES = 3;
    private static final int MOST_PATCHES = 16;

    /** Wide stripes hide in the noise of single steps, so a large plane is also judged as if it had this side. */
    private static final int SHRUNK_SIDE = 320;

    private static final int MOST_ZOOM = 4;

    final Slant slant;
    final Brightness brightness;
    final Evidence evidence;
    final int zoom;
    private final List<Scan> scans = new ArrayList<>();
    private final Job job;

    Sample(List<Plane> planes, List<Saturation> saturations, Slant slant, int scanLength, Job job) {
        this.slant = slant;
        this.job = job;
        Region bounds = slant.turned(planes.get(0)).bounds();
        int length = Math.min(scanLength, bounds.width);
        List<Region> pieces = bounds.cut(length, bounds.height).stream()
                .flatMap(scan -> scan.cut(evenly(length), evenly(scan.height)).stream())
                .collect(Collectors.toList());
        long wanted = Math.max(
                FEWEST_PATCHES, Math.min(MOST_PATCHES, PIXELS / pieces.get(0).area()));
        int count = (int) Math.min(wanted, (long) pieces.size() * planes.size());
        for (int i = 0; i < count; i++) {
            int plane = spread(i, count, planes.size());
            Region piece = pieces.get(pieces.size() > count ? spread(i, count, pieces.size()) : i % pieces.size());
            Slant own = slant.from(piece.x % length);
            Plane patch = inMemory(slant.turned(planes.get(plane)).crop(piece));
            scans.add(new Scan(own.straightened(patch), own, saturations.get(plane)));
        }
        List<Plane> given = aligned();
        brightness = Brightness.of(given);
        zoom = Math.max(1, Math.min(MOST_ZOOM, Math.round((float) Math.min(length, bounds.height) / SHRUNK_SIDE)));
        evidence = IntStream.of(1, zoom)
                .distinct()
                .mapToObj(each -> new Evidence(given, brightness, each, job))
                .max(Comparator.comparingDouble(Evidence::share))
                .orElseThrow(IllegalStateException::new);
    }

    /** The index of the ith of a few things taken evenly from all. */
    static int spread(int i, int few, int all) {
        return (int) ((i + 0.5) * all / few);
    }

    private static int evenly(int length) {
        return (int) Math.ceil(length / Math.ceil((double) length / SIDE));
    }

    private static Plane inMemory(Plane plane) {
        Tile all = plane.read(plane.bounds());
        return new Plane(all.width(), all.height(), all::copyTo);
    }

    List<Plane> aligned() {
        return map(scan -> scan.aligned(scan.lines));
    }

    /** The same, once treated. */
    List<Plane> after(Treatment treatment) {
        List<Plane> treated = new ArrayList<>();
        for (Scan scan : scans) {
            job.step(() -> treated.add(inMemory(scan.aligned(treatment.applyTo(scan, new HashSet<>(), job)))));
        }
        return treated;
    }

    List<Plane> trusted() {
        return map(Scan::trusted);
    }

    /** Whether at least half of the patches show it. */
    boolean mostly(List<Plane> patches, Predicate<Lines> shows) {
        return 2
                        * patches.stream()
                                .filter(patch -> shows.test(new Lines(patch, job)))
                                .count()
                >= patches.size();
    }

    private List<Plane> map(Function<Scan, Plane> version) {
        return scans.stream().map(version).collect(Collectors.toList());
    }
}
