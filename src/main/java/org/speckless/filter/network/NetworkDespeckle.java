package org.speckless.filter.network;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.network.display.BurntInMarks;
import org.speckless.filter.network.display.ColourDisplay;
import org.speckless.filter.network.display.GreyRange;
import org.speckless.filter.network.display.ScreenInputs;
import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Model;
import org.speckless.filter.network.radar.RadarCorrections;
import org.speckless.filter.network.radar.RadarInputs;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.estimate.DarkTail;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.ScaleClassifier;
import org.speckless.noise.scale.Scales;

/** Despeckle's trained method: chooses the weights, finds what to tell them, and runs them once or twice. */
public final class NetworkDespeckle {
    /** Of amplitude over its mean. No real speckle is stronger; an estimate that is has counted texture. */
    private static final double ONE_LOOK = Math.pow(Scale.AMPLITUDE.sigmaOf(1), 2);
    /** Of the estimated variance. */
    private static final double MOST_TEXTURE = 1.0 / 3;
    /** Speckle of more looks than this is weak enough to be a photograph's texture. */
    private static final double DOUBTFUL_LOOKS = 8;
    /** The weakest noise in training: of amplitude over its mean, and of a display's range. */
    private static final double WEAKEST_SPECKLE = 0.025;

    private static final double WEAKEST_GREY = 0.008;

    private static final int NOISE_PATCHES = 8;

    private final boolean twoViews;
    private final double strength;

    public NetworkDespeckle(boolean twoViews, double strength) {
        this.twoViews = twoViews;
        this.strength = strength;
    }

    public Filter filter(NoiseSettings settings) {
        return ColourDisplay.around(
                settings,
                settled -> LinearPlane.filter(settled, Scales.Use.DISPLAY_IF_BYTES, (input, job) -> {
                    Plane result = filter(input, job);
                    return result == null ? input.plane() : result;
                }));
    }

    /** On the linear scale of the input. Null, with a note, if there is nothing to remove. */
    public @Nullable Plane filter(LinearPlane input, Job job) {
        return input.scale() == Scale.LOG ? display(input, job) : speckle(input, job);
    }

    private boolean hasWork(Survey survey) {
        return strength > 0 && Moments.of(survey).varies();
    }

    private @Nullable Plane speckle(LinearPlane input, Job job) {
        Plane amplitude = input.amplitude();
        Survey survey = Survey.of(amplitude, 1, job);
        if (!hasWork(survey)) {
            return null;
        }
        boolean given = input.isNoiseGiven();
        Noise noise = SpeckleSearch.inAmplitudes(amplitude, given ? input.noise() : null, job);
        if (noise == null || (!given && noise.looks() > DOUBTFUL_LOOKS && !ScaleClassifier.isNoisy(survey, job))) {
            return SpeckleSearch.none(job);
        }
        Plane blanked = Plateaus.hidden(amplitude);
        noise = given ? noise : withoutTexture(blanked, noise, job);
        job.notes.ofPlane(SpeckleSearch.found(noise, given));
        return input.fromAmplitude(amplitude(blanked, noise, given, job)).orElse(input.plane());
    }

    /** Texture counts from a dark tail of a fifth of the speckle's, and in full once the bright tail is the longer. */
    private static Noise withoutTexture(Plane amplitude, Noise noise, Job job) {
        double shown = DarkTail.shown(amplitude.log(Float.MIN_NORMAL), noise.looks(), job);
        double texture = MOST_TEXTURE * Math.max(0, Math.min(1, (0.2 - shown) / 0.5));
        return noise.withVariance(Math.min(ONE_LOOK, noise.variance * (1 - texture)));
    }

    /** The root of the mean intensity. Unless the noise is exact, it is taken for an estimate that texture inflates. */
    public Plane amplitude(Plane plane, Noise noise, boolean exact, Job job) {
        double sigma = Math.sqrt(noise.variance);
        DoubleFunction<Plane> withSigma =
                deviation -> radar(plane, noise.withVariance(deviation * deviation), true, job);
        return exact
                ? withKnownNoise(plane, sigma, WEAKEST_SPECKLE, withSigma, Model.RADAR)
                : withEstimatedNoise(plane, radar(plane, noise, false, job), () -> sigma, withSigma, Model.RADAR);
    }

    /** Left to judge an estimate, the network smooths too little, and told that it is exact, too much. */
    private Plane radar(Plane plane, Noise noise, boolean exact, Job job) {
        Model model = twoViews ? Model.RADAR : Model.RADAR_FAST;
        Plane result = views(model, new RadarInputs(plane, noise, exact), new RadarInputs(plane, noise, true), job);
        return new RadarCorrections(noise).apply(result, plane);
    }

    private @Nullable Plane display(LinearPlane input, Job job) {
        Survey survey = Survey.of(input.plane(), 1, job);
        if (!hasWork(survey)) {
            return null;
        }
        GreyRange range = GreyRange.of(input.type(), survey);
        double sigma = input.isNoiseGiven() ? input.noise().sigma() / range.span() : Double.NaN;
        if (sigma == 0
                || (Double.isNaN(sigma)
                        && !ScaleClassifier.isNoisy(Survey.of(range.toGrey(input.plane()), 1, job), job))) {
            return SpeckleSearch.none(job);
        }
        return display(input.plane(), range, sigma, job);
    }

    /** For a display that is known to be noisy, but not how much. */
    public Plane display(Plane plane, SampleType type, Job job) {
        return display(plane, GreyRange.of(type, Survey.of(plane, 1, job)), Double.NaN, job);
    }

    private Plane display(Plane display, GreyRange range, double sigma, Job job) {
        Plane grey = range.toGrey(display);
        DoubleFunction<Plane> withSigma = deviation -> {
            Inputs inputs = new ScreenInputs(grey, deviation);
            return views(Model.SCREEN, inputs, inputs, job);
        };
        Plane result = Double.isNaN(sigma)
                ? withEstimatedNoise(grey, withSigma.apply(sigma), () -> removed(grey, job), withSigma, Model.SCREEN)
                : withKnownNoise(grey, sigma, WEAKEST_GREY, withSigma, Model.SCREEN);
        return range.fromGrey(BurntInMarks.hidden(result, grey)).orElse(display);
    }

    /** The noise as the network sees it, in patches all over the picture. Blank areas have none, and do not count. */
    private static double removed(Plane grey, Job job) {
        Plane noise = Model.SCREEN
                .view(new ScreenInputs(grey, Double.NaN), false, 0, job)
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
        return variance > WEAKEST_GREY * WEAKEST_GREY ? Math.sqrt(variance) : WEAKEST_GREY;
    }

    /** Above 1 the strength multiplies the noise's variance. Below, or for very weak noise, the input is mixed in. */
    private Plane withKnownNoise(
            Plane input, double sigma, double weakest, DoubleFunction<Plane> withSigma, Model model) {
        double stated = sigma * Math.sqrt(Math.max(1, strength));
        double share = Math.min(1, strength) * Math.min(1, stated / weakest);
        return model.mix(input, withSigma.apply(Math.max(stated, weakest)), share);
    }

    /** From strength 1 to 2, the network's own judgement gives way to the multiplied estimate. */
    private Plane withEstimatedNoise(
            Plane input, Plane judged, DoubleSupplier sigma, DoubleFunction<Plane> withSigma, Model model) {
        return strength <= 1
                ? model.mix(input, judged, strength)
                : model.mix(
                        judged, withSigma.apply(sigma.getAsDouble() * Math.sqrt(strength)), Math.min(1, strength - 1));
    }

    private Plane views(Model model, Inputs inputs, Inputs turned, Job job) {
        model.announce(job);
        double share = (twoViews ? 0.5 : 1) * (strength > 1 && strength < 2 ? 0.5 : 1);
        Plane first = model.view(inputs, false, share, job);
        return twoViews ? model.mix(first, model.view(turned, true, share, job), 0.5) : first;
    }
}
