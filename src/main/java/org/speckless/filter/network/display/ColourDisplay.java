package org.speckless.filter.network.display;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.Scales;
import org.speckless.order.OrderStatistics;

/**
 * A colour picture of tissue in grey, or in one tint, with flow and labels over it in other colours. The tissue's
 * brightness is filtered once, so its hue stays; all else stays as it is.
 */
public final class ColourDisplay {
    private static final double[] GREY = {1, 1, 1};
    /** Darker pixels have no hue to speak of. */
    private static final double DARK = 16;
    /** In grey levels, the colour that compression leaves in grey. */
    private static final double COMPRESSION = 6;

    private static final double LEAST_GREY_SHARE = 0.2;
    private static final double LEAST_TINTED_SHARE = 0.7;
    /** A tint's curves are not quite straight, which takes it this share of the brightness from its usual hue. */
    private static final double BEND = 0.08;

    private final Hyperstack whole;
    private final Job job;
    /** Red, green and blue over their mean; empty if the picture is of another kind. */
    private double[] tint = {};

    private double tolerance;
    private int filteredFrame = -1;
    private @Nullable Scratch stored;

    private ColourDisplay(Hyperstack whole, Job job) {
        this.whole = whole;
        this.job = job;
        judge(litPixels());
    }

    /** The filter for those settings; on such a picture, that for a display, on the tissue alone. */
    public static Filter around(NoiseSettings settings, Function<NoiseSettings, Filter> filter) {
        return (image, job) -> {
            if (!image.type().isByte() || image.whole().axes().channels != 3) {
                return filter.apply(settings).apply(image, job);
            }
            Hyperstack settled = Scales.settle(image, settings, Scales.Use.DISPLAY_IF_BYTES, job);
            boolean couldBe = Scales.of(settled, 0).scale == Scale.LOG;
            ColourDisplay display = couldBe ? new ColourDisplay(image.whole(), job) : null;
            if (display == null || display.tint.length == 0) {
                return filter.apply(settings).apply(settled, job);
            }
            job.notes.once(Kind.NOTE.of(
                    "colours",
                    "Filtered the tissue's brightness, and left flow and labels in other colours as they are."));
            Hyperstack filtered = filter.apply(settings.withScale(Scale.LOG)).apply(display.tissue(), job);
            return settled.withScales(channel -> Scales.of(settled, 0))
                    .withPlanes(image.axes(), index -> display.channel(filtered, image.indexInWhole(index)));
        };
    }

    /** Of the middle frame, without its blank areas. */
    private List<double[]> litPixels() {
        int frame = whole.axes().planes() / 6;
        Plane measured = Plateaus.hidden(brightness(frame));
        Survey survey = Survey.of(measured, 1, job);
        double[][] colours = new double[3][];
        Arrays.setAll(
                colours,
                c -> survey.samePatchesOf(colour(frame, c).missingLike(measured), job)
                        .finiteValues());
        int every = 1 + colours[0].length / 50_000;
        return IntStream.range(0, colours[0].length / every)
                .mapToObj(i -> new double[] {colours[0][i * every], colours[1][i * every], colours[2][i * every]})
                .filter(pixel -> mean(pixel[0], pixel[1], pixel[2]) > DARK)
                .collect(Collectors.toList());
    }

    private void judge(List<double[]> pixels) {
        if (pixels.isEmpty()) {
            return;
        }
        double nearlyGrey = share(pixels, GREY, COMPRESSION);
        double exactlyGrey = share(pixels, GREY, 0);
        double[] usual = new double[3];
        Arrays.setAll(
                usual,
                c -> OrderStatistics.median(pixels.stream()
                        .mapToDouble(pixel -> pixel[c] / mean(pixel[0], pixel[1], pixel[2]))
                        .toArray()));
        tolerance = exactlyGrey > 0.98 * nearlyGrey ? 0 : COMPRESSION;
        if (exactlyGrey > LEAST_GREY_SHARE || nearlyGrey > LEAST_TINTED_SHARE) {
            tint = GREY;
        } else if (share(pixels, usual, COMPRESSION) > LEAST_TINTED_SHARE) {
            tint = usual;
            tolerance = COMPRESSION;
        }
    }

    private static double share(List<double[]> pixels, double[] hue, double levels) {
        return pixels.stream()
                        .filter(pixel -> hasHue(pixel[0], pixel[1], pixel[2], hue, levels))
                        .count()
                / (double) pixels.size();
    }

    private static boolean hasHue(double red, double green, double blue, double[] hue, double levels) {
        double mean = mean(red, green, blue);
        double allowed = levels + (Arrays.equals(hue, GREY) ? 0 : BEND * mean);
        return Math.abs(red - hue[0] * mean) <= allowed
                && Math.abs(green - hue[1] * mean) <= allowed
                && Math.abs(blue - hue[2] * mean) <= allowed;
    }

    /** A frame's three colours are asked for in turn, and share one run of the filter. */
    private Plane channel(Hyperstack filtered, int index) {
        int frame = index / 3;
        if (frame != filteredFrame || stored == null) {
            if (stored != null) {
                stored.close();
            }
            Plane change = filtered.plane(frame).plus(brightness(frame), -1);
            job.progress.expectPasses(1);
            stored = job.scratch.storeAround(change, 0);
            filteredFrame = frame;
        }
        Plane unchanged = Plane.constant(whole.bounds(), 0);
        return whole.plane(index).plus(stored.before(unchanged).orElse(unchanged), tint[index % 3]);
    }

    /** The brightness, missing at colours, and at dark flow, which has few grey neighbours. */
    private Hyperstack tissue() {
        Axes axes = new Axes(1, whole.axes().slices, whole.axes().frames);
        return new Hyperstack(whole.bounds().width, whole.bounds().height, axes, whole.type(), frame -> {
            Plane marks = colour(frame, 0)
                    .zip(colour(frame, 1), colour(frame, 2), (r, g, b) -> hasHue(r, g, b, tint, tolerance) ? 1 : 0);
            return brightness(frame)
                    .zip(
                            marks,
                            marks.windowed(3, WindowMoments.MEAN),
                            (grey, own, around) -> own > 0 && around > 0.3 ? grey : Double.NaN);
        });
    }

    private Plane brightness(int frame) {
        return colour(frame, 0).zip(colour(frame, 1), colour(frame, 2), ColourDisplay::mean);
    }

    private Plane colour(int frame, int channel) {
        return whole.plane(3 * frame + channel);
    }

    private static double mean(double red, double green, double blue) {
        return (red + green + blue) / 3;
    }
}
