package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
import org.speckless.image.PaddedTile;
import org.speckless.image.rows.Rows;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/** The filters that need only each window's mean m and variance, and the pixel's own value v. */
public final class LocalStatistics {
    private LocalStatistics() {}

    /** m + k(v - m), where k is the share of the variance that is not noise (Lee 1980). */
    public static Kernel lee(Noise noise) {
        return linear(noise, 1);
    }

    /** Lee's k, divided by 1 + sigma² (Kuan et al. 1985). */
    public static Kernel kuan(Noise noise) {
        return linear(noise, 1 / (1 + noise.relative() * noise.relative()));
    }

    private static Kernel linear(Noise noise, double mostGain) {
        return (in, out) -> {
            int width = out.width();
            int halo = in.halo();
            WindowMoments windows = WindowMoments.of(in);
            double[] mean = windows.mean;
            double[] gain = new double[width];
            for (int y = 0; y < out.height(); y++) {
                windows.nextRow();
                noise.variance(mean, gain, width);
                toSignalShare(windows.variance, gain, width);
                blend(in.row(y), halo, mean, gain, mostGain, out.row(y));
            }
        };
    }

    private static void blend(float[] centre, int halo, double[] mean, double[] gain, double mostGain, float[] row) {
        for (int x = 0; x < mean.length; x++) {
            row[x] = (float) (mean[x] + mostGain * gain[x] * (centre[x + halo] - mean[x]));
        }
    }

    private static void toSignalShare(double[] variance, double[] noiseVariance, int n) {
        for (int x = 0; x < n; x++) {
            double signal = variance[x] - noiseVariance[x];
            noiseVariance[x] = (signal + Math.abs(signal)) / (2 * (variance[x] + Double.MIN_NORMAL));
        }
    }

    /**
     * m where the window varies no more than noise, v where it varies twice as much, and between them the most
     * probable level under Gamma laws for scene and speckle (Lopes et al. 1990).
     */
    public static Kernel gammaMap(Noise noise) {
        return (in, out) -> {
            int width = out.width();
            WindowMoments windows = WindowMoments.of(in);
            double[] ofNoise = new double[width];
            for (int y = 0; y < out.height(); y++) {
                windows.nextRow();
                noise.variance(windows.mean, ofNoise, width);
                Rows.toFloats(windows.mean, out.row(y), width);
                whereVaried(in, y, windows, ofNoise, noise, out.row(y));
            }
        };
    }

    private static void whereVaried(
            PaddedTile in, int y, WindowMoments windows, double[] ofNoise, Noise noise, float[] row) {
        float[] centre = in.row(y);
        for (int x = 0; x < ofNoise.length; x++) {
            if (windows.variance[x] > ofNoise[x]) {
                row[x] = (float)
                        mostProbable(centre[x + in.halo()], windows.mean[x], windows.variance[x], ofNoise[x], noise);
            }
        }
    }

    private static double mostProbable(double value, double mean, double variance, double ofNoise, Noise noise) {
        if (variance >= 2 * ofNoise) {
            return value;
        }
        if (noise.isAdditive()) {
            // Both laws become normal as the speckle weakens, and the estimate becomes Lee's.
            return mean + (1 - ofNoise / variance) * (value - mean);
        }
        // The published root, divided through by the scene's shape a: s = L / a, and b = (a - L - 1) / a.
        double excess = variance / ofNoise - 1;
        double s = excess / (1 + noise.sigma() * noise.sigma());
        double b = 1 - excess;
        return (b * mean + Math.sqrt(b * b * mean * mean + 4 * s * mean * value)) / 2;
    }
}
