package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.ShiftedRows;
import org.speckless.noise.Noise;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.order.window.Robust;

/**
 * The improved sigma filter (Lee et al. 2009): Lee's estimate from the pixels within the speckle's range around a
 * first guess from 3 × 3. Clusters of the image's brightest pixels are point targets, and stay as they are.
 */
public final class LeeSigma implements Kernel {
    public static final double BRIGHT_SHARE = 0.98;
    /** Of the nine pixels around a bright one. */
    public static final int FEWEST_BRIGHT = 5;

    private final int size;
    private final Noise noise;
    private final SigmaRange range;
    private final float bright;

    private LeeSigma(int size, Noise noise, double probability, float bright) {
        this.size = size;
        this.noise = noise;
        this.bright = bright;
        range = SigmaRange.of(noise, probability);
    }

    public static Plane apply(LinearPlane input, int size, double probability, Job job) {
        // A cluster's centre may lie beside the pixel, and its members beyond that.
        return input.denoised(
                Math.max(size, 5), noise -> new LeeSigma(size, noise, probability, brightness(input.plane(), job)));
    }

    /** The level above which the pixels of a target lie. */
    public static float brightness(Plane plane, Job job) {
        double[] values = Survey.of(plane, 1, job).finiteValues();
        return values.length == 0
                ? 0
                : (float) Robust.select(values, values.length, (int) (BRIGHT_SHARE * values.length));
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        LocalStatistics.kuan(noise).apply(in.regrouped(0, 1), out);
        ShiftedRows values = ShiftedRows.values(in);
        ShiftedRows validity = in.hasMissing() ? ShiftedRows.validity(in) : null;
        RangeSums sums = new RangeSums(out.width());
        for (int y = 0; y < out.height(); y++) {
            setRanges(out.row(y), sums);
            for (int dy = -size / 2; dy <= size / 2; dy++) {
                for (int dx = -size / 2; dx <= size / 2; dx++) {
                    sums.add(values.row(dx, y + dy), validity == null ? null : validity.row(dx, y + dy));
                }
            }
            estimate(in, y, sums, out.row(y));
        }
    }

    private void setRanges(float[] guesses, RangeSums sums) {
        for (int x = 0; x < sums.low.length; x++) {
            sums.low[x] = (float) (noise.isAdditive() ? guesses[x] + range.low : guesses[x] * range.low);
            sums.high[x] = (float) (noise.isAdditive() ? guesses[x] + range.high : guesses[x] * range.high);
        }
        sums.start(guesses);
    }

    /** The row holds the guesses. */
    private void estimate(PaddedTile in, int y, RangeSums sums, float[] row) {
        Sample members = noise.isAdditive() ? new Sample(0, range.sigma) : new Sample(range.sigma, 0);
        for (int x = 0; x < sums.low.length; x++) {
            sums.into(members, x);
            row[x] = (float)
                    (isTarget(in, x, y, bright)
                            ? in.at(x, y)
                            : members.count() == 0 ? row[x] : members.estimate(in.at(x, y)));
        }
    }

    /** Whether a pixel belongs to a cluster of those above a brightness. */
    public static boolean isTarget(PaddedTile in, int x, int y, float bright) {
        for (int i = 0; i < 9 && in.at(x, y) > bright; i++) {
            if (in.at(x + i % 3 - 1, y + i / 3 - 1) > bright
                    && isClusterCentre(in, x + i % 3 - 1, y + i / 3 - 1, bright)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isClusterCentre(PaddedTile in, int x, int y, float bright) {
        int count = 0;
        for (int i = 0; i < 9; i++) {
            count += in.at(x + i % 3 - 1, y + i / 3 - 1) > bright ? 1 : 0;
        }
        return count >= FEWEST_BRIGHT;
    }
}
