package org.speckless.noise.scale;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.estimate.BlockNetwork;

/** Tells the kind of a picture's noise from its statistics. training/scale.py fits it to simulated scenes. */
public final class ScaleClassifier {
    /** What the scores are for, in their order. Log is noise that adds, in dB or on a display; a last score is for none. */
    static final List<Scale> KINDS =
            Collections.unmodifiableList(Arrays.asList(Scale.INTENSITY, Scale.AMPLITUDE, Scale.LOG, Scale.COUNTS));

    static final int CLEAN = KINDS.size();

    private static final double SURELY_CLEAN = 0.8;

    private static final BlockNetwork NETWORK = new BlockNetwork("scale-2", CLEAN + 1);

    private ScaleClassifier() {}

    /** False for a picture that is too small to tell, or in all likelihood has neither speckle nor noise as strong. */
    public static boolean isNoisy(Survey survey, Job job) {
        double[] scores = scores(survey, job);
        return scores.length > 0 && probabilities(scores)[CLEAN] < SURELY_CLEAN;
    }

    /** For each kind the logarithm of its likelihood, but for a constant; empty if there is too little to judge by. */
    public static double[] scores(Survey survey, Job job) {
        return NETWORK.answers(survey, job);
    }

    static double[] probabilities(double[] scores) {
        return Arrays.stream(scores)
                .map(own -> 1
                        / Arrays.stream(scores)
                                .map(other -> Math.exp(other - own))
                                .sum())
                .toArray();
    }
}
