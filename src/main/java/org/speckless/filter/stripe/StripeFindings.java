package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.filter.stripe.offsets.StripeMethod;
import org.speckless.image.Words;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;

/** All that destripe tells the user. */
final class StripeFindings {
    private static final int MOST_LISTED = 12;

    private StripeFindings() {}

    static Finding found(Slant slant) {
        return along(Kind.ESTIMATED, "direction", "Found stripes at #.", slant);
    }

    static Finding assumed(Slant slant) {
        return along(Kind.ASSUMED, "direction", "No direction stands out, so # was taken.", slant);
    }

    static Finding refined(Slant slant) {
        return along(Kind.ESTIMATED, "direction", "The stripes run at exactly #.", slant);
    }

    static Finding clearerAlong(Slant slant, Slant given) {
        String advice = "; if those are meant, set that, or direction=auto.";
        return along(
                Kind.DOUBT, "other-direction", "The clearest stripes run at #, not " + given.option() + advice, slant);
    }

    static Finding alsoAlong(Slant slant) {
        String wording = "Other stripes run at #; to remove those too, run destripe on the result with that.";
        return along(Kind.DOUBT, "other-direction", wording, slant);
    }

    static Finding noneAlong(Slant slant, Treatment treatment) {
        String wording = "Found no stripes at #, beyond any single lines; result=stripes shows whatever was removed."
                + (treatment.removesShadows() ? "" : " If you see faint ones, try method=curtains.");
        return by(treatment, along(Kind.DOUBT, "no-stripes", wording, slant));
    }

    /** @param left the share of the stripes */
    static List<Finding> removed(Slant slant, Treatment treatment, double left) {
        long percent = Math.round(100 * (1 - left));
        String how = treatment.kind() == StripeMethod.Kind.AUTO ? "line by line" : "with method={method}";
        String wording = "Removed about {percent}% of the stripes " + how + ", as {model}s.";
        List<Finding> findings = new ArrayList<>();
        findings.add(by(treatment, along(Kind.ESTIMATED, "stripes-removed", wording, slant))
                .with("percent", percent));
        if (percent < 50) {
            findings.add(Kind.DOUBT
                    .of("stripes-left", "Most of the stripes are left; " + advice(treatment))
                    .with("percent", 100 - percent));
        }
        return findings;
    }

    private static String advice(Treatment treatment) {
        if (treatment.kind() == StripeMethod.Kind.CURTAINS) {
            return "try another angle, or rows if they change from scan to scan.";
        }
        return treatment.kind() == StripeMethod.Kind.AUTO
                ? "they are faint, and may be the scene's own lines. If not, try method=curtains."
                : "try method=auto or method=curtains.";
    }

    static Finding faultyLines(Set<Integer> indices, Slant slant) {
        String listed = indices.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        String wording = "Interpolated {count} faulty " + (slant.upright ? "columns" : "rows") + ": " + listed
                + (indices.size() > MOST_LISTED ? " and more." : ".");
        return Kind.NOTE
                .of("faulty-lines", wording)
                .with("count", (long) indices.size())
                .with("lines", new ArrayList<>(indices));
    }

    static Finding negativeValues() {
        return Kind.DOUBT.of(
                "negative-samples",
                "Negative values have no gain, and were left as they are; for dB, set model=offset.");
    }

    /** The wording has # where the direction goes. */
    private static Finding along(Kind kind, String topic, String wording, Slant slant) {
        Finding finding = kind.of(topic, wording.replace("#", slant.option())).with("angle", slant.degrees());
        return slant.slope == 0 ? finding.with("direction", slant.upright ? "vertical" : "horizontal") : finding;
    }

    private static Finding by(Treatment treatment, Finding finding) {
        return finding.with("method", treatment.kind() == StripeMethod.Kind.AUTO ? "lines" : Words.of(treatment.kind()))
                .with("model", treatment.multiplies() ? "gain" : "offset");
    }
}
