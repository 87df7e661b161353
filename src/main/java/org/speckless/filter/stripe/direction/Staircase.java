package org.speckless.filter.stripe.direction;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Rows;

/** Stripes that were turned by nearest neighbours jump from row to row, and lines that jump with them fit far better. */
final class Staircase {
    private static final int PHASES = 16;
    private static final int REACH = 3;
    private static final int HALVINGS = 4;

    /** How many times better stepped lines must fit than they do on average. Interpolated stripes give up to 4/3. */
    private static final double CLEARLY = 1.5;

    private final Slant smooth;
    private final Ridges band;

    private Staircase(Slant smooth, Ridges band) {
        this.smooth = smooth;
        this.band = band;
    }

    /** The slant with its jumps, if the band shows any. */
    static Slant fitted(Slant smooth, Ridges band, Job job) {
        Staircase stairs = new Staircase(smooth, band);
        double[] fits = new double[PHASES];
        job.inParallel(PHASES, i -> fits[i] = stairs.fit((double) i / PHASES, (double) i / PHASES));
        double first = (double) best(fits) / PHASES;
        double last = first;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double step = 1.0 / (PHASES << halving);
            int side = 2 * REACH + 1;
            double[] firsts = new double[side * side];
            double[] lasts = new double[side * side];
            for (int i = 0; i < firsts.length; i++) {
                firsts[i] = first + step * (i % side - REACH);
                lasts[i] = last + step * (Math.floorDiv(i, side) - REACH);
            }
            double[] near = new double[firsts.length];
            job.inParallel(near.length, i -> near[i] = stairs.fit(firsts[i], lasts[i]));
            first = firsts[best(near)];
            last = lasts[best(near)];
        }
        return stairs.fit(first, last) > CLEARLY * Rows.sum(fits) / PHASES ? stairs.slant(first, last) : smooth;
    }

    /** With those phases added at its two ends. */
    private Slant slant(double first, double last) {
        return smooth.stepped(smooth.slope + (last - first) / band.length(), first);
    }

    private double fit(double first, double last) {
        return band.agreementInSteps(slant(first, last));
    }

    private static int best(double[] fits) {
        return IntStream.range(0, fits.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> fits[i]))
                .orElse(0);
    }
}
