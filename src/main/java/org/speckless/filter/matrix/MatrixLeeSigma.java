package org.speckless.filter.matrix;

import java.util.stream.IntStream;
import org.speckless.filter.snap.Percentile;
import org.speckless.filter.snap.SnapRange;
import org.speckless.filter.speckle.LeeSigma;
import org.speckless.filter.speckle.SigmaRange;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;

/**
 * Lee et al. 2015: the members are the pixels whose whole diagonal lies within the speckle's range around a first guess.
 * Clusters that are bright in any element of the diagonal stay as they are.
 */
final class MatrixLeeSigma implements MatrixPlane.Kernel {

    /** What PolSARpro takes for the variance of a single pixel. */
    private static final double LONE_VARIANCE = 10000;

    private final MatrixKind kind;
    private final int[] diagonal;
    private final int size;
    private final boolean likePolsarpro;
    private final double noise;
    private final double low;
    private final double high;
    private final double noiseWithin;
    private final float[] bright;

    MatrixLeeSigma(MatrixPlane input, int size, double probability, Noise speckle, boolean likePolsarpro, Job job) {
        kind = input.kind;
        diagonal = kind.diagonal();
        this.size = size;
        this.likePolsarpro = likePolsarpro;
        noise = speckle.variance;
        if (likePolsarpro) {
            SnapRange range = new SnapRange(Scale.INTENSITY, (float) speckle.looks(), probability);
            low = range.low;
            high = range.high;
            noiseWithin = range.sigmaWithin * range.sigmaWithin;
        } else {
            SigmaRange range = SigmaRange.of(speckle, probability);
            low = range.low;
            high = range.high;
            noiseWithin = range.sigma * range.sigma;
        }
        bright = new float[kind.order];
        for (int i = 0; i < bright.length; i++) {
            Plane power = input.element(diagonal[i]);
            bright[i] = likePolsarpro
                    ? Percentile.of(power, (long) (LeeSigma.BRIGHT_SHARE * input.bounds.area()) + 1, job)
                    : LeeSigma.brightness(power, job);
        }
    }

    @Override
    public void apply(PaddedTile[] in, Tile[] out) {
        Members members = new Members(kind, in);
        int stride = in[0].paddedWidth();
        int[] near = offsets(3, stride);
        int[] window = offsets(size, stride);
        double[] guesses = new double[kind.order];

        for (int y = 0; y < out[0].height(); y++) {
            for (int x = 0; x < out[0].width(); x++) {
                int centre = (y + in[0].halo()) * stride + in[0].halo() + x;
                guess(members, centre, near, guesses);
                members.clear();
                if (likePolsarpro ? !isKept(members, centre, near) : !isTarget(in, x, y)) {
                    collect(members, centre, window, guesses);
                }
                members.estimate(centre, members.count() == 0 ? 1 : gain(members, guesses), out, x, y);
            }
        }
    }

    private static int[] offsets(int side, int stride) {
        return IntStream.range(0, side * side)
                .map(i -> (i / side - side / 2) * stride + i % side - side / 2)
                .toArray();
    }

    private void guess(Members members, int centre, int[] near, double[] guesses) {
        members.clear();
        for (int offset : near) {
            members.add(centre + offset);
        }
        for (int i = 0; i < guesses.length; i++) {
            float[] power = members.elements[diagonal[i]];
            double mean = members.mean(power);
            guesses[i] = mean + members.gain(power, noise, likePolsarpro ? 0 : 1) * (power[centre] - mean);
        }
    }

    private void collect(Members members, int centre, int[] window, double[] guesses) {
        for (int offset : window) {
            boolean isInRange = true;
            for (int i = 0; i < guesses.length; i++) {
                float power = members.elements[diagonal[i]][centre + offset];
                isInRange &= power >= low * guesses[i] && power <= high * guesses[i];
            }
            if (isInRange) {
                members.add(centre + offset);
            }
        }
    }

    /** PolSARpro counts each rejected pixel as a span of 0, which makes its gain far too large. */
    private double gain(Members members, double[] guesses) {
        if (!likePolsarpro) {
            return members.gain(members.span, noiseWithin, 1);
        }
        if (members.count() == 1) {
            return Members.gain(guesses[guesses.length - 1], LONE_VARIANCE, noiseWithin);
        }
        double mean = members.mean(members.span);
        double rejected = (size * size - members.count()) * mean * mean;
        return Members.gain(mean, (members.scatter(members.span, mean) + rejected) / members.count(), noiseWithin);
    }

    private boolean isTarget(PaddedTile[] in, int x, int y) {
        for (int i = 0; i < bright.length; i++) {
            if (LeeSigma.isTarget(in[diagonal[i]], x, y, bright[i])) {
                return true;
            }
        }
        return false;
    }

    /** In PolSARpro's results, a cluster's centre keeps itself and those of its members that come before it. */
    private boolean isKept(Members members, int centre, int[] near) {
        for (int later = near.length / 2; later < near.length; later++) {
            int i = clusterElement(members, centre + near[later], near);
            if (i >= 0 && members.elements[diagonal[i]][centre] >= bright[i]) {
                return true;
            }
        }
        return false;
    }

    /** The first place on the diagonal in which the pixel is a cluster's centre, or -1. */
    private int clusterElement(Members members, int centre, int[] near) {
        for (int i = 0; i < bright.length; i++) {
            float[] power = members.elements[diagonal[i]];
            int count = 0;
            for (int n = 0; n < near.length && power[centre] > bright[i]; n++) {
                count += power[centre + near[n]] >= bright[i] ? 1 : 0;
            }
            if (count >= LeeSigma.FEWEST_BRIGHT) {
                return i;
            }
        }
        return -1;
    }
}
