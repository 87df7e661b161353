package org.speckless.noise.scale;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.speckless.image.HeldPlane;
import org.speckless.image.Hyperstack;
import org.speckless.image.Kernel;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.estimate.PhotonFit;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.estimate.VariationMode;
import org.speckless.noise.mask.ZeroBorder;

/** A plane made ready for a speckle filter: dB turned into intensity, and negative linear samples into 0. */
public final class LinearPlane {
    public static final Finding NEGATIVES = Kind.COUNTED.of(
            "negative-samples", "Counted {count} negative samples as 0; if the image is in dB, set scale=db.");

    private static final int REMOVED_WINDOW = 5;

    private final Plane given;
    private final SampleType type;
    private final NoiseSettings settings;
    private final Job job;
    private final Scale scale;
    private final AtomicBoolean sawNegative = new AtomicBoolean();
    private @Nullable Survey survey;
    private @Nullable Noise noise;

    /** The settings' scale must have been settled. */
    public LinearPlane(Plane given, SampleType type, NoiseSettings settings, Job job) {
        this.given = type.inUnits(given);
        this.type = type;
        this.settings = settings;
        this.job = job;
        scale = settings.scale();
        if (isSpeckled()) {
            ZeroBorder.hint(given, job);
        }
    }

    /** A filter that runs a method on each plane's linear values and returns the scale it was given. Counts are stabilised. */
    public static Filter filter(NoiseSettings settings, BiFunction<LinearPlane, Job, Plane> method) {
        return filter(
                settings, Scales.Use.WINDOW, (input, job) -> input.stabilisedIfCounts(even -> method.apply(even, job)));
    }

    public static Filter filter(NoiseSettings settings, Scales.Use use, BiFunction<LinearPlane, Job, Plane> method) {
        return (image, job) -> {
            Hyperstack settled = Scales.settle(image, settings, use, job);
            return settled.withPlanes(image.axes(), index -> {
                LinearPlane linear = of(settled, index, settings, job);
                return linear.toGivenScale(method.apply(linear, job));
            });
        };
    }

    /** A plane of an image whose scales have been settled. */
    public static LinearPlane of(Hyperstack settled, int index, NoiseSettings settings, Job job) {
        return new LinearPlane(
                settled.plane(index), settled.type(), settings.withScale(Scales.of(settled, index).scale), job);
    }

    public SampleType type() {
        return type;
    }

    public Scale scale() {
        return scale;
    }

    /** Whether its noise multiplies, as a radar's does. */
    public boolean isSpeckled() {
        return scale != Scale.LOG && scale != Scale.COUNTS;
    }

    /** On the given scale. */
    public Plane values() {
        return given;
    }

    public Plane plane() {
        return given.then(this::linearise);
    }

    /** Amplitude squared; anything else as it is. */
    public Plane intensity() {
        return scale == Scale.AMPLITUDE ? plane().map(value -> Rows.toFloat(value * value)) : plane();
    }

    /** The root of intensity; anything else as it is. */
    public Plane amplitude() {
        return scale == Scale.AMPLITUDE || !isSpeckled() ? plane() : plane().sqrt();
    }

    /** Undoes amplitude. */
    public Plane fromAmplitude(Plane result) {
        return scale == Scale.AMPLITUDE || !isSpeckled() ? result : result.map(value -> Rows.toFloat(value * value));
    }

    public Multiplicative multiplicative() {
        return scale == Scale.LOG
                ? Multiplicative.expanding(plane(), noise().sigma(), Moments.of(survey()))
                : Multiplicative.asItIs(scale == Scale.COUNTS ? plane().atLeast(0) : plane());
    }

    public double givenLooks() {
        return settings.givenLooks();
    }

    public boolean isNoiseGiven() {
        return settings.isGiven();
    }

    /** Estimated on the first call, unless the user gave it. */
    public Noise noise() {
        if (noise == null) {
            Noise stated = settings.given();
            noise = stated != null ? stated : estimate();
        }
        return noise;
    }

    private Noise estimate() {
        Noise found = Noise.white(scale, VariationMode.of(survey(), scale == Scale.LOG, job), true);
        Finding finding = found.isAdditive()
                ? Kind.ESTIMATED.of("noise", "Estimated sigma={sigma} (grey levels).")
                : Kind.ESTIMATED
                        .of("noise", "Estimated sigma={sigma} (looks={looks} of {of}).")
                        .with("looks", found.looks())
                        .with("of", scale == Scale.AMPLITUDE ? scale : Scale.INTENSITY);
        job.notes.ofPlane(
                found.variance == 0
                        ? Kind.DOUBT.of(
                                "unchanged", "Found no noise to estimate; give looks or sigma if there is some.")
                        : finding.with("sigma", found.sigma()));
        return found;
    }

    /** Of counts: estimated now, with a note. Null if they are too few, or have no noise. */
    public @Nullable PhotonNoise photonNoise() {
        PhotonNoise found = PhotonFit.of(given, job);
        if (found != null) {
            job.notes.ofPlane(PhotonFit.found(found));
        }
        return found;
    }

    /** The result of a method that knows only noise that multiplies or adds. */
    public Plane stabilisedIfCounts(Function<LinearPlane, Plane> method) {
        if (scale != Scale.COUNTS) {
            return method.apply(this);
        }
        PhotonNoise found = photonNoise();
        if (found == null) {
            SpeckleSearch.none(job);
            return given;
        }
        return stabilised(found, method);
    }

    /** The method gets counts as a display with a noise of 1. Pixels that it leaves alone keep their values. */
    public Plane stabilised(PhotonNoise photons, Function<LinearPlane, Plane> method) {
        NoiseSettings even = new NoiseSettings(Scale.LOG, null, 1.0);
        Plane stabilised = given.map(photons::stabilised);
        Plane result = method.apply(new LinearPlane(stabilised, SampleType.FLOAT, even, job));
        return HeldPlane.through(result, REMOVED_WINDOW / 2, held -> {
            Plane removed = held.plus(stabilised, -1).squared().windowed(REMOVED_WINDOW, WindowMoments.MEAN);
            return held.zip(
                    removed,
                    given,
                    (after, change, value) ->
                            after == (float) photons.stabilised(value) ? value : photons.meanOf(after, change));
        });
    }

    /** The plane through a kernel made for its noise; without noise, the plane itself. */
    public Plane denoised(int size, Function<Noise, Kernel> kernel) {
        return noise().sigma() == 0 ? plane() : plane().windowed(size, kernel.apply(noise()));
    }

    private Survey survey() {
        if (survey == null) {
            survey = Survey.of(plane(), job);
        }
        return survey;
    }

    private void linearise(Tile tile) {
        if (!isSpeckled() || (scale != Scale.DB && (tile.isOrdinary() || tile.min() >= 0))) {
            return;
        }
        int width = tile.width();
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < width; x++) {
                if (scale == Scale.DB) {
                    row[x] = Scale.dbToIntensity(row[x]);
                } else if (row[x] < 0) {
                    row[x] = 0;
                    sawNegative.lazySet(true);
                }
            }
        }
    }

    public Plane toGivenScale(Plane result) {
        return type.fromUnits(scale == Scale.DB ? result.then(this::toDb) : countingNegatives(result));
    }

    /** They are counted on the way out, where each pixel comes by once; halos are read several times. */
    private Plane countingNegatives(Plane result) {
        LongAdder negatives = new LongAdder();
        job.afterPlane(() -> {
            if (negatives.sum() > 0) {
                job.notes.tally(NEGATIVES, negatives.sum());
            }
        });
        return result.then(tile -> negatives.add(sawNegative.get() ? countNegatives(given.read(tile.region())) : 0));
    }

    private void toDb(Tile tile) {
        Tile before = given.read(tile.region());
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < tile.width(); x++) {
                float level = Scale.intensityToDb(row[x]);
                float original = before.row(y)[x];
                // An untouched pixel keeps its very bits, which the round trip through intensity would not.
                boolean maybeUntouched = row[x] == 0 || Math.abs(level - original) < 1e-4;
                row[x] = maybeUntouched && row[x] == Scale.dbToIntensity(original) ? original : level;
            }
        }
    }

    private static long countNegatives(Tile tile) {
        long count = 0;
        for (int y = 0; y < tile.height(); y++) {
            for (int x = 0; x < tile.width(); x++) {
                count += tile.row(y)[x] < 0 ? 1 : 0;
            }
        }
        return count;
    }
}
