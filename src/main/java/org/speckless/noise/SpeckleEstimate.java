package org.speckless.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;

/** The strength and grain of one plane's noise, found from the spectrum of its flattest blocks. */
public final class SpeckleEstimate {
    /** Correlations are kept for lags from 0 to one less than this. */
    public static final int LAGS = 4;

    /** Of amplitude over its mean; on a log display, of the values. */
    public final double variance;
    /** Of the same quantity, by lag. */
    public final double[] alongX;

    public final double[] alongY;
    /** The variance's standard error over the variance. */
    public final double relativeError;

    public SpeckleEstimate(double variance, double[] alongX, double[] alongY, double relativeError) {
        this.variance = variance;
        this.alongX = alongX;
        this.alongY = alongY;
        this.relativeError = relativeError;
    }

    public static SpeckleEstimate white(double variance) {
        return new SpeckleEstimate(variance, new double[] {1, 0, 0, 0}, new double[] {1, 0, 0, 0}, Double.NaN);
    }

    /** From amplitudes or a log display. Null if the plane has too few whole blocks with noise in them. */
    public static @Nullable SpeckleEstimate of(Plane plane, boolean additive, Job job) {
        FlatBlocks blocks = FlatBlocks.of(plane, additive, job);
        return blocks.isEnough() ? SpectrumFit.of(blocks.spectrum(), blocks.count()) : null;
    }

    public SpeckleEstimate withVariance(double given) {
        return new SpeckleEstimate(given, alongX, alongY, 0);
    }

    /** The noise that is left when blocks of pixels are averaged into one. */
    public SpeckleEstimate reduced(int factorX, int factorY) {
        double[] x = blockCovariances(alongX, factorX);
        double[] y = blockCovariances(alongY, factorY);
        return new SpeckleEstimate(
                variance * x[0] * y[0],
                Arrays.stream(x).map(c -> c / x[0]).toArray(),
                Arrays.stream(y).map(c -> c / y[0]).toArray(),
                relativeError);
    }

    private static double[] blockCovariances(double[] correlation, int factor) {
        return IntStream.range(0, LAGS)
                .mapToDouble(lag -> IntStream.range(0, factor * factor)
                        .map(pair -> Math.abs(lag * factor + pair / factor - pair % factor))
                        .mapToDouble(distance -> distance < LAGS ? correlation[distance] : 0)
                        .average()
                        .orElse(0))
                .toArray();
    }

    public double looks() {
        return Scale.AMPLITUDE.looksOf(Math.sqrt(variance));
    }

    /** Neighbours' correlation in intensity. The square root's curvature makes that of amplitude a little lower. */
    public double[] intensityCorrelation() {
        double k = 1 / (8 * looks() + 3.5);
        return DoubleStream.of(alongX[1], alongY[1])
                .map(rho -> 2 * rho / (1 - k + Math.sqrt((1 - k) * (1 - k) + 4 * k * rho)))
                .toArray();
    }

    /** How many pixels make one independent sample. */
    public double grainArea() {
        return (2 * Arrays.stream(alongX).sum() - 1)
                * (2 * Arrays.stream(alongY).sum() - 1);
    }
}
