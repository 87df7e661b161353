package org.speckless.filter.snap;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.speckle.Frost;
import org.speckless.filter.speckle.LocalStatistics;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;

/**
 * ESA SNAP 14's speckle filters, as it computes them on one tile. Its windows end at the image's edge, and it takes the
 * values as they are.
 */
public final class LikeSnap {
    private static final double USUAL_DAMPING = 2;

    private LikeSnap() {}

    /** Filters one plane. */
    @FunctionalInterface
    public interface Method {
        Plane apply(LinearPlane input, Job job);
    }

    public static Filter filter(NoiseSettings settings, Method method) {
        return (image, job) -> {
            Hyperstack settled = Scales.settle(image, settings, Scales.Use.CONVERSION, job);
            return settled.withPlanes(image.axes(), index -> {
                LinearPlane input = LinearPlane.of(settled, index, settings, job);
                if (input.scale() != Scale.INTENSITY && input.scale() != Scale.AMPLITUDE) {
                    job.notes.once(Kind.DOUBT
                            .of(
                                    "like-snap",
                                    "like=snap filters scale={scale} as plain numbers, which was not compared with SNAP and suits no speckle model; convert to intensity first if you can.")
                            .with("scale", input.scale()));
                }
                return input.type().fromUnits(method.apply(input, job));
            });
        };
    }

    public static Method boxcar(int size) {
        return (input, job) -> input.values().windowedWithin(size, WindowMoments.MEAN);
    }

    /** Of an even number, the upper of the middle two. */
    public static Plane median(Plane plane, int size) {
        return plane.windowedWithin(size, RankMeans.of(new Ranks(size, valid -> new int[] {valid / 2 + 1})));
    }

    public static Method lee(int size) {
        return (input, job) -> input.values().windowedWithin(size, LocalStatistics.lee(noise(input, job)));
    }

    public static Method gammaMap(int size) {
        return (input, job) -> input.values().windowedWithin(size, LocalStatistics.gammaMap(noise(input, job)));
    }

    public static Method frost(int size, @Nullable Double damping) {
        IntBinaryOperator squaredChessboard = (dx, dy) -> Math.max(dx * dx, dy * dy);
        return (input, job) -> input.values()
                .windowedWithin(
                        size,
                        new Frost(
                                size,
                                damping == null ? USUAL_DAMPING : damping,
                                Scale.INTENSITY,
                                squaredChessboard,
                                job));
    }

    public static Method refinedLee() {
        return (input, job) -> input.values().windowedWithin(SnapRefinedLee.SIZE, new SnapRefinedLee());
    }

    public static Method leeSigma(int size, int target, double range) {
        return (input, job) -> SnapLeeSigma.apply(
                input.values(), size, target, new SnapRange(input.scale(), looksOrOne(input, job), range), job);
    }

    public static Method idan(int pixels) {
        return (input, job) ->
                SnapIdan.apply(input.values(), pixels, looksOrOne(input, job), input.scale() == Scale.AMPLITUDE, job);
    }

    private static double looksOrOne(LinearPlane input, Job job) {
        if (!input.isNoiseGiven()) {
            job.notes.once(Kind.ASSUMED
                    .of("noise", "Took looks={looks}, as SNAP does; set looks if there are more.")
                    .with("looks", 1));
        }
        return input.isNoiseGiven() ? input.givenLooks() : 1;
    }

    /** Sigma² is 1 over the looks even for amplitudes, and an estimate counts the scene as noise. */
    private static Noise noise(LinearPlane input, Job job) {
        double looks = input.givenLooks();
        if (!input.isNoiseGiven()) {
            Moments all = Moments.of(
                    input.scale() == Scale.INTENSITY
                            ? input.values()
                            : input.values().squared(),
                    job);
            looks = all.varies() ? all.mean() * all.mean() / all.variance() : Double.POSITIVE_INFINITY;
            job.notes.ofPlane(Kind.ESTIMATED
                    .of("noise", "Estimated looks={looks} from the whole image, as SNAP does from each of its tiles.")
                    .with("looks", looks));
        }
        return Noise.white(Scale.INTENSITY, Math.min(Float.MAX_VALUE, 1 / Math.sqrt(looks)), !input.isNoiseGiven());
    }
}
