package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.List;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.offsets.Response;
import org.speckless.filter.stripe.offsets.StripeMethod;
import org.speckless.filter.stripe.offsets.StripeMethod.Kind;
import org.speckless.filter.stripe.shadows.Brightness;
import org.speckless.filter.stripe.shadows.Evidence;
import org.speckless.filter.stripe.shadows.Shadows;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;

/** The treatment for a channel, chosen by the evidence in a sample of it, and what to tell the user. */
final class Diagnosis {
    /** Shadows cost some of the scene, so they are sought only if whole lines leave more than this share. */
    private static final double LEFT_BY_LINES = 0.25;

    final Slant slant;
    final Treatment treatment;
    final List<Finding> findings = new ArrayList<>();

    /** A treatment, and what it leaves of the sample. */
    private static final class Trial {
        final Treatment treatment;
        final List<Plane> result;
        final Evidence left;

        Trial(Sample sample, Treatment treatment) {
            this.treatment = treatment;
            result = sample.after(treatment);
            left = sample.evidence.after(result);
        }
    }

    Diagnosis(Sample sample, StripeMethod method, boolean gain) {
        slant = sample.slant;
        Treatment first = firstTreatment(sample, method, gain);
        if (sample.evidence.standsOut()) {
            Trial trial = method.kind == Kind.AUTO ? bestTrial(sample, first, gain) : new Trial(sample, first);
            treatment = trial.treatment;
            findings.addAll(StripeFindings.removed(slant, treatment, trial.left.leftOf(sample.evidence)));
        } else {
            treatment = first;
            findings.add(StripeFindings.noneAlong(slant, treatment));
        }
    }

    private static Treatment firstTreatment(Sample sample, StripeMethod method, boolean gain) {
        boolean multiplies =
                gain || (method.kind == Kind.AUTO && sample.mostly(sample.trusted(), Response::multiplies));
        Treatment ofLines = new Treatment(method, multiplies);
        return method.kind.isForShadows() ? withShadows(sample, ofLines, gain) : ofLines;
    }

    private static Trial bestTrial(Sample sample, Treatment ofLines, boolean gain) {
        Trial trial = new Trial(sample, ofLines);
        if (sample.slant.slope == 0 && sample.mostly(trial.result, Response::isUneven)) {
            trial = new Trial(sample, ofLines.thenSorted());
        }
        return trial.left.leftOf(sample.evidence) > LEFT_BY_LINES && sample.evidence.warrantsShadows()
                ? new Trial(sample, withShadows(sample, trial.treatment, gain))
                : trial;
    }

    private static Treatment withShadows(Sample sample, Treatment before, boolean gain) {
        boolean onlyDark =
                before.kind() == Kind.SHADOWS || (before.kind() != Kind.CURTAINS && sample.evidence.areDark());
        // A true shadow takes a share of the light.
        boolean multiply = gain
                || onlyDark
                || (sample.brightness != Brightness.NONE
                        && sample.evidence.prefers(
                                sample.after(before.then(Shadows.stiff(sample.brightness))),
                                sample.after(before.then(Shadows.stiff(Brightness.NONE)))));
        return before.then(Shadows.suiting(
                sample.evidence, multiply ? sample.brightness : Brightness.NONE, onlyDark, sample.zoom));
    }
}
