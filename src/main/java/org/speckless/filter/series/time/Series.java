package org.speckless.filter.series.time;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.CausalFilter;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** The planes of one channel (and slice) along time: frames, or slices if there is only one frame. */
public final class Series {
    private static final int FEW_DATES = 3;

    private final Hyperstack image;
    private final int lane;
    private final NoiseSettings settings;
    private final Job job;

    private Series(Hyperstack image, int lane, NoiseSettings settings, Job job) {
        this.image = image;
        this.lane = lane;
        this.settings = settings;
        this.job = job;
    }

    /** Filters one date at a time, given in order. The result may be read until the next is given. */
    @FunctionalInterface
    public interface Causal {
        Plane next(LinearPlane date);
    }

    /** A filter whose later dates never change earlier ones, so that it can also be fed live. */
    public static CausalFilter causal(NoiseSettings settings, Scales.Use use, Function<Job, Causal> start) {
        return new CausalFilter() {
            @Override
            public Hyperstack apply(Hyperstack image, Job job) {
                return apart(
                        Scales.settleByFirstFrame(image, settings, use, job),
                        settings,
                        job,
                        (series, unused) -> series.new InOrder(start));
            }

            @Override
            public Filter live(Job job) {
                Map<Integer, Causal> filters = new HashMap<>();
                Map<Integer, KnownScale> scales = new HashMap<>();
                return (frame, unused) -> {
                    Hyperstack settled = Scales.settleByFirstFrame(
                            frame.withScales(channel -> scales.getOrDefault(
                                    channel, frame.description().scale(channel))),
                            settings,
                            use,
                            job);
                    // After a blank frame, the next is judged.
                    IntStream.range(0, frame.axes().channels)
                            .filter(channel -> Scales.of(settled, channel).state == KnownScale.State.SETTLED)
                            .forEach(channel -> scales.put(channel, Scales.of(settled, channel)));
                    return settled.withPlanes(frame.axes(), index -> {
                        LinearPlane date = LinearPlane.of(settled, index, settings, job);
                        return date.toGivenScale(filters.computeIfAbsent(index, lane -> start.apply(job))
                                .next(date));
                    });
                };
            }
        };
    }

    /** The method is called once for each series, and gives the result for any date, on the given scale. */
    public static Filter filter(
            NoiseSettings settings, Scales.Use use, BiFunction<Series, Job, IntFunction<Plane>> method) {
        return (image, job) -> apart(Scales.settle(image, settings, use, job), settings, job, method);
    }

    private static Hyperstack apart(
            Hyperstack image, NoiseSettings settings, Job job, BiFunction<Series, Job, IntFunction<Plane>> method) {
        int lanes = image.axes().lanes();
        int dates = image.axes().dates();
        if (dates <= FEW_DATES) {
            String wording = dates == 1
                    ? "The image has one date only"
                    : "With only {dates} dates, little is gained over filtering each by itself";
            job.notes.once(Finding.Kind.DOUBT
                    .of("few-dates", wording + "; a series filter gains most from many.")
                    .with("dates", dates));
        }
        Map<Integer, IntFunction<Plane>> results = new HashMap<>();
        return image.withPlanes(
                image.axes(),
                index -> results.computeIfAbsent(
                                index % lanes, lane -> method.apply(new Series(image, lane, settings, job), job))
                        .apply(index / lanes));
    }

    public int dates() {
        return image.axes().dates();
    }

    public LinearPlane date(int date) {
        return LinearPlane.of(image, date * image.axes().lanes() + lane, settings, job);
    }

    /** Feeds a causal filter up to the date that is asked for. If an earlier one is asked for next, all are stored. */
    private final class InOrder implements IntFunction<Plane> {
        private final Function<Job, Causal> start;
        private final List<Plane> stored = new ArrayList<>();
        private Causal filter;
        private int fed;

        InOrder(Function<Job, Causal> start) {
            this.start = start;
            filter = start.apply(job);
        }

        @Override
        public Plane apply(int wanted) {
            if (wanted < fed && stored.isEmpty()) {
                filter = start.apply(job);
                for (fed = 0; fed < dates(); fed++) {
                    stored.add(job.scratch.store(filter.next(date(fed))).plane());
                }
            }
            for (; fed < wanted; fed++) {
                filter.next(date(fed));
            }
            LinearPlane date = date(wanted);
            fed = Math.max(fed, wanted + 1);
            return date.toGivenScale(stored.isEmpty() ? filter.next(date) : stored.get(wanted));
        }
    }
}
