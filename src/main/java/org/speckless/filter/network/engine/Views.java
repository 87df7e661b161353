package org.speckless.filter.network.engine;

import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;

/** Runs a network as quality and strength ask: once or twice, and on its own judgement of the noise or on ours. */
public final class Views {
    public final boolean areBest;
    public final double strength;

    public Views(boolean areBest, double strength) {
        this.areBest = areBest;
        this.strength = strength;
    }

    public Plane of(Model model, Inputs inputs, Job job) {
        return of(model, inputs, inputs, job);
    }

    /** The second inputs are for the second view, if there is one. */
    public Plane of(Model model, Inputs inputs, Inputs second, Job job) {
        model.announce(job);
        boolean areTwo = areBest && !model.takesCompanion();
        double share = (areTwo ? 0.5 : 1) * (strength > 1 && strength < 2 ? 0.5 : 1);
        Plane first = model.view(inputs, false, share, job);
        return areTwo ? model.mix(first, model.view(second, true, share, job), 0.5) : first;
    }

    /** Above 1 the strength multiplies the noise's variance. Below, or for very weak noise, the input is mixed in. */
    public Plane withKnownNoise(
            Plane input, double sigma, double weakest, DoubleFunction<Plane> withSigma, Model model) {
        double stated = sigma * Math.sqrt(Math.max(1, strength));
        double share = Math.min(1, strength) * Math.min(1, stated / weakest);
        return model.mix(input, withSigma.apply(Math.max(stated, weakest)), share);
    }

    /** From strength 1 to 2, the network's own judgement gives way to the multiplied estimate. */
    public Plane withEstimatedNoise(
            Plane input, Plane judged, DoubleSupplier sigma, DoubleFunction<Plane> withSigma, Model model) {
        return strength <= 1
                ? model.mix(input, judged, strength)
                : model.mix(
                        judged, withSigma.apply(sigma.getAsDouble() * Math.sqrt(strength)), Math.min(1, strength - 1));
    }
}
