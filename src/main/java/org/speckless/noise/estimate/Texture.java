package org.speckless.noise.estimate;

import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.Noise;

/**
 * Takes the ground's fine texture out of an estimate of one date's speckle. Where no block is even, the flattest ones
 * show both. A network (training/looks.py) tells them apart by their tails, grain and patchiness.
 */
public final class Texture {
    private static final BlockNetwork NETWORK = new BlockNetwork("looks-1", 1);
    /** Added to its answer, this gives the logarithm of the amplitude's coefficient of variation. */
    private static final double USUAL = -1.5;
    /** On even ground the spectrum is the more exact. From the first share of its variance to the second, it gives way. */
    private static final double AGREES = 0.85;

    private static final double DISAGREES = 0.7;
    /** No real speckle is stronger; an estimate that is has counted texture. */
    public static final double ONE_LOOK = Math.pow(Scale.AMPLITUDE.sigmaOf(1), 2);
    /** Of the variance, as the network errs on simulated ground. */
    private static final double RELATIVE_ERROR = 0.2;

    private Texture() {}

    /** The speckle alone, given the noise of the amplitude's flattest blocks. */
    public static Noise removedFrom(Noise flattest, Plane amplitude, Job job) {
        double[] answers = NETWORK.answers(Survey.of(amplitude, 1, job), job);
        double share = answers.length == 0 ? 1 : Math.exp(2 * (answers[0] + USUAL)) / flattest.variance;
        double trust = Math.max(0, Math.min(1, (AGREES - share) / (AGREES - DISAGREES)));
        return new Noise(
                flattest.scale,
                Math.min(ONE_LOOK, flattest.variance * (1 + trust * (share - 1))),
                flattest.alongX,
                flattest.alongY,
                Math.hypot(flattest.relativeError, trust * RELATIVE_ERROR));
    }
}
