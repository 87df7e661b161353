package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.noise.LinearPlane;
import org.speckless.noise.Noise;
import org.speckless.order.window.Keys;
import org.speckless.order.window.Robust;

/**
 * The improved sigma filter (Lee et al. 2009): Lee's estimate from the pixels within the speckle's range around a
 * first guess from 3 × 3. Clusters of the image's brightest pixels are point targets, and stay as they are.
 */
public final class LeeSigma implements Kernel {
    private static final double BRIGHT_SHARE = 0.98;
    /** Of the nine pixels around a bright one. */
    private static final int FEWEST_BRIGHT = 5;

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

    private static float brightness(Plane plane, Job job) {
        double[] values = Survey.of(plane, 1, job).finiteValues();
        return values.length == 0
                ? 0
                : (float) Robust.select(values, values.length, (int) (BRIGHT_SHARE * values.length));
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        LocalStatistics.kuan(noise).apply(in.regrouped(0, 1), out);
        int[] keys = new int[in.paddedWidth() * (out.height() + 2 * in.halo())];
        float[] pixels = in.flat();
        Keys.of(pixels, keys, keys.length);
        Sample members = noise.isAdditive() ? new Sample(0, range.sigma) : new Sample(range.sigma, 0);
        for (int y = 0; y < out.height(); y++) {
            float[] row = out.row(y);
            for (int x = 0; x < out.width(); x++) {
                double guess = row[x];
                int corner = (y + in.halo() - size / 2) * in.paddedWidth() + x + in.halo() - size / 2;
                collect(pixels, keys, corner, in.paddedWidth(), guess, members);
                row[x] = (float)
                        (isTarget(in, x, y)
                                ? in.at(x, y)
                                : members.count() == 0 ? guess : members.estimate(in.at(x, y)));
            }
        }
    }

    /** With masks, since a branch on membership would be mispredicted. */
    private void collect(float[] pixels, int[] keys, int corner, int stride, double guess, Sample members) {
        int low = Keys.of((float) (noise.isAdditive() ? guess + range.low : guess * range.low));
        int high = Keys.of((float) (noise.isAdditive() ? guess + range.high : guess * range.high));
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int dy = 0; dy < size; dy++) {
            for (int at = corner + dy * stride, end = at + size; at < end; at++) {
                int inside = ~(Keys.less(keys[at], low) | Keys.less(high, keys[at]));
                double value = Float.intBitsToFloat(Float.floatToRawIntBits(pixels[at]) & inside);
                count -= inside;
                sum += value;
                squares += value * value;
            }
        }
        members.set(count, sum, squares);
    }

    private boolean isTarget(PaddedTile in, int x, int y) {
        for (int i = 0; i < 9 && in.at(x, y) > bright; i++) {
            if (isClusterCentre(in, x + i % 3 - 1, y + i / 3 - 1)) {
                return true;
            }
        }
        return false;
    }

    private boolean isClusterCentre(PaddedTile in, int x, int y) {
        int count = 0;
        for (int i = 0; i < 9; i++) {
            count += in.at(x + i % 3 - 1, y + i / 3 - 1) > bright ? 1 : 0;
        }
        return in.at(x, y) > bright && count >= FEWEST_BRIGHT;
    }
}
