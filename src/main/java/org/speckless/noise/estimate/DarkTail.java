package org.speckless.noise.estimate;

import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;

/**
 * Tells speckle from texture as fine, which an estimate from one picture counts as noise. The logarithm of speckle has
 * a dark tail, which puts more than half the pixels above their mean; texture has none.
 */
public final class DarkTail {
    private static final double AT_ONE_LOOK = 1.14;

    private DarkTail() {}

    /** The surplus of such pixels over what speckle of that many looks would have: 1 if it is all speckle, 0 for none. */
    public static double shown(Plane logarithm, double looks, Job job) {
        Plane signs = logarithm.zip(
                logarithm.windowed(Survey.WINDOW, WindowMoments.MEAN), (own, mean) -> Math.signum(own - mean));
        double skewness = Math.min(AT_ONE_LOOK, 1 / Math.sqrt(Math.max(0.5, looks - 0.4)));
        // By Edgeworth's series, the mean sign is the skewness over 3 sqrt(2 pi).
        double shown = Moments.of(Survey.sparse(signs, job)).mean() * 3 * Math.sqrt(2 * Math.PI) / skewness;
        return Double.isFinite(shown) ? shown : 1;
    }
}
