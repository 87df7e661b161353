package org.speckless.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;

/** How close a result is to the truth, on the values as they are stored. */
final class Fidelity {
    private static final double EIGHT_BIT_PEAK = 255;
    private static final int HALF = 5;
    private static final double SIGMA = 1.5;

    private Fidelity() {}

    /** 255 for what looks like an 8-bit picture, as the literature has it; else the truth's largest magnitude. */
    static double usualPeak(Plane truth, Job job) {
        Moments levels = Moments.of(truth, job);
        boolean eightBit = levels.min() >= 0 && levels.max() > 1 && levels.max() <= EIGHT_BIT_PEAK;
        return eightBit ? EIGHT_BIT_PEAK : Math.max(levels.max(), -levels.min());
    }

    static double psnr(Plane result, Plane truth, double peak, Job job) {
        Moments errors = Moments.of(result.zip(truth, (a, b) -> a - b), job);
        return 10 * Math.log10(peak * peak / (errors.variance() + errors.mean() * errors.mean()));
    }

    /** Wang et al. 2004, over the 11 × 11 Gaussian windows that lie inside the plane and hold no missing pixel. */
    static double ssim(Plane result, Plane truth, double peak, Job job) {
        Region inside = result.bounds().grown(-HALF);
        return Moments.combine(job.gather(
                        result, HALF, tile -> similarities(tile, truth.readPadded(tile.core(), HALF), inside, peak)))
                .mean();
    }

    private static Moments similarities(PaddedTile a, PaddedTile b, Region inside, double peak) {
        double[] bell = IntStream.rangeClosed(-HALF, HALF)
                .mapToDouble(i -> Math.exp(-i * i / (2 * SIGMA * SIGMA)))
                .toArray();
        double total = Math.pow(Arrays.stream(bell).sum(), 2);
        double c1 = Math.pow(0.01 * peak, 2);
        double c2 = Math.pow(0.03 * peak, 2);
        Region part = a.core().overlap(inside);
        Moments similarities = new Moments();
        for (int y = part.y - a.core().y; y < part.y - a.core().y + part.height; y++) {
            double[][] columns = columnSums(a, b, y, bell);
            for (int x = part.x - a.core().x; x < part.x - a.core().x + part.width; x++) {
                double[] m = new double[columns.length];
                for (int k = 0; k < m.length; k++) {
                    for (int i = 0; i < bell.length; i++) {
                        m[k] += bell[i] / total * columns[k][x + i];
                    }
                }
                double means = m[0] * m[0] + m[1] * m[1];
                similarities.add((2 * m[0] * m[1] + c1)
                        * (2 * (m[3] - m[0] * m[1]) + c2)
                        / ((means + c1) * (m[2] - means + c2)));
            }
        }
        return similarities;
    }

    /** Of a, b, a² + b² and ab. */
    private static double[][] columnSums(PaddedTile a, PaddedTile b, int y, double[] bell) {
        double[][] sums = new double[4][a.paddedWidth()];
        for (int i = 0; i < bell.length; i++) {
            for (int x = 0; x < a.paddedWidth(); x++) {
                double first = a.row(y + i - HALF)[x];
                double second = b.row(y + i - HALF)[x];
                sums[0][x] += bell[i] * first;
                sums[1][x] += bell[i] * second;
                sums[2][x] += bell[i] * (first * first + second * second);
                sums[3][x] += bell[i] * first * second;
            }
        }
        return sums;
    }
}
