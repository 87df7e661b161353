package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.order.window.Robust;

/** One scan, straightened so that its stripes are rows, and what is to be done about them. */
final class Scan {
    /** Whether the stripes were taken to multiply. */
    boolean multiplies;

    /** The method that auto came to, if it was more than offsets. */
    StripeMethod.@Nullable Kind chosen;

    private final Plane original;
    private final StripeMethod method;
    private final Slant slant;
    private final Saturation saturation;
    private final Job job;

    Scan(Plane lines, StripeMethod method, Slant slant, Saturation saturation, Job job) {
        original = lines;
        this.method = method;
        this.slant = slant;
        this.saturation = saturation;
        this.job = job;
    }

    /** @param mended takes the indices of the lines that are interpolated; if null, none is */
    Plane corrected(boolean gain, @Nullable Set<Integer> mended) {
        Plane trusted = saturation.hide(original);
        if (method.kind == StripeMethod.Kind.SHADOWS || method.kind == StripeMethod.Kind.CURTAINS) {
            return withoutShadows(method.kind, logarithms(trusted));
        }
        if (method.kind != StripeMethod.Kind.AUTO) {
            multiplies = gain;
            return withoutStripes(trusted, trusted, mended).orElse(original);
        }
        Plane correctable = saturation.hidePlateaus(original);
        multiplies = gain || Response.multiplies(new Lines(trusted, job));
        Lines even = new Lines(withoutStripes(correctable, trusted, mended), job).stored();
        Plane logarithms = logarithms(trusted);
        chosen = logarithms == null
                ? null
                : Shadows.suited(
                        logarithms,
                        Objects.requireNonNull(logarithms(trusted, even.plane().missingLike(trusted))));
        if (chosen == StripeMethod.Kind.CURTAINS) {
            // A scene's own straight lines pass for these too easily to remove them unasked.
            job.noteOnce("Wide stripes are left that look like curtains; if they are, try method=curtains.");
        } else if (chosen != null) {
            Optional.ofNullable(mended).ifPresent(Set::clear);
            return withoutShadows(chosen, logarithms);
        }
        chosen = slant.slope == 0 && Response.isUneven(even) ? StripeMethod.Kind.SORTED : null;
        return (chosen == null ? even.plane() : method.sorted(even)).orElse(original);
    }

    private Plane withoutStripes(Plane correctable, Plane trusted, @Nullable Set<Integer> mended) {
        Plane before = toAdditive(correctable);
        Lines lines = new Lines(before, job);
        Lines reliable = new Lines(toAdditive(trusted), job);
        List<FaultyLines> faulty = new ArrayList<>();
        Plane after = method.correct(lines, multiplies ? reliable.stored() : reliable, slant, faulty::add);
        Plane even =
                multiplies ? correctable.times(after.plus(before, -1).exp()).orElse(correctable) : after;
        if (mended == null || faulty.isEmpty()) {
            return even;
        }
        mended.addAll(faulty.get(0).indices());
        return faulty.get(0).mend(even);
    }

    /** Values that have no logarithm have no gain either. */
    private Plane toAdditive(Plane lines) {
        return multiplies ? lines.map(value -> value > 0 ? Math.log(value) : Double.NaN) : lines;
    }

    private Plane withoutShadows(StripeMethod.Kind kind, @Nullable Plane logarithms) {
        multiplies = logarithms != null;
        Plane correctable = saturation.hide(original);
        Plane shadows =
                Shadows.find(logarithms == null ? correctable : logarithms, kind == StripeMethod.Kind.SHADOWS, job);
        return (multiplies ? correctable.over(shadows.exp()) : correctable.plus(shadows, -1)).orElse(original);
    }

    private @Nullable Plane logarithms(Plane lines) {
        return logarithms(lines, lines);
    }

    /** With a floor, under which noise would rule. Null if the values are not brightnesses, having many below 0. */
    private static @Nullable Plane logarithms(Plane model, Plane lines) {
        float[] sample = model.readPadded(model.bounds().middle(256), 0).flat();
        double[] values = IntStream.range(0, sample.length)
                .mapToDouble(i -> sample[i])
                .filter(Double::isFinite)
                .toArray();
        if (values.length == 0) {
            return null;
        }
        double floor = 0.02 * Robust.select(values, values.length, (int) (0.99 * values.length));
        return floor > 0 && Robust.select(values, values.length, values.length / 20) > -floor ? lines.log(floor) : null;
    }
}
