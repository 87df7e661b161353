package org.speckless.filter.network.display;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Model;
import org.speckless.filter.network.engine.Views;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Pyramid;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.noise.mask.Plateaus;

/** Despeckles a display. Coarse speckle is first reduced to the size that the network knows. */
public final class DisplayNetwork {
    /** The weakest noise in training, as a share of white. */
    private static final double WEAKEST = 0.008;

    private static final int NOISE_PATCHES = 8;
    /** Speckle that is clipped or rounded to few greys leaves smaller even squares than this, or than two grains. */
    private static final int BLANK = 9;

    /** The network copes with speckle that would be reduced by less, and then sees all of the detail. */
    private static final int LEAST_REDUCTION = 3;

    private final Views views;

    public DisplayNetwork(Views views) {
        this.views = views;
    }

    /**
     * With a sigma of NaN, the network finds the noise itself. Blank areas stay as they are.
     *
     * @param frame where the speckle's size is measured: the display itself, or one of the frames whose mean it is
     */
    public Plane apply(Plane display, Plane frame, GreyRange range, double sigma, Job job) {
        Plane grey = range.toGrey(display);
        SpeckleSize[] sizes = SpeckleSize.of(range.toGrey(frame), job);
        int across = sizes[0].reduction(sizes[1]);
        int down = sizes[1].reduction(sizes[0]);
        Plane measured = Plateaus.hidden(grey, Math.max(BLANK, 2 * across + 1), Math.max(BLANK, 2 * down + 1));
        Plane result = Math.max(across, down) < LEAST_REDUCTION
                ? Writing.cutWhereKept(fine(grey, sigma / range.span(), job), grey)
                : coarse(measured, new Writing(grey, sizes, job), across, down, sigma / range.span(), job);
        return range.fromGrey(result.missingLike(measured)).orElse(display);
    }

    /** A mean within one grain has nearly the grain's own noise, so sigma holds for it too. */
    private Plane coarse(Plane measured, Writing writing, int across, int down, double sigma, Job job) {
        job.notes.ofPlane(Kind.ESTIMATED
                .of("grain", "The speckle is coarse, so it was filtered in blocks of {grain_x} x {grain_y} pixels.")
                .with("grain_x", across)
                .with("grain_y", down));
        job.progress.expectPasses(2);
        Plane reduced = job.scratch.cached(Pyramid.reduce(writing.hiddenIn(measured), across, down), Model.REACH);
        Plane tissue = job.scratch.cached(fine(reduced, sigma, job), 2);
        Plane sums = tissue.orElse(Plane.constant(tissue.bounds(), 0));
        Plane weights = tissue.map(value -> Double.isNaN(value) ? 0 : 1);
        return writing.cutFrom(Pyramid.enlarge(sums, across, down, measured.bounds())
                .over(Pyramid.enlarge(weights, across, down, measured.bounds())));
    }

    private Plane fine(Plane grey, double sigma, Job job) {
        DoubleFunction<Plane> withSigma = deviation -> {
            Inputs inputs = new DisplayInputs(grey, deviation);
            return views.of(Model.DISPLAY, inputs, job);
        };
        return Double.isNaN(sigma)
                ? views.withEstimatedNoise(
                        grey, withSigma.apply(sigma), () -> removed(grey, job), withSigma, Model.DISPLAY)
                : views.withKnownNoise(grey, sigma, WEAKEST, withSigma, Model.DISPLAY);
    }

    /** The noise as the network sees it, in patches all over the picture. Blank areas have none, and do not count. */
    private static double removed(Plane grey, Job job) {
        Plane noise = Model.DISPLAY
                .view(new DisplayInputs(grey, Double.NaN), false, 0, job)
                .plus(grey, -1)
                .missingLike(Plateaus.hidden(grey));
        List<PaddedTile> patches = Survey.of(Plateaus.hidden(grey), 1, job).patches().stream()
                .filter(patch -> !patch.isCoreMissing())
                .collect(Collectors.toList());
        int count = Math.min(NOISE_PATCHES, patches.size());
        double variance = Moments.combine(IntStream.range(0, count)
                        .mapToObj(i -> patches.get((2 * i + 1) * patches.size() / (2 * count))
                                .core())
                        .map(patch -> Moments.of(noise.crop(patch), job))
                        .collect(Collectors.toList()))
                .variance();
        return variance > WEAKEST * WEAKEST ? Math.sqrt(variance) : WEAKEST;
    }
}
