package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.stripe.offsets.FaultyLines;
import org.speckless.filter.stripe.offsets.Lines;
import org.speckless.filter.stripe.offsets.StripeMethod;
import org.speckless.filter.stripe.offsets.StripeMethod.Kind;
import org.speckless.filter.stripe.shadows.Shadows;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;

/** What is done to every scan of a channel: whole lines are corrected first, and then any shadows that this leaves. */
final class Treatment {
    private final StripeMethod method;
    private final boolean linesMultiply;
    private final boolean sorts;
    private final @Nullable Shadows shadows;

    Treatment(StripeMethod method, boolean linesMultiply) {
        this(method, linesMultiply, false, null);
    }

    private Treatment(StripeMethod method, boolean linesMultiply, boolean sorts, @Nullable Shadows shadows) {
        this.method = method;
        this.linesMultiply = linesMultiply;
        this.sorts = sorts;
        this.shadows = shadows;
    }

    Treatment thenSorted() {
        return new Treatment(method, linesMultiply, true, shadows);
    }

    Treatment then(Shadows more) {
        return new Treatment(method, linesMultiply, sorts, more);
    }

    boolean multiplies() {
        return shadows == null ? linesMultiply : shadows.multiply();
    }

    boolean removesShadows() {
        return shadows != null;
    }

    /** The method that was asked for, or the one that auto came to; AUTO if whole lines sufficed. */
    Kind kind() {
        if (method.kind != Kind.AUTO) {
            return method.kind;
        }
        return shadows == null
                ? (sorts ? Kind.SORTED : Kind.AUTO)
                : shadows.areOnlyDark() ? Kind.SHADOWS : Kind.CURTAINS;
    }

    /** @param mended takes the indices of the lines that are interpolated; if null, none is */
    Plane applyTo(Scan scan, @Nullable Set<Integer> mended, Job job) {
        Plane even = method.kind.isForShadows() ? scan.lines : withEvenLines(scan, mended, job);
        if (sorts) {
            even = method.sorted(new Lines(even, job).stored());
        }
        if (shadows != null) {
            Plane correctable =
                    new Lines(even.missingLike(scan.trusted()), job).stored().plane();
            even = shadows.removedFrom(correctable, scan.slant, job).orElse(even);
        }
        return even.orElse(scan.lines);
    }

    private Plane withEvenLines(Scan scan, @Nullable Set<Integer> mended, Job job) {
        Plane correctable = method.kind == Kind.AUTO ? scan.saturation.hidePlateaus(scan.lines) : scan.trusted();
        Plane before = linesMultiply ? logarithms(correctable) : correctable;
        Lines reliable =
                linesMultiply ? new Lines(logarithms(scan.trusted()), job).stored() : new Lines(scan.trusted(), job);
        List<FaultyLines> faulty = new ArrayList<>();
        Plane after = method.correct(new Lines(before, job), reliable, scan.slant, faulty::add);
        Plane even =
                linesMultiply ? correctable.times(after.plus(before, -1).exp()).orElse(correctable) : after;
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
}
