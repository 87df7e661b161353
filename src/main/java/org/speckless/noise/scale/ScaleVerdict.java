package org.speckless.noise.scale;

import java.util.List;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Survey;

/** What one channel's values measure: by the file's own words first, and by the speckle's statistics second. */
public final class ScaleVerdict {
    /** From the least to the most. */
    public enum Certainty {
        UNSURE,
        LIKELY,
        SURE,
        GIVEN
    }

    private static final double SURE = 0.99;
    private static final double LIKELY = 0.9;
    /**
     * How common each kind is, as logarithms of the odds. Floats are more often intensities, integers nearly always
     * amplitudes, and displays seldom have more than eight bits.
     */
    private static final double[] AMONG_FLOATS = {0.7, 0, -2, 0};

    private static final double[] AMONG_INTEGERS = {0, 2.5, 0, 0};

    /** The best guess. */
    public final Scale scale;

    public final Certainty certainty;
    public final String reason;

    ScaleVerdict(Scale scale, Certainty certainty, String reason) {
        this.scale = scale;
        this.certainty = certainty;
        this.reason = reason;
    }

    public static ScaleVerdict given(Scale scale) {
        return new ScaleVerdict(scale, Certainty.GIVEN, "");
    }

    /** @param byNoise false for a picture that has none */
    static ScaleVerdict of(Survey survey, SampleType type, List<String> words, boolean byNoise, Job job) {
        Decibels levels = new Decibels(survey);
        boolean signed = levels.isSigned();
        ScaleVerdict shown = signed ? signed(levels) : byNoise ? byNoise(survey, levels, type, job) : custom(type);
        for (String word : words) {
            Scale named = ScaleWords.in(word);
            // Names outlive conversions, and no linear value is negative.
            boolean stale =
                    named == Scale.DB ? !levels.isInRange() || shown.isSurelyLinear() : named != Scale.LOG && signed;
            if (named != null && !stale) {
                return shown.overruledBy(named, word, type);
            }
        }
        return shown;
    }

    private boolean isSurelyLinear() {
        return certainty == Certainty.SURE && (scale == Scale.INTENSITY || scale == Scale.AMPLITUDE);
    }

    private ScaleVerdict overruledBy(Scale named, String word, SampleType type) {
        String says = "the file says \"" + word.trim() + "\"";
        return named == scale || certainty == Certainty.UNSURE || type.isByte()
                ? new ScaleVerdict(named, Certainty.SURE, says)
                : new ScaleVerdict(
                        named, Certainty.LIKELY, says + ", though the speckle is that of " + Words.of(scale));
    }

    static ScaleVerdict custom(SampleType type) {
        return new ScaleVerdict(
                type.isInteger() ? Scale.AMPLITUDE : Scale.INTENSITY,
                Certainty.UNSURE,
                "the samples are " + (type.isInteger() ? "integers" : "floats"));
    }

    private static ScaleVerdict signed(Decibels levels) {
        return levels.fitsSigned()
                ? new ScaleVerdict(Scale.DB, Certainty.SURE, "of the negative values")
                : new ScaleVerdict(
                        Scale.LOG,
                        Certainty.LIKELY,
                        "the values are signed but cannot be dB (if they are dB times 100, set factor=0.01)");
    }

    private static ScaleVerdict byNoise(Survey survey, Decibels levels, SampleType type, Job job) {
        double[] scores = ScaleClassifier.scores(survey, job);
        if (scores.length == 0) {
            return custom(type);
        }
        if (!type.isByte()) {
            Rows.add(scores, type.isInteger() ? AMONG_INTEGERS : AMONG_FLOATS, scores, scores.length);
        }
        double[] beliefs = ScaleClassifier.probabilities(scores);
        int best = ScaleClassifier.CLEAN;
        for (int kind = 0; kind < beliefs.length; kind++) {
            best = beliefs[kind] > beliefs[best] ? kind : best;
        }
        if (best == ScaleClassifier.CLEAN) {
            return custom(type);
        }
        Scale scale = ScaleClassifier.KINDS.get(best);
        double belief = beliefs[best];
        Certainty certainty = belief > SURE ? Certainty.SURE : belief > LIKELY ? Certainty.LIKELY : Certainty.UNSURE;
        if (scale == Scale.LOG) {
            return levels.fitsPositive()
                    ? new ScaleVerdict(Scale.DB, certainty, "the speckle is as strong at every level, as in dB")
                    : new ScaleVerdict(Scale.LOG, certainty, "the noise is that of a display, as in ultrasound");
        }
        // Eight bits are a display, which any curve may have bent, so their statistics prove no linear scale.
        return type.isByte() ? custom(type) : new ScaleVerdict(scale, certainty, "of the speckle's statistics");
    }
}
