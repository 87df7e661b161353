package org.speckless.filter.rank;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Kernel;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.order.window.Ranks;
import org.speckless.order.window.WindowRanks;

/** The sum-rank filter, except where the two order statistics lie too far apart for noise: there is an edge. */
public final class QuasiRange {
    /** Speckle this weak is as good as Gaussian. */
    private static final double MILD_SIGMA = 0.2;
    /** Small windows understate the variation of single-look speckle, so an estimate below this means one look. */
    private static final double SINGLE_LOOK = 1.5;

    /** What a pixel at an edge becomes. */
    public enum Mode {
        /** The nearer statistic, or their mean if it is about halfway. */
        SMOOTH,
        /** The nearer statistic. */
        SHARPEN,
        /** The nearest of them and the median, each side tested by itself. */
        THREE_RANK
    }

    private final RankPair pair;
    private final Mode mode;
    private final double falseAlarm;
    private final @Nullable Double threshold;

    public QuasiRange(RankPair pair, Mode mode, double falseAlarm, @Nullable Double threshold) {
        this.pair = pair;
        this.mode = mode;
        this.falseAlarm = falseAlarm;
        this.threshold = threshold;
        int[] ranks = pair.ranks(Law.GAUSSIAN);
        if (ranks[0] == ranks[1]) {
            throw new BadInputException(
                    "lower and upper must differ, since the filter measures the range between them.");
        }
        if (mode == Mode.THREE_RANK && (ranks[0] >= middle() || ranks[1] <= middle())) {
            throw new BadInputException("With mode three-rank, lower must be below the median's rank, " + middle()
                    + ", and upper above it.");
        }
        if (mode == Mode.THREE_RANK && threshold != null) {
            throw new BadInputException("mode three-rank has three thresholds, so set alarm instead of threshold.");
        }
    }

    public Plane apply(LinearPlane input, Job job) {
        int[] ranks = pair.ranks(pair.settle(() -> input.noise().relative(), job));
        if (threshold != null) {
            boolean additive = input.scale() == Scale.LOG;
            return input.plane()
                    .windowed(
                            pair.size(),
                            twoRanks(ranks, additive ? new EdgeTest(1, threshold) : new EdgeTest(threshold, 0)));
        }
        boolean needsLevel = input.scale() == Scale.LOG || pair.law() == Law.AUTO || pair.law() == Law.GAUSSIAN;
        if (needsLevel && input.noise().sigma() == 0) {
            return input.plane();
        }
        Multiplier noise = multiplier(input);
        EdgeTest total = test(input, noise, ranks[0], ranks[1]);
        job.notes.ofPlane(Kind.ASSUMED
                .of("edges", "Took an edge to be {edge} between ranks {lower} and {upper}.")
                .with("edge", total.describe())
                .with("lower", ranks[0])
                .with("upper", ranks[1]));
        if (mode != Mode.THREE_RANK) {
            return input.plane().windowed(pair.size(), twoRanks(ranks, total));
        }
        EdgeTest dark = test(input, noise, ranks[0], middle());
        EdgeTest bright = test(input, noise, middle(), ranks[1]);
        return input.plane().windowed(pair.size(), threeRanks(ranks, total, dark, bright, noise.meanOverMedian()));
    }

    private int middle() {
        return (pair.size() * pair.size() + 1) / 2;
    }

    private Multiplier multiplier(LinearPlane input) {
        if (input.scale() == Scale.LOG) {
            return Multiplier.logNormal();
        }
        if (pair.law() == Law.RAYLEIGH || pair.law() == Law.EXPONENTIAL) {
            return pair.law() == Law.RAYLEIGH ? Multiplier.rayleigh() : Multiplier.exponential();
        }
        Noise noise = input.noise();
        if (pair.law() == Law.GAUSSIAN || noise.sigma() <= MILD_SIGMA) {
            return Multiplier.gaussian(noise.sigma());
        }
        double looks = noise.looks();
        boolean single = Math.abs(looks - 1) < 1e-6 || (noise.isEstimated() && looks < SINGLE_LOOK);
        return Multiplier.speckle(single ? 1 : looks, noise.scale == Scale.AMPLITUDE);
    }

    private EdgeTest test(LinearPlane input, Multiplier noise, int lower, int upper) {
        double ratio = noise.threshold(pair.size() * pair.size(), lower, upper, falseAlarm);
        return input.scale() == Scale.LOG
                ? new EdgeTest(1, Math.log(ratio) * input.noise().sigma())
                : new EdgeTest(ratio, 0);
    }

    private Kernel twoRanks(int[] ranks, EdgeTest test) {
        WindowRanks windows = WindowRanks.of(Ranks.scaled(pair.size(), ranks));
        double halfway = mode == Mode.SMOOTH ? 0.25 : 0;
        return (in, out) -> windows.select(in, run -> {
            float[] row = out.row(run.y);
            for (int i = 0; i < run.length; i++) {
                double low = run.values[0][i];
                double high = run.values[1][i];
                double result = (low + high) / 2;
                if (test.fires(low, high)) {
                    double centre = in.at(run.x + i, run.y);
                    double margin = halfway * (high - low);
                    if (centre <= result - margin) {
                        result = low;
                    } else if (centre > result + margin) {
                        result = high;
                    }
                }
                row[run.x + i] = (float) result;
            }
        });
    }

    private Kernel threeRanks(int[] ranks, EdgeTest total, EdgeTest dark, EdgeTest bright, double meanOverMedian) {
        WindowRanks windows = WindowRanks.of(Ranks.scaled(pair.size(), ranks[0], middle(), ranks[1]));
        return (in, out) -> windows.select(in, run -> {
            float[] row = out.row(run.y);
            for (int i = 0; i < run.length; i++) {
                double low = run.values[0][i];
                double median = run.values[1][i];
                double high = run.values[2][i];
                double centre = in.at(run.x + i, run.y);
                boolean isDark = dark.fires(low, median);
                boolean isBright = bright.fires(median, high);
                boolean twoOfThree = total.fires(low, high) ? isDark || isBright : isDark && isBright;
                double result;
                if (!twoOfThree) {
                    result = (low + high) / 2;
                } else if (isDark && centre < (low + median) / 2) {
                    result = low;
                } else if (isBright && centre > (median + high) / 2) {
                    result = high;
                } else {
                    result = meanOverMedian * median;
                }
                row[run.x + i] = (float) result;
            }
        });
    }

    /** A ratio for noise that multiplies, a difference for noise that adds. */
    private static final class EdgeTest {
        private final double ratio;
        private final double difference;

        EdgeTest(double ratio, double difference) {
            this.ratio = ratio;
            this.difference = difference;
        }

        boolean fires(double low, double high) {
            return high >= ratio * low + difference && high > low;
        }

        String describe() {
            return difference > 0
                    ? "a difference of " + Words.rounded(difference)
                    : "a ratio of " + Words.rounded(ratio);
        }
    }
}
