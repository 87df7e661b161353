package org.speckless.filter.rank;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.RankOrder;
import org.speckless.order.window.Ranks;
import org.speckless.order.window.Robust;

/**
 * How far good pixels depart from their 3 × 3 median, at each brightness and on each side. Two quantiles that a few
 * outliers cannot move give the noise's width and the weight of its tail, which is then extended to the rate wanted.
 */
final class Departures {
    private static final int MOST_LEVELS = 8;
    private static final int FEWEST_PIXELS = 2000;
    private static final int MOST_PIXELS = 1 << 16;
    private static final double COMMON = 0.002;

    /** The shares of pixels beyond the two quantiles, and the normal law's values there. */
    private static final double NEAR = 0.2;

    private static final double FAR = 0.04;

    /** In normal noise, the ratio of those quantiles of a pixel's departure from a median that it is part of. */
    private static final double NORMAL_RATIO = 2.25;

    /** The same for single-look intensity speckle, whose tail is exponential. */
    private static final double SPECKLE_RATIO = 2.9;

    private final double[] levels;
    private final double[] above;
    private final double[] below;

    Departures(Plane plane, double rate, Job job) {
        Survey sparse = Survey.sparse(plane, job);
        Survey survey = sparse.isBlank() ? Survey.of(plane, 1, job) : sparse;
        double[] values = values(survey);
        double[] medians = values(survey.samePatchesOf(plane.windowed(3, RankMeans.of(Ranks.median(3))), job));
        int stride = values.length / MOST_PIXELS | 1;
        long[] byLevel = RankOrder.sort(IntStream.range(0, values.length / stride)
                .map(i -> i * stride)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToLong(i -> RankOrder.entry((float) medians[i], i))
                .toArray());
        int count = Math.max(1, Math.min(MOST_LEVELS, byLevel.length / FEWEST_PIXELS));
        levels = new double[count];
        above = new double[count];
        below = new double[count];
        double step = roundingStep(
                values,
                medians,
                Arrays.stream(byLevel).mapToInt(RankOrder::position).toArray());
        for (int k = 0; k < count && byLevel.length > 0; k++) {
            int[] pixels = Arrays.stream(byLevel, k * byLevel.length / count, (k + 1) * byLevel.length / count)
                    .mapToInt(RankOrder::position)
                    .toArray();
            levels[k] = medians[pixels[pixels.length / 2]];
            above[k] = limit(
                    IntStream.of(pixels)
                            .mapToDouble(i -> values[i] - medians[i])
                            .toArray(),
                    step,
                    rate);
            below[k] = limit(
                    IntStream.of(pixels)
                            .mapToDouble(i -> medians[i] - values[i])
                            .toArray(),
                    step,
                    rate);
        }
    }

    /** Rounding hides noise of under one step. That is 1 for whole numbers, unless many pixels depart by another. */
    private static double roundingStep(double[] values, double[] medians, int[] pixels) {
        double[] departures = IntStream.of(pixels)
                .mapToDouble(i -> values[i] - medians[i])
                .filter(departure -> Math.abs(departure) > 0)
                .toArray();
        double least = DoubleStream.of(departures).map(Math::abs).min().orElse(0);
        double level = IntStream.of(pixels)
                .mapToDouble(i -> Math.abs(medians[i]))
                .max()
                .orElse(0);
        // Beside missing pixels a median may lie halfway. Unlike impulses, noise is small and goes both ways.
        for (double step : new double[] {least, 2 * least}) {
            if (4 * step < level
                    && DoubleStream.of(step, -step)
                            .allMatch(signed -> DoubleStream.of(departures)
                                            .filter(departure -> Math.abs(departure / signed - 1) < 0.01)
                                            .count()
                                    > COMMON * pixels.length)) {
                return step;
            }
        }
        return IntStream.of(pixels).allMatch(i -> values[i] == Math.rint(values[i])) ? 1 : 0;
    }

    private static double[] values(Survey survey) {
        return survey.patches().stream()
                .map(PaddedTile::flat)
                .flatMapToDouble(patch -> IntStream.range(0, patch.length).mapToDouble(i -> patch[i]))
                .toArray();
    }

    private static double limit(double[] departures, double step, double rate) {
        double near = Robust.select(departures, departures.length, (int) ((1 - NEAR) * departures.length));
        double far =
                Math.max(step, Robust.select(departures, departures.length, (int) ((1 - FAR) * departures.length)));
        // Dense impulses reach the far quantile, and would hide behind it.
        far = Math.min(far, 2 * SPECKLE_RATIO * Math.max(step, near));
        // A quantile of whole numbers may be half a step too low, which matters for counts of a few photons.
        double width = far + step / 2;
        double heaviness =
                near > 0 ? Math.max(0, Math.min(1, (far / near - NORMAL_RATIO) / (SPECKLE_RATIO - NORMAL_RATIO))) : 1;
        double ofNormal = Erf.erfcInv(2 * rate) / Erf.erfcInv(2 * FAR);
        double ofSpeckle = Math.log(2 * rate) / Math.log(2 * FAR);
        return width * (ofNormal + heaviness * (ofSpeckle - ofNormal));
    }

    float leastAbove() {
        return (float) DoubleStream.of(above).min().orElse(0);
    }

    float leastBelow() {
        return (float) DoubleStream.of(below).min().orElse(0);
    }

    /** Between levels it is interpolated; above the last, it grows as counted photons' noise does. */
    double allowed(double level, boolean upwards) {
        double[] limits = upwards ? above : below;
        int k = 0;
        while (k < levels.length && levels[k] < level) {
            k++;
        }
        if (k == levels.length) {
            return limits[k - 1] * (levels[k - 1] > 0 ? Math.sqrt(level / levels[k - 1]) : 1);
        }
        return k == 0
                ? limits[0]
                : limits[k - 1] + (level - levels[k - 1]) / (levels[k] - levels[k - 1]) * (limits[k] - limits[k - 1]);
    }
}
