package org.speckless.noise.scale;

import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.KnownScale.Certainty;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Survey;
import org.speckless.order.window.Robust;

/** What one channel's pixels say of its scale. */
final class ScaleGuess {

    private static final double SURE = 0.99;
    private static final double LIKELY = 0.9;
    /**
     * How common each kind is, as logarithms of the odds. Floats are more often intensities, integers nearly always
     * amplitudes or counts, and displays seldom have more than eight bits.
     */
    private static final double[] AMONG_FLOATS = {0.7, 0, -2, -1, 0};

    private static final double[] AMONG_INTEGERS = {0, 2.5, 0, 2.5, 0};

    /** Of a scene's darkest twentieth, in dB: from calm sea in VH to wooded hills in VV. */
    private static final double USUAL_BACKSCATTER = -16;

    private static final double BACKSCATTER_SPREAD = 7;
    private static final double CALIBRATED_ODDS = 80;
    private static final double DARK_SHARE = 0.05;
    private static final int ENOUGH_VALUES = 500_000;

    private final Decibels levels;
    private final SampleType type;
    private final boolean isSigned;
    /** By the pixels alone. */
    final KnownScale guess;

    /** @param byNoise false for a picture that has none */
    ScaleGuess(Survey survey, SampleType type, boolean byNoise, Job job) {
        this.type = type;
        levels = new Decibels(survey);
        isSigned = levels.isSigned();
        KnownScale heard =
                byNoise && (!isSigned || levels.isAroundZero()) ? byNoise(survey, levels, type, job) : custom(type);
        boolean isCounts = heard.scale == Scale.COUNTS && heard.certainty != Certainty.UNSURE;
        guess = isSigned && !isCounts ? signed(levels) : heard;
    }

    /** Names and stored scales outlive conversions, and no linear value is negative. */
    boolean contradicts(Scale claimed) {
        boolean surelyLinear =
                guess.certainty == Certainty.SURE && (guess.scale == Scale.INTENSITY || guess.scale == Scale.AMPLITUDE);
        return claimed == Scale.DB
                ? !levels.isInRange() || surelyLinear
                : (claimed == Scale.INTENSITY || claimed == Scale.AMPLITUDE) && isSigned;
    }

    /** The factor that makes dB of these values, if they are dB that were multiplied to be stored as integers; else 1. */
    double packing() {
        return isSigned && guess.scale != Scale.DB ? levels.packing() : 1;
    }

    /** A name goes before the speckle, but is in doubt if they disagree. */
    KnownScale overruledBy(KnownScale named) {
        return named.scale == guess.scale || guess.certainty == Certainty.UNSURE || type.isByte()
                ? named
                : named.doubted(named.reason + ", though the speckle is that of " + Words.of(guess.scale));
    }

    static KnownScale custom(SampleType type) {
        return KnownScale.guessed(
                type.isInteger() ? Scale.AMPLITUDE : Scale.INTENSITY,
                Certainty.UNSURE,
                "the samples are " + (type.isInteger() ? "integers" : "floats"));
    }

    private static KnownScale signed(Decibels levels) {
        return levels.fitsSigned()
                ? KnownScale.guessed(Scale.DB, Certainty.SURE, "of the negative values")
                : KnownScale.guessed(
                        Scale.LOG,
                        Certainty.LIKELY,
                        "the values are signed but cannot be dB (if they are dB times 100, set factor=0.01)");
    }

    /** The logarithm of the odds that a picture's dark end adds, if that power of it could be calibrated backscatter. */
    private static double asBackscatter(double dark, int power) {
        double departure = (power * Scale.intensityToDb(dark) - USUAL_BACKSCATTER) / BACKSCATTER_SPREAD;
        return Math.log1p(CALIBRATED_ODDS * power * Math.exp(-departure * departure / 2));
    }

    private static KnownScale byNoise(Survey survey, Decibels levels, SampleType type, Job job) {
        double[] scores = ScaleClassifier.scores(survey, job);
        if (scores.length == 0) {
            return custom(type);
        }
        if (!type.isByte()) {
            Rows.add(scores, type.isInteger() ? AMONG_INTEGERS : AMONG_FLOATS, scores, scores.length);
        }
        if (!type.isInteger()) {
            double[] values = survey.finiteValues(ENOUGH_VALUES);
            double dark = Robust.select(values, values.length, (int) (DARK_SHARE * values.length));
            scores[0] += asBackscatter(dark, 1);
            scores[1] += asBackscatter(dark, 2);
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
                    ? KnownScale.guessed(Scale.DB, certainty, "the speckle is as strong at every level, as in dB")
                    : KnownScale.guessed(Scale.LOG, certainty, "the noise is that of a display, as in ultrasound");
        }
        if (scale == Scale.COUNTS) {
            return KnownScale.guessed(scale, certainty, "the noise is that of a camera or photomultiplier");
        }
        // Eight bits are a display, which any curve may have bent, so their statistics prove no linear scale.
        return type.isByte() ? custom(type) : KnownScale.guessed(scale, certainty, "of the speckle's statistics");
    }
}
