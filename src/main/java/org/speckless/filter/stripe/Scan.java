package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.order.window.Robust;

/** One scan, straightened so that its stripes are rows, and what is to be done about them. */
final class Scan {
    /** The corrected lines, and what the picture decided. */
    static final class Cleaned {
        final Plane lines;
        final boolean multiplies;

        /** The method that auto came to, if it was more than offsets. */
        final StripeMethod.@Nullable Kind chosen;

        private Cleaned(Plane lines, boolean multiplies, StripeMethod.@Nullable Kind chosen) {
            this.lines = lines;
            this.multiplies = multiplies;
            this.chosen = chosen;
        }
    }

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
    Cleaned corrected(boolean gain, @Nullable Set<Integer> mended) {
        if (method.kind == StripeMethod.Kind.AUTO) {
            return asThePictureNeeds(gain, mended);
        }
        Plane trusted = saturation.hide(original);
        if (method.kind == StripeMethod.Kind.SHADOWS || method.kind == StripeMethod.Kind.CURTAINS) {
            double floor = floor(trusted);
            return new Cleaned(withoutShadows(method.kind, floor), floor > 0, null);
        }
        return new Cleaned(withoutStripes(trusted, trusted, gain, mended).orElse(original), gain, null);
    }

    private Cleaned asThePictureNeeds(boolean gain, @Nullable Set<Integer> mended) {
        Plane trusted = saturation.hide(original);
        boolean multiplies = gain || Response.multiplies(new Lines(trusted, job));
        Lines even =
                new Lines(withoutStripes(saturation.hidePlateaus(original), trusted, multiplies, mended), job).stored();
        double floor = floor(trusted);
        StripeMethod.Kind wide = floor > 0
                ? Shadows.suited(
                        trusted.log(floor), even.plane().missingLike(trusted).log(floor))
                : null;
        if (wide == StripeMethod.Kind.CURTAINS) {
            // A scene's own straight lines pass for these too easily to remove them unasked.
            job.notes.once(Finding.Kind.DOUBT.of(
                    "stripes-left",
                    "Wide stripes are left that look like curtains; if they are, try method=curtains."));
        } else if (wide != null) {
            Optional.ofNullable(mended).ifPresent(Set::clear);
            return new Cleaned(withoutShadows(wide, floor), true, wide);
        }
        return slant.slope == 0 && Response.isUneven(even)
                ? new Cleaned(method.sorted(even).orElse(original), multiplies, StripeMethod.Kind.SORTED)
                : new Cleaned(even.plane().orElse(original), multiplies, null);
    }

    private Plane withoutStripes(Plane correctable, Plane trusted, boolean multiplies, @Nullable Set<Integer> mended) {
        Plane before = multiplies ? logarithms(correctable) : correctable;
        Lines reliable = multiplies ? new Lines(logarithms(trusted), job).stored() : new Lines(trusted, job);
        List<FaultyLines> faulty = new ArrayList<>();
        Plane after = method.correct(new Lines(before, job), reliable, slant, faulty::add);
        Plane even =
                multiplies ? correctable.times(after.plus(before, -1).exp()).orElse(correctable) : after;
        if (mended == null || faulty.isEmpty()) {
            return even;
        }
        mended.addAll(faulty.get(0).indices());
        return faulty.get(0).mend(even);
    }

    /** Values that have no logarithm have no gain either. */
    private static Plane logarithms(Plane lines) {
        return lines.map(value -> value > 0 ? Math.log(value) : Double.NaN);
    }

    private Plane withoutShadows(StripeMethod.Kind kind, double floor) {
        Plane correctable = saturation.hide(original);
        Plane shadows =
                Shadows.find(floor > 0 ? correctable.log(floor) : correctable, kind == StripeMethod.Kind.SHADOWS, job);
        return (floor > 0 ? correctable.over(shadows.exp()) : correctable.plus(shadows, -1)).orElse(original);
    }

    /** The level under which noise would rule a logarithm. 0 if the values are not brightnesses, having many below 0. */
    private static double floor(Plane lines) {
        float[] sample = lines.read(lines.bounds().middle(256)).flat();
        double[] values = IntStream.range(0, sample.length)
                .mapToDouble(i -> sample[i])
                .filter(Double::isFinite)
                .toArray();
        if (values.length == 0) {
            return 0;
        }
        double floor = 0.02 * Robust.select(values, values.length, (int) (0.99 * values.length));
        return floor > 0 && Robust.select(values, values.length, values.length / 20) > -floor ? floor : 0;
    }
}
