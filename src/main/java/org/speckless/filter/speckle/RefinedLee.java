package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.noise.Noise;

/** Lee's estimate from the half of a 7 × 7 window that lies on the pixel's own side of the strongest edge (Lee 1981). */
public final class RefinedLee implements Kernel {
    public static final int SIZE = HalfWindows.SIZE;

    private static final int IN_HALF = SIZE * (SIZE / 2 + 1);

    private final Noise noise;

    public RefinedLee(Noise noise) {
        this.noise = noise;
    }

    @Override
    public void apply(PaddedTile in, Tile out) {
        double[] pixels = HalfWindows.doubles(in.flat());
        HalfWindows halves = new HalfWindows(in);
        Sample sample = new Sample(noise.relative(), noise.absolute());
        for (int y = 0; y < out.height(); y++) {
            halves.chooseAlike(y);
            estimate(pixels, halves.start(y), halves, sample, out.row(y), out.width());
        }
    }

    private static void estimate(
            double[] pixels, int first, HalfWindows halves, Sample sample, float[] row, int width) {
        for (int x = 0; x < width; x++) {
            collect(pixels, first + x, halves.at(x), sample);
            row[x] = (float) sample.estimate(pixels[first + x]);
        }
    }

    /** Four at a time, since each addition to a sum must wait for the one before. */
    private static void collect(double[] pixels, int centre, int[] half, Sample sample) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < IN_HALF; i += 4) {
            double a = pixels[centre + half[i]];
            double b = pixels[centre + half[i + 1]];
            double c = pixels[centre + half[i + 2]];
            double d = pixels[centre + half[i + 3]];
            sum += (a + b) + (c + d);
            squares += (a * a + b * b) + (c * c + d * d);
        }
        sample.set(half.length, sum, squares);
        if (Double.isNaN(sum)) {
            sample.clear();
            for (int offset : half) {
                sample.add(pixels[centre + offset]);
            }
        }
    }
}
