package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.speckless.filter.stripe.direction.Direction;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.offsets.Lines;
import org.speckless.filter.stripe.offsets.StripeMethod;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.job.DateSums;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;

/** Diagnoses each channel once. Then it cuts each plane into scans, turns their stripes into rows, and treats them. */
public final class Destripe implements Filter {
    private static final int PLANES_SAMPLED = 3;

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
        IntFunction<Plane> clean = index -> ofChannel
                .computeIfAbsent(index % image.axes().channels, unused -> {
                    Hyperstack whole = image.whole();
                    int channels = whole.axes().channels;
                    int channel = image.indexInWhole(index) % channels;
                    IntFunction<Plane> planes = i -> whole.plane(i * channels + channel);
                    int count = whole.axes().planes() / channels;
                    return fixed ? common(planes, count, image.type(), job) : each(planes, count, image.type(), job);
                })
                .apply(image.plane(index));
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

    /** One treatment for all planes of a channel, whichever of them are being filtered, so that none flickers. */
    private UnaryOperator<Plane> each(IntFunction<Plane> planes, int count, SampleType type, Job job) {
        List<Plane> sampled = new ArrayList<>();
        List<Saturation> saturations = new ArrayList<>();
        int few = Math.min(count, PLANES_SAMPLED);
        for (int i = 0; i < few; i++) {
            sampled.add(planes.apply(Sample.spread(i, few, count)));
            saturations.add(saturation(sampled.get(i), type, job));
        }
        Diagnosis diagnosis = diagnose(sampled, saturations, job);
        return plane -> clean(plane, saturation(plane, type, job), diagnosis, job);
    }

    /** One correction for all of them, found in their mean. */
    private UnaryOperator<Plane> common(IntFunction<Plane> planes, int count, SampleType type, Job job) {
        DateSums sums = new DateSums(job);
        DateSums counts = new DateSums(job);
        for (int i = 0; i < count; i++) {
            Plane frame = saturation(planes.apply(i), type, job).hide(planes.apply(i));
            sums.add(frame);
            counts.add(frame.times(0).plus(1));
        }
        Plane mean = job.scratch.store(sums.get().over(counts.get())).plane();
        sums.clear();
        counts.clear();
        Diagnosis diagnosis =
                diagnose(Collections.singletonList(mean), Collections.singletonList(Saturation.NONE), job);
        boolean multiplies = diagnosis.treatment.multiplies();
        Plane change = job.scratch
                .store(clean(mean, Saturation.NONE, diagnosis, job)
                        .zip(mean, (after, before) -> !multiplies ? after - before : before > 0 ? after / before : 1))
                .plane();
        return frame -> {
            Plane correctable = saturation(frame, type, job).hide(frame);
            return (multiplies ? correctable.times(change) : correctable.plus(change, 1)).orElse(frame);
        };
    }

    private Diagnosis diagnose(List<Plane> planes, List<Saturation> saturations, Job job) {
        // The trials are no passes of the progress bar.
        Job trials = job.quietChild();
        DirectionChoice choice = new DirectionChoice(
                direction, planes, slant -> new Sample(planes, saturations, slant, scanLength, trials), job);
        Diagnosis diagnosis = new Diagnosis(choice.sample, method, gain);
        choice.findings.forEach(job.notes::summarise);
        diagnosis.findings.forEach(job.notes::summarise);
        return diagnosis;
    }

    private Plane clean(Plane plane, Saturation saturation, Diagnosis diagnosis, Job job) {
        if (gain && Moments.of(Survey.sparse(plane, job)).min() < 0) {
            job.notes.once(StripeFindings.negativeValues());
        }
        Slant slant = diagnosis.slant;
        Scratch turned = job.scratch.store(slant.turned(plane));
        Region bounds = turned.plane().bounds();
        List<Region> parts = bounds.cut(Math.min(scanLength, bounds.width), bounds.height);
        Scratch output = job.scratch.take(plane.bounds());
        job.afterPlane(output::close);
        Set<Integer> mended = new TreeSet<>();
        job.progress.expectPasses(parts.size() * (diagnosis.treatment.removesShadows() ? 4 : 1));
        parts.forEach(part -> job.step(() -> {
            Lines lines = new Lines(slant.straightened(turned.plane().crop(part)), job);
            Scan scan = new Scan((slant.slope == 0 ? lines : lines.stored()).plane(), slant, saturation);
            Plane corrected = slant.slanted(diagnosis.treatment.applyTo(scan, fixed ? null : mended, job));
            job.sweep(
                    corrected,
                    corrected.bounds(),
                    tile -> output.write(
                            slant.upright ? tile.shifted(part.x, 0).transposed() : tile.shifted(part.x, 0)));
        }));
        turned.close();
        if (!mended.isEmpty()) {
            job.notes.ofPlane(StripeFindings.faultyLines(mended, slant));
        }
        return output.plane();
    }
}
