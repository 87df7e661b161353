package org.speckless.filter.stripe.shadows;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.speckless.filter.stripe.direction.Alignment;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.shadows.ShadowFit.Side;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Shrinking;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.survey.Moments;

/** Removes a light sheet's shadows, an ion beam's curtains and tilted scan lines, and keeps the mean. */
public final class Shadows {
    private static final int FIRST_ITERATIONS = 100;

    /** At a steadiness of 1. A stiffer fit settles more slowly. */
    private static final int ITERATIONS = 280;

    /** Even the strongest step goes, if it lasts for this many blocks for each line of its stripe's width. */
    private static final double LONG_ENOUGH = 4;

    /** In lines and in blocks. */
    private static final int PATCH = 512;

    /** A patch sees this far into its neighbours, and fades into them over half of that. */
    private static final int MARGIN = 64;

    /** Wide stripes get a coarse fit first, if the picture is large enough to be shrunk this much. */
    private static final int LEAST_ZOOM = 3;

    private static final double STIFF = 2;

    private final Brightness brightness;
    private final float steadiness;
    private final double leniency;
    private final Side side;
    private final int zoom;

    private Shadows(Brightness brightness, double steadiness, double leniency, Side side, int zoom) {
        this.brightness = brightness;
        this.steadiness = (float) steadiness;
        this.leniency = leniency;
        this.side = side;
        this.zoom = zoom;
    }

    /** The shadows multiply that brightness; with NONE they add to the values. */
    public static Shadows suiting(Evidence evidence, Brightness brightness, boolean onlyDark, int mostZoom) {
        int zoom = evidence.areWide && mostZoom >= LEAST_ZOOM ? mostZoom : 1;
        return new Shadows(
                brightness, evidence.steadiness(), evidence.leniency(), onlyDark ? Side.DARK : Side.BOTH, zoom);
    }

    /** For telling gains from offsets, since a supple fit follows the brightness either way. */
    public static Shadows stiff(Brightness brightness) {
        return new Shadows(brightness, STIFF, 1, Side.BOTH, 1);
    }

    public boolean areOnlyDark() {
        return side == Side.DARK;
    }

    public boolean multiply() {
        return brightness != Brightness.NONE;
    }

    /** Only the correction is interpolated, never the lines. */
    public Plane removedFrom(Plane lines, Slant slant, Job job) {
        Plane aligned = Alignment.aligned(brightness.logarithms(lines), slant);
        Plane wide = zoom == 1 ? Plane.constant(lines.bounds(), 0) : found(aligned, zoom, job);
        Plane shadows = wide.plus(found(aligned.plus(wide, -1), 1, job), 1);
        Scratch even = job.scratch.store(brightness.without(lines, Alignment.restored(shadows, slant)));
        job.afterPlane(even::close);
        double before = Moments.of(lines, job).mean();
        double after = Moments.of(even.plane(), job).mean();
        return multiply() && before > 0 && after > 0
                ? even.plane().times(before / after)
                : even.plane().plus((float) (before - after));
    }

    private Plane found(Plane lines, int shrinkage, Job job) {
        try (Scratch steps =
                job.scratch.store(BlockSteps.of(shrinkage == 1 ? lines : Shrinking.by(shrinkage, lines)))) {
            return BlockSteps.blended(fitted(steps.plane(), job), shrinkage, lines.bounds());
        }
    }

    private Plane fitted(Plane steps, Job job) {
        Region bounds = steps.bounds();
        Scratch sum = job.scratch.store(Plane.constant(bounds, 0));
        job.afterPlane(sum::close);
        // The patches of one round do not overlap, so threads can add to the sum at once, and always in one order.
        for (int round = 0; round < 4; round++) {
            int parity = round;
            List<Region> patches = bounds.cut(PATCH, PATCH).stream()
                    .filter(patch -> patch.x / PATCH % 2 + 2 * (patch.y / PATCH % 2) == parity)
                    .collect(Collectors.toList());
            job.inParallel(patches.size(), i -> add(patches.get(i), steps, sum));
        }
        return sum.plane();
    }

    private void add(Region patch, Plane steps, Scratch sum) {
        Region bounds = steps.bounds();
        Region seen = patch.grown(MARGIN).overlap(bounds);
        Tile own = steps.read(seen);
        SceneProfile.subtractFrom(own);
        float usual = BlockSteps.usual(Collections.singletonList(own));
        ShadowFit first = new ShadowFit(own, Trust.full(own), usual, steadiness, Side.BOTH, FIRST_ITERATIONS);
        Tile trust = Trust.amongNeighbours(own, first, leniency, steadiness / LONG_ENOUGH);
        ShadowFit fit = new ShadowFit(own, trust, usual, steadiness, side, (int) (ITERATIONS * Math.sqrt(steadiness)));
        Tile tile = sum.plane().read(seen);
        for (int y = 0; y < seen.height; y++) {
            float across = weight(seen.y + y, patch.y, bounds.height);
            for (int x = 0; x < seen.width; x++) {
                tile.row(y)[x] += across * weight(seen.x + x, patch.x, bounds.width) * fit.at(x, y);
            }
        }
        sum.write(tile);
    }

    /** The weights of all patches add up to 1. */
    private static float weight(int place, int start, int length) {
        return (start == 0 ? 1 : rise(place - start)) - (start + PATCH >= length ? 0 : rise(place - start - PATCH));
    }

    private static float rise(int pastBorder) {
        return Math.max(0, Math.min(1, 0.5f + (pastBorder + 0.5f) / MARGIN));
    }
}
