package org.speckless.order.window;

/** Medians and spreads of working arrays, which these methods reorder. */
public final class Robust {
    /** Turns the median absolute deviation of normal noise into its standard deviation. */
    public static final double MAD_TO_SIGMA = 1.4826;

    private Robust() {}

    /** Of the first n values, none of them NaN; NaN if n is 0. */
    public static double median(double[] values, int n) {
        return n == 0 ? Double.NaN : middle(values, n, n / 2, n % 2 == 0);
    }

    /** The value of an index in sorted order, or halfway between that and the one before. */
    static double middle(double[] values, int n, int index, boolean halfway) {
        double upper = select(values, n, index);
        double lower = halfway ? values[0] : upper;
        for (int i = 1; halfway && i < index; i++) {
            lower = values[i] > lower ? values[i] : lower;
        }
        return lower / 2 + upper / 2;
    }

    /** The standard deviation that the median distance from a centre suggests. Overwrites the values. */
    public static double spread(double[] values, int n, double centre) {
        for (int i = 0; i < n; i++) {
            values[i] = Math.abs(values[i] - centre);
        }
        return MAD_TO_SIGMA * median(values, n);
    }

    /** Quickselect: leaves the value of an index, counted from 0, in its sorted place, and smaller ones before it. */
    public static double select(double[] values, int n, int index) {
        int first = 0;
        int last = n - 1;
        // Pivots at pseudo-random places keep any ordering of the input from being slow.
        long chance = 1;
        while (first < last) {
            chance = chance * 6364136223846793005L + 1442695040888963407L;
            double pivot = values[first + (int) ((chance >>> 33) % (last - first + 1))];
            int equal = partition(values, first, last, pivot);
            if (index < equal) {
                last = equal - 1;
            } else if (equal > first) {
                first = equal;
            } else {
                // The pivot is the least, so it and its equals can be set aside.
                first = pivot < Double.POSITIVE_INFINITY ? partition(values, first, last, Math.nextUp(pivot)) : n;
                last = index < first ? first : last;
            }
        }
        return values[index];
    }

    /** Moves the smaller values to the front and counts them in, with no branch to mispredict. */
    private static int partition(double[] values, int first, int last, double pivot) {
        int end = first;
        for (int i = first; i <= last; i++) {
            double value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < pivot ? 1 : 0;
        }
        return end;
    }
}
