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

    public double variance() {
        return (squares - sum * mean()) / Math.max(1, count - 1);
    }

    /** The share of a pixel's departure from the mean that the variance shows to be scene. */
    public double gain() {
        double scene = (variance() - relative * mean() * mean() - absolute) / (1 + relative);
        return scene > 0 ? scene / variance() : 0;
    }

    /** The pixel itself if there is no sample. */
    public double estimate(double pixel) {
        return count == 0 ? pixel : mean() + gain() * (pixel - mean());
    }
}
