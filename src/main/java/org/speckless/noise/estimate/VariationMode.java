package org.speckless.noise.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.order.window.SharedMedian;

/**
 * Estimates the noise as the commonest coefficient of variation among small windows. Edges and texture only raise a
 * window's variation, so the peak of the histogram belongs to the flat ones.
 */
public final class VariationMode {
    private static final double FLAT = 1e-6;
    private static final int FEWEST_PIXELS = 9;
    private static final int BINS = 64;
    private static final int[] SMOOTHING = {1, 4, 6, 4, 1};

    private VariationMode() {}

    /** For additive noise, the commonest standard deviation. 0 if at least half the windows are flat. */
    public static double of(Survey survey, boolean additive, Job job) {
        List<PaddedTile> patches = survey.patches();
        double[][] found = new double[patches.size()][];
        int[] flat = new int[found.length];
        job.inParallel(found.length, i -> found[i] = variations(patches.get(i), additive, flat, i));
        if (Arrays.stream(found).mapToInt(patch -> patch.length).sum()
                <= IntStream.of(flat).sum()) {
            return 0;
        }
        double binWidth = 2 * SharedMedian.of(found, job) / BINS;
        int[][] counts = new int[found.length][];
        job.inParallel(found.length, i -> counts[i] = histogram(found[i], binWidth));
        int[] total = new int[BINS + 1];
        Stream.of(counts).forEach(part -> Arrays.setAll(total, bin -> total[bin] + part[bin]));
        return peak(total) * binWidth;
    }

    /** Leaves out windows of zeros, which are blank and not flat; counts the flat ones. */
    private static double[] variations(PaddedTile patch, boolean additive, int[] flat, int index) {
        double[] variations = new double[(int) patch.core().area()];
        int count = 0;
        WindowMoments windows = WindowMoments.of(patch);
        for (int y = 0; y < patch.core().height; y++) {
            windows.nextRow();
            count = addRow(patch, y, windows, additive, variations, count);
        }
        int varying = withoutZeros(variations, count);
        flat[index] = count - varying;
        return varying == variations.length ? variations : Arrays.copyOf(variations, varying);
    }

    /** A method of its own, which Java compiles in a twentieth of the time that the loop around it takes. */
    private static int addRow(
            PaddedTile patch, int y, WindowMoments windows, boolean additive, double[] variations, int first) {
        int count = first;
        for (int x = 0; x < windows.mean.length; x++) {
            double mean = windows.mean[x];
            double deviation = Math.sqrt(windows.variance[x]);
            boolean hasSignal = additive ? mean != 0 || deviation > 0 : mean > 0;
            if (hasSignal && windows.count[x] >= FEWEST_PIXELS && !Float.isNaN(patch.at(x, y))) {
                variations[count++] = deviation <= FLAT * Math.abs(mean) ? 0 : deviation / (additive ? 1 : mean);
            }
        }
        return count;
    }

    private static int withoutZeros(double[] values, int n) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            values[count] = values[i];
            count += values[i] > 0 ? 1 : 0;
        }
        return count;
    }

    private static int[] histogram(double[] values, double binWidth) {
        int[] counts = new int[BINS + 1];
        for (double value : values) {
            counts[Math.min((int) (value / binWidth), BINS)]++;
        }
        return counts;
    }

    /** In bins, with a fraction. */
    private static double peak(int[] counts) {
        double[] smooth = new double[BINS];
        int peak = 0;
        for (int bin = 0; bin < BINS; bin++) {
            for (int other = Math.max(0, bin - 2); other <= Math.min(BINS - 1, bin + 2); other++) {
                smooth[bin] += (double) SMOOTHING[other - bin + 2] * counts[other];
            }
            peak = smooth[bin] > smooth[peak] ? bin : peak;
        }
        double vertex = 0;
        if (peak > 0 && peak < BINS - 1) {
            vertex = (smooth[peak - 1] - smooth[peak + 1])
                    / (smooth[peak - 1] - 2 * smooth[peak] + smooth[peak + 1])
                    / 2;
        }
        return peak + 0.5 + vertex;
    }
}
