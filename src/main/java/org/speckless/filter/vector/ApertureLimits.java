package org.speckless.filter.vector;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.order.OrderStatistics;
import org.speckless.order.window.Robust;

/** By a side's length, the summed squared distance from the centre below which the side may stay. */
final class ApertureLimits {
    private static final double CONFIDENCE = 0.95;

    private ApertureLimits() {}

    /** The paper's: from the variance of the whole image. */
    static double[] fromContrast(List<Plane> channels, int longest, Job job) {
        double squares = 0;
        double samples = 0;
        for (Plane channel : channels) {
            Moments moments = Moments.of(Survey.of(channel, job));
            squares += moments.count() == 0 ? 0 : moments.variance() * moments.count();
            samples += moments.count();
        }
        double variance = squares / Math.max(1, samples - 1);
        return IntStream.rangeClosed(0, longest)
                .map(length -> Math.max(1, channels.size() * length - 1))
                .mapToDouble(n -> variance * n * n / quantile(n))
                .toArray();
    }

    /** Ours: from the noise, so that faint detail in a scene of high contrast survives. */
    static double[] fromNoise(List<Plane> channels, int longest, double strength, Job job) {
        double variance = channels.stream()
                        .mapToDouble(channel -> noiseVariance(channel, job))
                        .sum()
                / channels.size();
        job.notes.ofPlane(Kind.ESTIMATED
                .of("noise", "Estimated a noise of {deviation} (standard deviation).")
                .with("deviation", Math.sqrt(variance)));
        return IntStream.rangeClosed(0, longest)
                .mapToDouble(length -> strength * variance * quantile(Math.max(1, channels.size() * length)))
                .toArray();
    }

    /** The diagonal difference of a 2 × 2 block cancels slopes and upright edges. */
    private static double noiseVariance(Plane channel, Job job) {
        DoubleStream.Builder differences = DoubleStream.builder();
        for (PaddedTile patch : Survey.of(channel, job).patches()) {
            Region core = patch.core();
            for (int y = 0; y < core.height && core.y + y + 1 < channel.bounds().height; y++) {
                for (int x = 0; x < core.width && core.x + x + 1 < channel.bounds().width; x++) {
                    differences.add(Math.abs((double) patch.at(x, y)
                                    - patch.at(x + 1, y)
                                    - patch.at(x, y + 1)
                                    + patch.at(x + 1, y + 1))
                            / 2);
                }
            }
        }
        double deviation =
                Robust.MAD_TO_SIGMA * OrderStatistics.median(differences.build().toArray());
        return Double.isNaN(deviation) ? 0 : deviation * deviation;
    }

    private static double quantile(int freedom) {
        return new ChiSquaredDistribution(null, freedom, 1e-12).inverseCumulativeProbability(CONFIDENCE);
    }
}
