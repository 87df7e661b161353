package org.speckless.filter.stripe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.DateSums;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;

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
    private final Direction direction;
    private final int scanLength;
    private final boolean gain;
    private final boolean fixed;
    private final Result result;

    /** A scan length of 0 makes the whole plane one scan. Fixed stripes are found in the mean of all frames. */
    public Destripe(
            StripeMethod method, Direction direction, int scanLength, boolean gain, boolean fixed, Result result) {
        this.method = method;
        this.direction = direction;
        this.scanLength = scanLength == 0 ? Integer.MAX_VALUE : scanLength;
        this.gain = gain;
        this.fixed = fixed;
        this.result = result;
    }

    @Override
    public Hyperstack apply(Hyperstack image, Job job) {
        Map<Integer, UnaryOperator<Plane>> ofChannel = new HashMap<>();
        // One plane of an image is enough for advice.
        AtomicBoolean advises = new AtomicBoolean(true);
        IntFunction<Plane> clean = index -> fixed
                ? ofChannel
                        .computeIfAbsent(index % image.axes().channels, unused -> common(image, index, job))
                        .apply(image.plane(index))
                : clean(
                        image.plane(index),
                        saturation(image.plane(index), image.type(), job),
                        advises.getAndSet(false),
                        () -> {},
                        job);
        IntFunction<Plane> stripes = index -> image.plane(index)
                .zip(
                        clean.apply(index),
                        (before, after) -> !gain ? before - after : after > 0 ? before / after : 1 + 0 * after);
        if (result == Result.BOTH) {
            return image.doubled(index -> (index % 2 == 0 ? clean : stripes).apply(index / 2));
        }
        return result == Result.IMAGE
                ? image.withPlanes(image.axes(), clean)
                : image.withPlanes(image.axes(), stripes).asDerived();
    }

    private Saturation saturation(Plane plane, SampleType type, Job job) {
        boolean respectsLimits =
                type.isInteger() && method.kind != StripeMethod.Kind.PAPER && method.kind != StripeMethod.Kind.SORTED;
        return respectsLimits ? Saturation.of(plane, type, job) : Saturation.NONE;
    }

    /** The correction for every frame of a plane's channel, whichever of them are being filtered. */
    private UnaryOperator<Plane> common(Hyperstack image, int index, Job job) {
        Hyperstack whole = image.whole();
        int channels = whole.axes().channels;
        DateSums sums = new DateSums(job);
        DateSums counts = new DateSums(job);
        for (int i = image.indexInWhole(index) % channels; i < whole.axes().planes(); i += channels) {
            Plane frame = saturation(whole.plane(i), image.type(), job).hide(whole.plane(i));
            sums.add(frame);
            counts.add(frame.times(0).plus(1));
        }
        Plane mean = job.scratch.store(sums.get().over(counts.get())).plane();
        sums.clear();
        counts.clear();
        AtomicBoolean foundGains = new AtomicBoolean();
        Plane even = clean(mean, Saturation.NONE, true, () -> foundGains.set(true), job);
        boolean multiplies = foundGains.get();
        Plane change = job.scratch
                .store(even.zip(
                        mean, (after, before) -> !multiplies ? after - before : before > 0 ? after / before : 1))
                .plane();
        return frame -> {
            Plane correctable = saturation(frame, image.type(), job).hide(frame);
            return (multiplies ? correctable.times(change) : correctable.plus(change, 1)).orElse(frame);
        };
    }

    /** @param onGains is run if the stripes were taken to multiply */
    private Plane clean(Plane plane, Saturation saturation, boolean advises, Runnable onGains, Job job) {
        if (gain && Moments.of(Survey.sparse(plane, job)).min() < 0) {
            job.notes.once(Finding.Kind.DOUBT.of(
                    "negative-samples",
                    "Negative values have no gain, and were left as they are; for dB, set model=offset."));
        }
        Slant slant = direction.of(plane, advises, job);
        Scratch turned = job.scratch.store(slant.turned(plane));
        Region bounds = turned.plane().bounds();
        List<Region> parts = bounds.cut(Math.min(scanLength, bounds.width), bounds.height);
        Scratch output = job.scratch.take(plane.bounds());
        job.afterPlane(output::close);
        Set<Integer> mended = new TreeSet<>();
        Set<String> findings = new TreeSet<>();
        job.progress.expectPasses(parts.size());
        parts.forEach(part -> job.step(() -> {
            Lines lines = new Lines(slant.straightened(turned.plane().crop(part)), job);
            Scan scan = new Scan((slant.slope == 0 ? lines : lines.stored()).plane(), method, slant, saturation, job);
            Scan.Cleaned cleaned = scan.corrected(gain, fixed ? null : mended);
            Plane corrected = slant.slanted(cleaned.lines);
            job.sweep(
                    corrected,
                    corrected.bounds(),
                    tile -> output.write(
                            slant.upright ? tile.shifted(part.x, 0).transposed() : tile.shifted(part.x, 0)));
            if (cleaned.multiplies) {
                onGains.run();
            }
            if (cleaned.multiplies && !gain) {
                findings.add("The stripes multiply, so they were removed as gains.");
            }
            if (cleaned.chosen != null) {
                findings.add("The picture called for method=" + Words.of(cleaned.chosen) + ".");
            }
        }));
        turned.close();
        findings.forEach(sentence -> job.notes.ofPlane(Finding.Kind.ESTIMATED.of("method", sentence)));
        if (!mended.isEmpty()) {
            job.notes.ofPlane(Finding.Kind.NOTE.of(
                    "faulty-lines",
                    "Interpolated " + mended.size() + " faulty " + (slant.upright ? "columns" : "rows") + ": "
                            + mended.stream()
                                    .limit(MOST_LISTED)
                                    .map(String::valueOf)
                                    .collect(Collectors.joining(", "))
                            + (mended.size() > MOST_LISTED ? " and more." : ".")));
        }
        return output.plane();
    }
}
