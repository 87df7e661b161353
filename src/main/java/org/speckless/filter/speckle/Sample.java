package org.speckless.filter.speckle;

/** The running mean and variance of a few pixels, and the estimate of least squared error that follows from them. */
public final class Sample {
    private final double relative;
    private final double absolute;
    private int count;
    private double sum;
    private double squares;

    /** The noise's standard deviation is relative × level, or absolute. */
    public Sample(double relative, double absolute) {
        this.relative = relative * relative;
        this.absolute = absolute * absolute;
    }

    public void clear() {
        count = 0;
        sum = 0;
        squares = 0;
    }

    /** Passes over NaN. */
    public void add(double value) {
        if (!Double.isNaN(value)) {
            count++;
            sum += value;
            squares += value * value;
        }
    }

    /** For sums made elsewhere. */
    void set(int newCount, double newSum, double newSquares) {
        count = newCount;
        sum = newSum;
        squares = newSquares;
    }

    public int count() {
        return count;
    }

    public double mean() {
        return sum / count;
    }

    /** The share of a pixel's departure from the mean that the variance shows to be scene. */
    public double gain() {
        return gain(mean());
    }

    private double gain(double mean) {
        double variance = (squares - sum * mean) / Math.max(1, count - 1);
        double scene = variance - relative * mean * mean - absolute;
        // No branch on the sign, which speckle makes unpredictable.
        return (scene + Math.abs(scene)) / (2 * (1 + relative) * Math.abs(variance) + Double.MIN_NORMAL);
    }

    /** The pixel itself if there is no sample. */
    public double estimate(double pixel) {
        double mean = mean();
        return count == 0 ? pixel : mean + gain(mean) * (pixel - mean);
    }
}
