package org.speckless.filter.speckle;

import org.speckless.image.Kernel;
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
            float[] centre = new float[width];
            double[] ofNoise = new double[width];
            double[] excess = new double[width];
            double[] level = new double[width];
            for (int y = 0; y < out.height(); y++) {
                windows.nextRow();
                noise.variance(windows.mean, ofNoise, width);
                System.arraycopy(in.row(y), in.halo(), centre, 0, width);
                Rows.toDoubles(centre, level, width);
                toExcess(windows.variance, ofNoise, excess);
                if (noise.isAdditive()) {
                    toLinearEstimate(windows.mean, excess, level);
                } else {
                    toMostProbable(windows.mean, excess, 4 / (1 + noise.sigma() * noise.sigma()), level);
                }
                keepTargets(centre, level, excess, out.row(y));
            }
        };
    }

    /** By what share of the noise's variance the window's is greater, or 0. */
    private static void toExcess(double[] variance, double[] ofNoise, double[] excess) {
        for (int x = 0; x < excess.length; x++) {
            double share = variance[x] / (ofNoise[x] + Double.MIN_NORMAL) - 1;
            excess[x] = 0.5 * (share + Math.abs(share));
        }
    }

    /** Both laws become normal as the speckle weakens, and the estimate becomes Lee's. */
    private static void toLinearEstimate(double[] mean, double[] excess, double[] values) {
        for (int x = 0; x < values.length; x++) {
            values[x] = mean[x] + excess[x] / (1 + excess[x]) * (values[x] - mean[x]);
        }
    }

    /** The published root, divided through by the scene's shape a: (a - L - 1) / a is 1 - excess, and 4L / a is gain × excess. */
    private static void toMostProbable(double[] mean, double[] excess, double gain, double[] values) {
        for (int x = 0; x < values.length; x++) {
            double pull = (1 - excess[x]) * mean[x];
            values[x] = 0.5 * (pull + Math.sqrt(pull * pull + gain * excess[x] * mean[x] * values[x]));
        }
    }

    private static void keepTargets(float[] centre, double[] estimate, double[] excess, float[] row) {
        for (int x = 0; x < centre.length; x++) {
            row[x] = excess[x] < 1 ? (float) estimate[x] : centre[x];
        }
    }
}
