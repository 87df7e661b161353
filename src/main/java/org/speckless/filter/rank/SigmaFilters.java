package org.speckless.filter.rank;

import org.speckless.image.BadInputException;
import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Words;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.order.window.Keys;

/** Means of the window's values that noise could have made from the same level as the centre. */
public final class SigmaFilters {
    /** A centre with less than this share of its window near it is an impulse. */
    private static final double IMPULSE_SHARE = 0.15;

    /** From here on the interval reaches down to zero, and its ends have no ratio. */
    private static final double STRONG_SIGMA = 0.5;

    private SigmaFilters() {}

    /** Averages the values within two standard deviations of the centre (Lee 1983). */
    public static Kernel plain(Noise noise, Job job) {
        if (noise.relative() >= STRONG_SIGMA) {
            job.notes.once(Kind.DOUBT.of(
                    "darkening",
                    "The sigma filter darkens speckle this strong by 17% or more; lee keeps the brightness."));
        }
        return (in, out) -> {
            IntervalMembers members = new IntervalMembers(in);
            for (int y = 0; y < out.height(); y++) {
                job.checkCancelled();
                centreIntervals(members, in, y, noise);
                members.average(y, out.row(y));
            }
        };
    }

    /** Moves the interval to where most of those values lie, and gives impulses to the FIR-median hybrid. */
    public static Kernel modified(Noise noise, Job job) {
        checkMild(noise);
        double ratio = (1 + 2 * noise.relative()) / (1 - 2 * noise.relative());
        double span = 4 * noise.absolute();
        Kernel hybrid = new FirMedianHybrid(FirMedianHybrid.Variant.FIVE_POINT);
        return (in, out) -> {
            hybrid.apply(in, out);
            WindowMoments windows = WindowMoments.withoutVariance(in);
            IntervalMembers members = new IntervalMembers(in);
            boolean[] impulse = new boolean[out.width()];
            float[] mean = new float[out.width()];
            for (int y = 0; y < out.height(); y++) {
                job.checkCancelled();
                windows.nextRow();
                centreIntervals(members, in, y, noise);
                members.describe(y);
                for (int x = 0; x < mean.length; x++) {
                    impulse[x] = members.count[x] < IMPULSE_SHARE * windows.count[x];
                    if (members.balance[x] >= 0) {
                        double smallest = Keys.value(members.smallest[x]);
                        members.setInterval(x, smallest, smallest * ratio + span);
                    } else {
                        double largest = Keys.value(members.largest[x]);
                        members.setInterval(x, largest / ratio - span, largest);
                    }
                }
                members.average(y, mean);
                for (int x = 0; x < mean.length; x++) {
                    out.row(y)[x] = impulse[x] ? out.row(y)[x] : mean[x];
                }
            }
        };
    }

    private static void centreIntervals(IntervalMembers members, PaddedTile in, int y, Noise noise) {
        double relative = 2 * noise.relative();
        double absolute = 2 * noise.absolute();
        for (int x = 0; x < in.core().width; x++) {
            double centre = in.at(x, y);
            members.setInterval(x, centre * (1 - relative) - absolute, centre * (1 + relative) + absolute);
        }
    }

    private static void checkMild(Noise noise) {
        if (noise.relative() >= STRONG_SIGMA) {
            throw new BadInputException(
                    "This filter needs a sigma below 0.5, but it is " + (noise.isEstimated() ? "estimated at " : "")
                            + Words.rounded(noise.sigma()) + "; use lee or quasi-range for speckle this strong.");
        }
    }
}
