package org.speckless.filter.series.dates;

import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.filter.series.change.ChangeTest;
import org.speckless.filter.series.time.Series;
import org.speckless.image.HeldPlane;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.scale.LinearPlane;

/**
 * Despeckles the mean of the dates, then each date's ratio to that, and multiplies the two (after Zhao et al. 2019).
 * The mean has the detail that lasts, and the ratio, which is mostly flat, has what changed. A date's pixel is the
 * first of three estimates that agrees with it: by the ratio's level, by the despeckled ratio, or by the date alone.
 */
public final class Rabasar {
    private static final int LEVEL_WINDOW = 51;
    private static final int LEVEL_BLUR = 11;
    private static final int REACH = LEVEL_WINDOW + LEVEL_BLUR / 2 + ChangeTest.REACH;
    /** In amplitude, half a decibel: a pattern this strong starts to count, and twice as strong does. */
    private static final double FAINT = 0.06;
    /** The ratio is used only where something changed, and there it had better keep too much than too little. */
    private static final double RATIO_NOISE = 0.8;

    /** With this share of changes, the scene probably moves. */
    private static final double MOVING = 0.1;

    /** Of one look's variance. With more looks, what lasts is more and more the ground's own texture. */
    private static final double MOST_LASTING = 0.3;

    /** The flattest blocks are those where least of it lasts, such as water. Fields and forest keep this much more. */
    private static final double STABLER = 3;

    /** In amplitude, 14 dB. What lasts has then gone, as a ship does, and its detail says nothing of this date. */
    private static final double GONE = 0.2;

    private static final int PATTERN_WINDOW = 15;
    private static final int CHOICE_REACH = ChangeTest.REACH + 2;

    private final Series series;
    private final NetworkDespeckle network;
    private final Noise noise;
    private final Differences differences;
    private final Job job;
    private final double lasting;
    private final Plane reference;

    private Rabasar(Series series, NetworkDespeckle network, Noise noise, DateMean mean, Job job) {
        this.series = series;
        this.network = network;
        this.noise = noise;
        this.job = job;
        differences = mean.refine(noise);
        lasting = lastingSpeckle(mean.amplitude(), mean.usualDates());
        reference = job.scratch.store(despeckled(mean)).plane();
        job.notes.summarise(SpeckleSearch.found(noise, series.date(0).isNoiseGiven()));
        boolean moves = mean.leftOut() > MOVING;
        job.notes.summarise((moves ? Kind.DOUBT : Kind.ESTIMATED)
                .of(
                        "changes",
                        "Left {percent}% of the pixels of {dates} dates out of their mean, as changes"
                                + (moves ? "; if the scene moves, set frames=7." : "."))
                .with("percent", Math.rint(1000 * mean.leftOut()) / 10)
                .with("dates", series.dates()));
        mean.clear();
    }

    /** Where it has fewer dates, as at the edge of a footprint, the mean is despeckled as a noisier picture. */
    private Plane despeckled(DateMean mean) {
        double usual = mean.usualDates();
        DoubleFunction<Plane> ofDates = dates -> network.amplitude(
                mean.amplitude(), noise.withVariance(lasting + noise.variance / Math.max(1, dates)), job);
        Plane counts = mean.dates();
        double fewest = Moments.of(counts, job).min();
        Plane result = ofDates.apply(usual);
        for (double dates = usual; dates > 1.5 && fewest < 2 * dates / 3; dates /= 3) {
            double third = dates / 3;
            result = between(ofDates.apply(third), result, counts.map(count -> Math.max(0, count / third - 1)));
        }
        return result;
    }

    /**
     * Over stable ground, part of the speckle is the same on every date. Ratios of dates cannot show it, the mean keeps
     * it, and a network that is not told of it draws it as worms.
     */
    private double lastingSpeckle(Plane mean, double dates) {
        Noise left = SpeckleSearch.bySpectrum(mean, false, job);
        double excess = left == null ? 0 : left.variance - noise.variance / Math.max(1, dates);
        return Math.max(
                0, Math.min(STABLER * excess, MOST_LASTING * noise.variance / Math.pow(Math.max(1, noise.looks()), 2)));
    }

    /** Gives each date's result on its linear scale. */
    public static IntFunction<Plane> of(Series series, NetworkDespeckle network, Job job) {
        job.progress.expectPasses(20 * series.dates());
        DateMean mean = new DateMean(series, job);
        Noise noise = mean.noise();
        if (noise == null) {
            mean.clear();
            job.notes.summarise(
                    Kind.DOUBT.of(
                            "unchanged",
                            "Left the dates unchanged: they are too small or too alike to estimate their noise from; give looks or sigma if they have some."));
            return index -> series.date(index).plane();
        }
        return new Rabasar(series, network, noise, mean, job)::date;
    }

    private Plane date(int index) {
        LinearPlane date = series.date(index);
        Plane amplitude = DateMean.amplitude(date);
        Plane changed = network.amplitude(
                        amplitude.over(reference), noise.withVariance(RATIO_NOISE * noise.variance + lasting), job)
                .times(reference);
        Plane alone = network.amplitude(amplitude, noise, job);
        Plane result = HeldPlane.through(
                changed,
                CHOICE_REACH,
                second -> HeldPlane.through(
                        alone,
                        CHOICE_REACH,
                        third -> HeldPlane.through(
                                amplitude, REACH + CHOICE_REACH, seen -> choose(seen, second, third))));
        return date.fromAmplitude(result).orElse(date.plane());
    }

    /** The reference at the date's own level, which is taken where the two agree. */
    private Plane steady(Plane amplitude) {
        Plane ratio = amplitude.over(reference);
        Plane root = ratio.sqrt();
        Plane trust = differences
                .trust(root.over(root.windowed(LEVEL_WINDOW, WindowMoments.MEAN)))
                .plus(1e-9f);
        Plane level = ratio.squared()
                .times(trust)
                .windowed(LEVEL_WINDOW, WindowMoments.MEAN)
                .over(trust.windowed(LEVEL_WINDOW, WindowMoments.MEAN));
        return level.windowed(LEVEL_BLUR, WindowMoments.MEAN).sqrt().times(reference);
    }

    private Plane choose(Plane seen, Plane changed, Plane alone) {
        return HeldPlane.through(steady(seen), CHOICE_REACH, steady -> {
            Plane ifChanged = between(
                    alone,
                    changed,
                    differences
                            .trust(seen, changed)
                            .times(alone.zip(steady, (own, usual) -> own < GONE * usual ? 0 : 1)));
            Plane chosen =
                    between(ifChanged, steady, differences.trust(seen, steady).times(calm(changed, steady)));
            return HeldPlane.through(chosen, 2, held -> between(alone, held, differences.presence(seen, held, alone)));
        });
    }

    /** 0 where the despeckled ratio has a pattern of its own, such as waves or a faintly changed field. */
    private static Plane calm(Plane changed, Plane steady) {
        return changed.over(steady)
                .map(ratio -> Math.min(Math.abs(ratio - 1), 3 * FAINT))
                .windowed(PATTERN_WINDOW, WindowMoments.MEAN)
                .map(usual -> Math.max(0, Math.min(1, 2 - usual / FAINT)));
    }

    private static Plane between(Plane doubted, Plane trusted, Plane trust) {
        return doubted.zip(
                trusted, trust, (first, second, share) -> share < 1 ? first + share * (second - first) : second);
    }
}
