package org.speckless.filter.series.time;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.CausalFilter;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** The planes of one channel (and slice) along time: frames, or slices if there is only one frame. */
public final class Series {
    private static final int FEW_DATES = 3;

    private final Hyperstack image;
    private final int lane;
    private final Scales scales;

    private Series(Hyperstack image, int lane, Scales scales) {
        this.image = image;
        this.lane = lane;
        this.scales = scales;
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
                        image,
                        new Scales(settings, use, true, job),
                        job,
                        (series, unused) -> series.inOrder(start.apply(job)));
            }

            @Override
            public Filter live(Job job) {
                Map<Integer, Causal> filters = new HashMap<>();
                Scales scales = new Scales(settings, use, true, job);
                return (frame, unused) -> frame.withPlanes(frame.axes(), index -> {
                    LinearPlane date = scales.plane(frame, index);
                    return date.toGivenScale(filters.computeIfAbsent(index, lane -> start.apply(job))
                            .next(date));
                });
            }
        };
    }

    /** The method is called once for each series, and gives the result for any date, on the given scale. */
    public static Filter filter(
            NoiseSettings settings, Scales.Use use, BiFunction<Series, Job, IntFunction<Plane>> method) {
        return (image, job) -> apart(image, new Scales(settings, use, job), job, method);
    }

    private static Hyperstack apart(
            Hyperstack image, Scales scales, Job job, BiFunction<Series, Job, IntFunction<Plane>> method) {
        int lanes = image.axes().lanes();
        int dates = image.axes().planes() / lanes;
        if (dates <= FEW_DATES) {
            String wording = dates == 1
                    ? "The image has one date only"
                    : "With only {dates} dates, little is gained over filtering each by itself";
            job.notes.once(Kind.DOUBT
                    .of("few-dates", wording + "; a series filter gains most from many.")
                    .with("dates", dates));
        }
        Map<Integer, IntFunction<Plane>> results = new HashMap<>();
        return image.withPlanes(
                image.axes(),
                index -> results.computeIfAbsent(
                                index % lanes, lane -> method.apply(new Series(image, lane, scales), job))
                        .apply(index / lanes));
    }

    public int dates() {
        return image.axes().planes() / image.axes().lanes();
    }

    public LinearPlane date(int date) {
        return scales.plane(image, date * image.axes().lanes() + lane);
    }

    private IntFunction<Plane> inOrder(Causal filter) {
        AtomicInteger fed = new AtomicInteger();
        return wanted -> {
            while (fed.get() < wanted) {
                filter.next(date(fed.getAndIncrement()));
            }
            if (fed.getAndIncrement() != wanted) {
                throw new IllegalStateException("Dates must be asked for in order.");
            }
            LinearPlane date = date(wanted);
            return date.toGivenScale(filter.next(date));
        };
    }
}
