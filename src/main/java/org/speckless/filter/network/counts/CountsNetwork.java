package org.speckless.filter.network.counts;

import java.util.function.DoubleFunction;
import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Model;
import org.speckless.filter.network.engine.Views;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.mask.Plateaus;

/** Removes photon noise. */
public final class CountsNetwork {
    /** Even a few photons leave no square this wide empty, so it is a margin or a mask. */
    private static final int BLANK = 31;

    private final Views views;

    public CountsNetwork(Views views) {
        this.views = views;
    }

    /** From values to their means. */
    public Plane apply(Plane values, PhotonNoise noise, Job job) {
        DoubleFunction<Plane> withSigma = sigma -> run(values, noise.times(sigma * sigma), true, job);
        return views.withEstimatedNoise(values, run(values, noise, false, job), () -> 1, withSigma, Model.COUNTS)
                .missingLike(Plateaus.hidden(values, BLANK, BLANK))
                .orElse(values);
    }

    private Plane run(Plane values, PhotonNoise noise, boolean exact, Job job) {
        Inputs inputs = new CountsInputs(noise.toPhotons(values), exact);
        return noise.fromPhotons(views.of(Model.COUNTS, inputs, job));
    }
}
