package org.speckless.noise;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.meta.Scale;

/**
 * The strength and grain of one plane's noise. It multiplies the signal, except on the log scale, where it adds. It
 * may also be stated as it appears in the logarithm of the values.
 */
public final class Noise {
    /** Correlations are kept for lags from 0 to one less than this. */
    public static final int LAGS = 4;

    public final Scale scale;
    /** Of the values over their mean; on the log scale, of the values; or of their logarithm. */
    public final double variance;
    /** The correlations of the same quantity, by lag. */
    public final double[] alongX;

    public final double[] alongY;
    /** The variance's standard error over the variance: 0 if the user gave it, and NaN if it is not known. */
    public final double relativeError;
    /** The part of the variance that is the same in every frame. */
    public final double frozen;
    /** Of the logarithm's noise, the distance at which it is uncorrelated; 0 for that of the values. */
    public final int lag;

    private final double looks;

    public Noise(Scale scale, double variance, double[] alongX, double[] alongY, double relativeError) {
        this(scale, variance, alongX, alongY, relativeError, 0, 0);
    }

    private Noise(
            Scale scale,
            double variance,
            double[] alongX,
            double[] alongY,
            double relativeError,
            double frozen,
            int lag) {
        this.scale = scale;
        this.variance = variance;
        this.alongX = alongX;
        this.alongY = alongY;
        this.relativeError = relativeError;
        this.frozen = frozen;
        this.lag = lag;
        looks = lag > 0 ? LogSpeckle.looksOf(variance, scale) : scale.looksOf(Math.sqrt(variance));
    }

    /** Without correlation. */
    public static Noise white(Scale scale, double sigma, boolean estimated) {
        return new Noise(scale, sigma * sigma, neighbours(0), neighbours(0), estimated ? Double.NaN : 0);
    }

    /** As it appears in the logarithm of values on that scale; a display is one already. */
    public static Noise ofLogarithm(Scale scale, double variance, double correlationX, double correlationY, int lag) {
        return new Noise(scale, variance, neighbours(correlationX), neighbours(correlationY), Double.NaN, 0, lag);
    }

    private static double[] neighbours(double correlation) {
        return new double[] {1, correlation, 0, 0};
    }

    /** The coefficient of variation; of additive noise, the standard deviation. */
    public double sigma() {
        return Math.sqrt(variance);
    }

    public double looks() {
        return looks;
    }

    public boolean isEstimated() {
        return relativeError != 0;
    }

    public boolean isAdditive() {
        return scale == Scale.LOG;
    }

    /** The part of the standard deviation that is proportional to the signal. */
    public double relative() {
        return isAdditive() ? 0 : sigma();
    }

    /** The part that is not. */
    public double absolute() {
        return isAdditive() ? sigma() : 0;
    }

    /** The noise's variance at each of n signal levels. */
    public void variance(double[] level, double[] out, int n) {
        double relative = isAdditive() ? 0 : variance;
        double absolute = isAdditive() ? variance : 0;
        for (int i = 0; i < n; i++) {
            out[i] = relative * level[i] * level[i] + absolute;
        }
    }

    public Noise withVariance(double given) {
        return new Noise(scale, given, alongX, alongY, 0, 0, lag);
    }

    /** This noise, of whose variance only a share changes from frame to frame. */
    public Noise changingBy(double share) {
        return new Noise(scale, variance, alongX, alongY, relativeError, (1 - share) * variance, lag);
    }

    /** A share of the way to another estimate. */
    public Noise towards(Noise other, double share) {
        DoubleBinaryOperator between = (from, to) -> from + share * (to - from);
        return new Noise(
                scale,
                between.applyAsDouble(variance, other.variance),
                IntStream.range(0, LAGS)
                        .mapToDouble(i -> between.applyAsDouble(alongX[i], other.alongX[i]))
                        .toArray(),
                IntStream.range(0, LAGS)
                        .mapToDouble(i -> between.applyAsDouble(alongY[i], other.alongY[i]))
                        .toArray(),
                Double.NaN,
                0,
                Math.max(lag, other.lag));
    }

    /** The noise that is left when blocks of pixels are averaged into one. */
    public Noise reduced(int factorX, int factorY) {
        double[] x = blockCovariances(alongX, factorX);
        double[] y = blockCovariances(alongY, factorY);
        return new Noise(
                scale,
                variance * x[0] * y[0],
                Arrays.stream(x).map(c -> c / x[0]).toArray(),
                Arrays.stream(y).map(c -> c / y[0]).toArray(),
                relativeError);
    }

    private static double[] blockCovariances(double[] correlation, int factor) {
        return IntStream.range(0, LAGS)
                .mapToDouble(blocks -> IntStream.range(0, factor * factor)
                        .map(pair -> Math.abs(blocks * factor + pair / factor - pair % factor))
                        .mapToDouble(distance -> distance < LAGS ? correlation[distance] : 0)
                        .average()
                        .orElse(0))
                .toArray();
    }

    /** Of amplitudes: neighbours' correlation in intensity, which the square root's curvature had lowered a little. */
    public double[] intensityCorrelation() {
        double k = 1 / (8 * looks + 3.5);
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
