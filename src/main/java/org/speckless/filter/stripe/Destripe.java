package org.speckless.filter.stripe;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;

/** Cuts a plane into scans, turns each so that its stripes are rows, corrects it, and turns it back. */
public final class Destripe implements Filter {
    private static final int MOST_LISTED = 12;

    /** What the filter gives. */
    public enum Result {
        IMAGE,
        /** The image less the result; for gains, the image over the result. */
        STRIPES,
        BOTH
    }

    private final StripeMethod method;
    private final boolean vertical;
    private final int scanLength;
    private final boolean gain;
    private final Result result;

    /** A scan length of 0 makes the whole plane one scan. */
    public Destripe(StripeMethod method, boolean vertical, int scanLength, boolean gain, Result result) {
        this.method = method;
        this.vertical = vertical;
        this.scanLength = scanLength == 0 ? Integer.MAX_VALUE : scanLength;
        this.gain = gain;
        this.result = result;
    }

    @Override
    public Hyperstack apply(Hyperstack image, Job job) {
        UnaryOperator<Plane> clean = plane -> clean(plane, image.type(), job);
        UnaryOperator<Plane> stripes = plane -> plane.zip(
                clean.apply(plane),
                (before, after) -> !gain ? before - after : after > 0 ? before / after : 1 + 0 * after);
        if (result == Result.BOTH) {
            return image.doubled(index -> (index % 2 == 0 ? clean : stripes).apply(image.plane(index / 2)));
        }
        return result == Result.IMAGE ? image.map(clean) : image.map(stripes).asDerived();
    }

    private Plane clean(Plane plane, SampleType type, Job job) {
        boolean respectsLimits =
                type.isInteger() && method.kind != StripeMethod.Kind.PAPER && method.kind != StripeMethod.Kind.SORTED;
        Saturation saturation = respectsLimits ? Saturation.of(plane, type, job) : Saturation.NONE;
        Region bounds = plane.bounds();
        List<Region> scans = vertical
                ? bounds.cut(bounds.width, Math.min(scanLength, bounds.height))
                : bounds.cut(Math.min(scanLength, bounds.width), bounds.height);
        job.expectPasses(scans.size());
        // Each scan of horizontal stripes spans every row, and would have a file decoded all over again.
        Plane source = vertical || scans.size() == 1 ? plane : job.cached(plane, Math.max(bounds.width, bounds.height));
        Scratch output = job.scratch(bounds);
        job.afterPlane(output::close);
        Set<Integer> mended = new TreeSet<>();
        for (Region scan : scans) {
            mended.addAll(correct(
                    source.crop(scan),
                    saturation,
                    tile -> output.write(turn(tile).shifted(scan.x, scan.y)),
                    job));
        }
        if (!mended.isEmpty()) {
            job.note("Interpolated " + mended.size() + " faulty " + (vertical ? "columns" : "rows") + ": "
                    + mended.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                    + (mended.size() > MOST_LISTED ? " and more." : "."));
        }
        return output.plane();
    }

    private Set<Integer> correct(Plane scan, Saturation saturation, Consumer<Tile> sink, Job job) {
        Region bounds = scan.bounds();
        try (Scratch turned = job.scratch(vertical ? bounds.transposed() : bounds)) {
            job.sweep(scan, bounds, tile -> turned.write(turn(tile)));
            Plane original = turned.plane();
            Plane correctable = method.kind == StripeMethod.Kind.AUTO
                    ? saturation.hidePlateaus(original)
                    : saturation.hide(original);
            Plane before = toAdditive(correctable);
            return method.correct(
                    new Lines(before, job), new Lines(toAdditive(saturation.hide(original)), job), tile -> {
                        restore(tile, before.read(tile.region()), original.read(tile.region()));
                        sink.accept(tile);
                    });
        }
    }

    /** Values that have no logarithm have no gain either. */
    private Plane toAdditive(Plane lines) {
        return gain ? lines.map(value -> value > 0 ? Math.log(value) : Double.NaN) : lines;
    }

    private void restore(Tile after, Tile before, Tile original) {
        for (int y = 0; y < after.height(); y++) {
            float[] row = after.row(y);
            for (int x = 0; x < after.width(); x++) {
                if (Float.isNaN(row[x])) {
                    row[x] = original.row(y)[x];
                } else if (gain) {
                    row[x] = (float) (original.row(y)[x] * Math.exp(row[x] - before.row(y)[x]));
                }
            }
        }
    }

    private Tile turn(Tile tile) {
        return vertical ? tile.transposed() : tile;
    }
}
