package org.speckless.noise.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.order.window.Robust;

/**
 * How a log display's noise depends on its brightness. It is additive only in part: where there is no echo there is
 * no speckle either, just the electronics' faint noise, and the flattest blocks would all lie there.
 */
public final class LevelCurve {
    private static final int WINDOW = 15;
    private static final int BINS = 8;
    private static final int FEWEST_IN_BIN = 400;
    /** Structure only adds roughness, so a level's noise is a low quantile of it. */
    private static final double QUANTILE = 0.3;

    private final Plane plane;
    private final Plane level;
    private final double darkest;
    private final double binWidth;
    /** By bin, the noise over that at the plane's middle level. */
    private final double[] strengths = new double[BINS];

    public LevelCurve(Plane plane, Job job) {
        this.plane = plane;
        level = plane.windowed(WINDOW, WindowMoments.MEAN);
        Plane roughness = plane.zip(plane.windowed(3, WindowMoments.MEAN), (value, mean) -> Math.abs(value - mean))
                .windowed(WINDOW, WindowMoments.MEAN);
        Survey survey = Survey.of(level, 1, job);
        double[] levels = survey.finiteValues();
        double[] rough = survey.samePatchesOf(roughness, job).finiteValues();
        Moments range = Moments.of(survey);
        darkest = range.min();
        binWidth = range.varies() ? (range.max() - range.min()) / BINS : 1;
        Arrays.setAll(strengths, bin -> {
            double[] inBin = IntStream.range(0, levels.length)
                    .filter(i -> Math.min(BINS - 1, (int) ((levels[i] - darkest) / binWidth)) == bin)
                    .mapToDouble(i -> rough[i])
                    .toArray();
            return inBin.length < FEWEST_IN_BIN
                    ? 0
                    : Robust.select(inBin, inBin.length, (int) (QUANTILE * inBin.length));
        });
        fillGaps();
        double middle = levels.length == 0 ? 1 : strength(Robust.median(levels, levels.length));
        Arrays.setAll(strengths, bin -> strengths[bin] / middle);
    }

    /** A level with too few pixels is like the next darker one, or else the next brighter. */
    private void fillGaps() {
        double last = Arrays.stream(strengths)
                .filter(strength -> strength > 0)
                .findFirst()
                .orElse(1);
        for (int bin = 0; bin < BINS; bin++) {
            last = strengths[bin] > 0 ? strengths[bin] : last;
            strengths[bin] = last;
        }
    }

    private double strength(double brightness) {
        double position = Math.max(0, Math.min(BINS - 1, (brightness - darkest) / binWidth - 0.5));
        int bin = Math.min(BINS - 2, (int) position);
        return Double.isNaN(brightness) ? 1 : strengths[bin] + (position - bin) * (strengths[bin + 1] - strengths[bin]);
    }

    /** The plane with its noise brought to one strength everywhere, that of the middle level, for estimating. */
    public Plane evened() {
        return plane.zip(level, (value, mean) -> mean + (value - mean) / strength(mean));
    }

    /** The noise's variance at each pixel over that at the middle level. */
    public Plane varianceFactor() {
        return level.map(mean -> Math.pow(strength(mean), 2));
    }
}
