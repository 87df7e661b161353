package org.speckless.filter.stripe;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.order.window.Robust;

/** Stripes that are wide, start partway and fade: a light sheet's shadows, and the curtains of an ion beam. */
final class Shadows {
    /** The shadows are found for blocks of this many positions, and blended between them. */
    private static final int BLOCK = 8;

    private static final float STEADINESS = 0.7f;

    /** The test for shadows asks for steadier ones, which a scene imitates less easily. */
    private static final float STEADINESS_IN_TESTS = 1.4f;

    /** In lines and in blocks. */
    private static final int PATCH = 512;

    private static final int MARGIN = 64;

    /** Lines this much askew show what the scene alone would be taken for. */
    private static final double ASKEW = 0.15;

    private Shadows() {}

    /** In logarithms, or in values that shadows add to. Only dark ones let the picture get its level back. */
    static Plane find(Plane lines, boolean onlyDark, Job job) {
        ShadowFit.Side side = onlyDark ? ShadowFit.Side.DARK : ShadowFit.Side.BOTH;
        Region bounds = steps(lines).bounds();
        Scratch steps = job.scratch.store(steps(lines));
        Scratch found = job.scratch.take(bounds);
        job.afterPlane(found::close);
        List<Region> patches = bounds.cut(PATCH, PATCH);
        job.inParallel(patches.size(), i -> {
            Region seen = patches.get(i).grown(MARGIN).overlap(bounds);
            ShadowFit fit = new ShadowFit(steps.plane().read(seen), STEADINESS, side);
            Tile tile = new Tile(patches.get(i));
            for (int y = 0; y < tile.height(); y++) {
                System.arraycopy(
                        fit.row(tile.region().y + y - seen.y), tile.region().x - seen.x, tile.row(y), 0, tile.width());
            }
            found.write(tile);
        });
        steps.close();
        return blended(found.plane(), lines.bounds());
    }

    /**
     * The method for what logarithms still show once their thin stripes are gone, or null. Shadows must be straight, many and deep,
     * unlike a scene's upright edges; and either dark or growing, unlike a thermal camera's wide bands.
     */
    static StripeMethod.@Nullable Kind suited(Plane lines, Plane withoutThinStripes) {
        Plane left = sample(withoutThinStripes);
        if (Math.min(left.bounds().width, left.bounds().height) < 8 * BLOCK || !hasWideStripes(sample(lines))) {
            return null;
        }
        ShadowFit dark = test(left, ShadowFit.Side.DARK);
        double saving = dark.saving();
        boolean found = saving > 0.13
                && dark.depth() > 0.05
                && test(left, ShadowFit.Side.BRIGHT).saving() > saving / 2
                && DoubleStream.of(-ASKEW, ASKEW)
                        .allMatch(slope -> saving
                                > 2
                                        * test(new Slant(false, slope).straightened(left), ShadowFit.Side.DARK)
                                                .saving());
        if (!found) {
            return null;
        }
        Plane given = sample(lines);
        boolean darken = test(given, ShadowFit.Side.DARK).saving()
                > 1.12 * test(given, ShadowFit.Side.BRIGHT).saving();
        return darken ? StripeMethod.Kind.SHADOWS : dark.growth() > 1.3 ? StripeMethod.Kind.CURTAINS : null;
    }

    /** Across a wide stripe one step is like the next; across a thin one, its opposite. */
    private static boolean hasWideStripes(Plane sample) {
        Tile lines = sample.read(sample.bounds());
        double[] steps = IntStream.range(1, lines.height())
                .mapToDouble(y -> IntStream.range(0, lines.width())
                        .mapToDouble(x -> lines.row(y)[x] - lines.row(y - 1)[x])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        return IntStream.range(1, steps.length)
                        .mapToDouble(i -> 0.7 * Math.abs(steps[i] + steps[i - 1]) - Math.abs(steps[i] - steps[i - 1]))
                        .sum()
                > 0;
    }

    private static ShadowFit test(Plane sample, ShadowFit.Side side) {
        Plane steps = steps(sample);
        return new ShadowFit(steps.read(steps.bounds()), STEADINESS_IN_TESTS, side);
    }

    /** Without the rim, which is often a frame. */
    private static Plane sample(Plane lines) {
        Region middle = lines.bounds()
                .grown(-Math.min(2, Math.min(lines.bounds().width, lines.bounds().height) / BLOCK))
                .middle(PATCH);
        return Plane.of(lines.read(middle).flat(), 0, middle.width, middle.height);
    }

    /** The median step from each line to the next, in each block. */
    private static Plane steps(Plane lines) {
        Region bounds = lines.bounds();
        return new Plane((bounds.width + BLOCK - 1) / BLOCK, bounds.height, tile -> {
            Region region = tile.region();
            Tile in = lines.read(
                    new Region(region.x * BLOCK, region.y, region.width * BLOCK, region.height + 1).overlap(bounds));
            double[] work = new double[BLOCK];
            for (int y = 0; y < region.height; y++) {
                for (int block = 0; block < region.width; block++) {
                    int count = 0;
                    for (int x = block * BLOCK;
                            y + 1 < in.height() && x < Math.min(in.width(), (block + 1) * BLOCK);
                            x++) {
                        work[count] = in.row(y + 1)[x] - in.row(y)[x];
                        count += Double.isNaN(work[count]) ? 0 : 1;
                    }
                    tile.row(y)[block] = (float) Robust.median(work, count);
                }
            }
        });
    }

    private static Plane blended(Plane blocks, Region bounds) {
        int count = blocks.bounds().width;
        return new Plane(bounds.width, bounds.height, tile -> {
            Region region = tile.region();
            Tile in = blocks.read(new Region(region.x / BLOCK - 1, region.y, region.width / BLOCK + 4, region.height)
                    .overlap(blocks.bounds()));
            for (int x = 0; x < region.width; x++) {
                double place = Math.max(0, Math.min(count - 1, (region.x + x + 0.5) / BLOCK - 0.5));
                int left = (int) place - in.region().x;
                int right = Math.min(left + 1, in.width() - 1);
                for (int y = 0; y < region.height; y++) {
                    tile.row(y)[x] = (float) (in.row(y)[left] + place % 1 * (in.row(y)[right] - in.row(y)[left]));
                }
            }
        });
    }
}
