package org.speckless.filter.stripe.direction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;

/** Finds the way that stripes run: among all directions on a few patches, then ever more exactly on longer bands. */
public final class SlantSearch {
    private static final int PATCH = 192;
    private static final int SMALLEST_SIDE = 16;

    /** In pixels gained over a band's length. The agreement falls off within about two. */
    private static final double COARSE_STEP = 1.5;

    private static final double FINE_STEP = 0.125;

    /** A scene's own grain agrees about as well this many pixels askew, where stripes do not. */
    private static final double ASKEW = 24;

    /** Stripes must agree this many times better than the lines askew, and by this much. */
    private static final double CLEARLY = 1.5;

    private static final double FAINTEST = 0.01;

    /** A given angle may be this many degrees off. */
    private static final double TOLERANCE = 1;

    private SlantSearch() {}

    /** Null if no direction stands out. */
    static @Nullable Slant find(Plane plane, Job job) {
        return search(plane, slant -> true, FAINTEST, job);
    }

    /** Null unless stripes are the picture's chief fault. */
    public static @Nullable Slant clearest(Plane plane, Job job) {
        return search(plane, slant -> true, 10 * FAINTEST, job);
    }

    /** No one can measure an angle to a fraction of a pixel over the whole image, which thin stripes need. */
    static @Nullable Slant near(Slant given, Plane plane, Job job) {
        return given.slope == 0 ? null : search(plane, slant -> slant.degreesFrom(given) <= TOLERANCE, FAINTEST, job);
    }

    private static @Nullable Slant search(Plane plane, Predicate<Slant> allowed, double faintest, Job job) {
        Region bounds = plane.bounds();
        if (Math.min(bounds.width, bounds.height) < SMALLEST_SIDE) {
            return null;
        }
        List<Slant> candidates = new ArrayList<>();
        for (Slant axis : Arrays.asList(Slant.VERTICAL, Slant.HORIZONTAL)) {
            Plane turned = axis.turned(plane);
            List<Ridges> patches = patches(turned.bounds()).stream()
                    .map(patch -> new Ridges(turned.read(patch), axis))
                    .collect(Collectors.toList());
            int steps = (int) Math.ceil(Math.min(PATCH, turned.bounds().width) / COARSE_STEP);
            double[] slopes = IntStream.rangeClosed(-steps, steps)
                    .mapToDouble(i -> (double) i / steps)
                    .toArray();
            double[] agreements = agreements(patches, slopes, job);
            int askew = (int) Math.min(steps / 2.0, ASKEW / COARSE_STEP / 2);
            IntToDoubleFunction sharpness = i -> agreements[i]
                    - Math.max(
                            agreements[Tile.mirror(i - askew, slopes.length)],
                            agreements[Tile.mirror(i + askew, slopes.length)]);
            IntStream.range(0, slopes.length)
                    .boxed()
                    .filter(i -> allowed.test(new Slant(axis.upright, slopes[i])))
                    .max(Comparator.comparingDouble(sharpness::applyAsDouble))
                    .ifPresent(i -> candidates.add(new Slant(axis.upright, slopes[i])));
            candidates.addAll(allowed.test(axis) ? Collections.singleton(axis) : Collections.emptySet());
        }
        return candidates.stream()
                .map(candidate -> refined(candidate, plane, job))
                .filter(found -> found.margin > faintest)
                .max(Comparator.comparingDouble(
                        found -> found.slant.slope == 0 ? CLEARLY * found.margin : found.margin))
                .map(found -> found.slant.slope == 0 ? found.slant : Staircase.fitted(found.slant, found.ridges, job))
                .orElse(null);
    }

    /** The centre, and of a large plane the centres of its quarters. */
    private static List<Region> patches(Region bounds) {
        List<Region> patches = new ArrayList<>(Collections.singleton(bounds.middle(PATCH)));
        if (Math.max(bounds.width, bounds.height) >= 2 * PATCH) {
            bounds.cut((bounds.width + 1) / 2, (bounds.height + 1) / 2)
                    .forEach(quarter -> patches.add(quarter.middle(PATCH)));
        }
        return patches;
    }

    private static double[] agreements(List<Ridges> bands, double[] slopes, Job job) {
        double[] agreements = new double[slopes.length];
        job.inParallel(
                slopes.length,
                i -> agreements[i] = bands.stream()
                        .mapToDouble(band -> band.agreement(slopes[i]))
                        .average()
                        .orElse(0));
        return agreements;
    }

    private static Found refined(Slant coarse, Plane plane, Job job) {
        Plane turned = coarse.turned(plane);
        int whole = turned.bounds().width;
        int longest = Math.min(whole, Ridges.LONGEST);
        Slant slant = coarse;
        int length = PATCH / 2;
        Ridges ridges;
        do {
            length = Math.min(longest, 4 * length);
            Plane lines = slant.straightened(turned);
            int count = Math.min(lines.bounds().height, Math.max(PATCH, (1 << 19) / length));
            Region band = new Region((whole - length) / 2, (lines.bounds().height - count) / 2, length, count);
            ridges = new Ridges(lines.read(band), slant);
            slant = best(slant, ridges, length, job);
        } while (length < longest);
        double askew = Math.min(0.25, ASKEW / length);
        double grain =
                Math.max(0, Math.max(ridges.agreement(slant.slope - askew), ridges.agreement(slant.slope + askew)));
        // Of so many slants, one will fit a scene's grain by chance.
        double chance = slant.slope == 0 ? 0 : Math.min(FAINTEST, grain);
        return new Found(slant, ridges, ridges.agreement(slant.slope) - CLEARLY * grain - chance);
    }

    /** A direction, and by how much its agreement exceeds what a scene might show. */
    private static final class Found {
        final Slant slant;
        final Ridges ridges;
        final double margin;

        Found(Slant slant, Ridges ridges, double margin) {
            this.ridges = ridges;
            this.slant = slant;
            this.margin = margin;
        }
    }

    private static Slant best(Slant around, Ridges band, int length, Job job) {
        double[] slopes = IntStream.rangeClosed(-24, 24)
                .mapToDouble(i -> around.slope + i * FINE_STEP / length)
                .toArray();
        double[] agreements = agreements(Collections.singletonList(band), slopes, job);
        double most = DoubleStream.of(agreements).max().orElse(0);
        double slope = slopes[
                IntStream.range(0, slopes.length)
                        .filter(i -> agreements[i] == most)
                        .findFirst()
                        .orElse(0)];
        // A sensor's own stripes run exactly along an axis, and faint ones cannot show a slight slant.
        boolean onAxis = Math.abs(slope) * length < 3 * COARSE_STEP && band.agreement(0) > 0.9 * most - FAINTEST;
        return new Slant(around.upright, onAxis ? 0 : slope);
    }
}
