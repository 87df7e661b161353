package org.speckless.filter.speckle;

import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Multiplicative;

/** Speckle-reducing anisotropic diffusion (Yu and Acton 2002), several steps to each pass over the plane. */
public final class Srad {
    private static final int STEPS_PER_PASS = 10;
    /** A step's flow to the next pixel depends on the pixel beyond that. */
    public static final int REACH_OF_STEP = 2;
    /** The speckle that is expected decays with this time constant. */
    private static final double DECAY_TIME = 6;

    private static final double LEAST_SIGMA = 1e-6;

    private final int iterations;
    private final double step;

    public Srad(int iterations, double step) {
        this.iterations = iterations;
        this.step = step;
    }

    public Plane apply(LinearPlane input, Job job) {
        if (input.noise().sigma() == 0) {
            return input.plane();
        }
        job.progress.expectPasses((iterations - 1) / STEPS_PER_PASS);
        Multiplicative linear = input.multiplicative().nearlyLinear();
        Plane plane = linear.plane();
        Kept passes = new Kept(job);
        for (int first = 0; first < iterations; first += STEPS_PER_PASS) {
            if (first > 0) {
                plane = passes.setAround(plane, (iterations - first) * REACH_OF_STEP);
            }
            plane = steps(plane, first, Math.min(iterations, first + STEPS_PER_PASS), linear.sigma(input.noise()));
        }
        return linear.restore(plane);
    }

    private Plane steps(Plane plane, int first, int end, double sigma) {
        return plane.windowed(2 * REACH_OF_STEP * (end - first) + 1, (in, out) -> {
            Diffusion diffusion = new Diffusion(in, plane.bounds());
            for (int i = first; i < end; i++) {
                diffusion.step((float) Math.max(sigma * Math.exp(-i * step / DECAY_TIME), LEAST_SIGMA), (float) step);
            }
            diffusion.copyCore(out);
        });
    }
}
