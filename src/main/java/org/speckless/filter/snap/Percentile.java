package org.speckless.filter.snap;

import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.order.window.Keys;

/** An exact order statistic of a plane of any size, from two histograms of its values' bits. */
public final class Percentile {
    private static final int BINS = 1 << 16;

    private Percentile() {}

    /** The rank counts from 1. Missing pixels are the smallest, as SNAP's usual mark of 0 is. */
    public static float of(Plane plane, long rank, Job job) {
        long[] coarse = histogram(plane, key -> (key >> 16) + BINS / 2, job);
        int high = bin(coarse, rank);
        long[] fine = histogram(plane, key -> (key >> 16) + BINS / 2 == high ? key & (BINS - 1) : BINS, job);
        return Keys.value((high - BINS / 2) << 16
                | bin(fine, rank - LongStream.of(coarse).limit(high).sum()));
    }

    private static long[] histogram(Plane plane, IntUnaryOperator binOf, Job job) {
        long[] counts = new long[BINS + 1];
        job.sweep(plane, plane.bounds(), tile -> {
            synchronized (counts) {
                for (int y = 0; y < tile.height(); y++) {
                    for (int x = 0; x < tile.width(); x++) {
                        float value = tile.row(y)[x];
                        counts[binOf.applyAsInt(Keys.of(Float.isNaN(value) ? Float.NEGATIVE_INFINITY : value))]++;
                    }
                }
            }
        });
        return counts;
    }

    private static int bin(long[] counts, long rank) {
        int bin = 0;
        for (long below = counts[0]; below < rank; below += counts[bin]) {
            bin++;
        }
        return bin;
    }
}
