package org.speckless.order.window;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.job.Job;

/** The exact median of many values, with the threads sharing all but a small part of the work. */
public final class SharedMedian {
    private static final int LARGEST_SAMPLE = 8192;
    private static final int SMALLEST_SAMPLE = 256;

    private SharedMedian() {}

    /** No value may be NaN. */
    public static double of(double[][] parts, Job job) {
        int count = Stream.of(parts).mapToInt(part -> part.length).sum();
        int every = Math.max(32, count / LARGEST_SAMPLE);
        if (count / every >= SMALLEST_SAMPLE) {
            double[] sample = sample(parts, count, every);
            // Four standard errors of the sample's middle rank.
            int margin = (int) (2 * Math.sqrt(sample.length));
            double high = Robust.select(sample, sample.length, sample.length / 2 + margin);
            double low = Robust.select(sample, sample.length / 2 + margin, sample.length / 2 - margin);
            int[] below = new int[parts.length];
            double[][] between = new double[parts.length][];
            job.inParallel(parts.length, i -> between[i] = between(parts[i], low, high, below, i));
            double[] middle = joined(between);
            int skipped = IntStream.of(below).sum();
            if ((count - 1) / 2 >= skipped && count / 2 - skipped < middle.length) {
                return Robust.middle(middle, middle.length, count / 2 - skipped, count % 2 == 0);
            }
        }
        return Robust.median(joined(parts), count);
    }

    private static double[] sample(double[][] parts, int count, int every) {
        double[] sample = new double[(count + every - 1) / every];
        int taken = 0;
        int next = 0;
        for (double[] part : parts) {
            for (; next < part.length; next += every) {
                sample[taken++] = part[next];
            }
            next -= part.length;
        }
        return sample;
    }

    private static double[] between(double[] values, double low, double high, int[] below, int part) {
        double[] kept = new double[values.length + 1];
        int count = 0;
        int under = 0;
        for (double value : values) {
            // Signs in place of branches, half of which would be mispredicted.
            long isUnder = Double.doubleToRawLongBits(value - low) >>> 63;
            kept[count] = value;
            count += (int) (1 - (isUnder | Double.doubleToRawLongBits(high - value) >>> 63));
            under += (int) isUnder;
        }
        below[part] = under;
        return Arrays.copyOf(kept, count);
    }

    private static double[] joined(double[][] parts) {
        double[] all = new double[Stream.of(parts).mapToInt(part -> part.length).sum()];
        int start = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, all, start, part.length);
            start += part.length;
        }
        return all;
    }
}
