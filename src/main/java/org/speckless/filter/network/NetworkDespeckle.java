package org.speckless.filter.network;

import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.network.counts.CountsNetwork;
import org.speckless.filter.network.display.ColourDisplay;
import org.speckless.filter.network.display.DisplayNetwork;
import org.speckless.filter.network.display.GreyRange;
import org.speckless.filter.network.engine.Model;
import org.speckless.filter.network.engine.Views;
import org.speckless.filter.network.radar.Companions;
import org.speckless.filter.network.radar.RadarCorrections;
import org.speckless.filter.network.radar.RadarInputs;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.estimate.Texture;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.ScaleClassifier;
import org.speckless.noise.scale.Scales;

/** Despeckle's trained method: chooses the weights, finds what to tell them, and runs them once or twice. */
public final class NetworkDespeckle {
    /** How far a radar's pixel depends on its input, through the network and all before and after it. */
    public static final int REACH = 160;

    /** Speckle of more looks than this is weak enough to be a photograph's texture. */
    private static final double DOUBTFUL_LOOKS = 8;

    private static final double SEVERAL_LOOKS = 2;

    /** The weakest noise in training, of amplitude over its mean. */
    private static final double WEAKEST_SPECKLE = 0.025;

    /** The network was trained on estimates with some texture in them, so this share of it stays in what it is told. */
    private static final double TEXTURE_SHOWN = 0.3;

    private final Views views;

    public NetworkDespeckle(boolean best, double strength) {
        views = new Views(best, strength);
    }

    /** If joint, the polarisations of one acquisition help each other. */
    public Filter filter(NoiseSettings settings, boolean joint) {
        return ColourDisplay.around(settings, chosen -> (image, job) -> {
            Hyperstack settled = Scales.settle(image, chosen, Scales.Use.DISPLAY_IF_BYTES, job);
            Companions companions = new Companions(settled, chosen, job);
            return settled.withPlanes(image.axes(), index -> {
                LinearPlane input = LinearPlane.of(settled, index, chosen, job);
                Plane result = filter(input, () -> joint ? companions.of(index, input.amplitude()) : null, job);
                boolean isOurChoice = views.strength >= 1 && !input.isNoiseGiven();
                return input.toGivenScale(
                        result == null
                                ? input.plane()
                                : isOurChoice ? SmallChange.watched(result, input.plane(), job) : result);
            });
        });
    }

    /** On the linear scale of the input. Null, with a note, if there is nothing to remove. */
    public @Nullable Plane filter(LinearPlane input, Job job) {
        return filter(input, () -> null, job);
    }

    private @Nullable Plane filter(LinearPlane input, Supplier<@Nullable Plane> companion, Job job) {
        if (input.scale() == Scale.COUNTS) {
            return counts(input, job);
        }
        return input.scale() == Scale.LOG ? display(input, job) : speckle(input, companion, job);
    }

    private boolean hasWork(Survey survey) {
        return views.strength > 0 && Moments.of(survey).varies();
    }

    private @Nullable Plane speckle(LinearPlane input, Supplier<@Nullable Plane> companion, Job job) {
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
        Noise speckle = given ? noise : Texture.removedFrom(noise, amplitude, job);
        job.notes.ofPlane(SpeckleSearch.found(speckle, given));
        Noise flattest = noise.withVariance(Math.min(noise.variance, Texture.ONE_LOOK));
        Noise told = given ? noise : speckle.towards(flattest, TEXTURE_SHOWN);
        Plane beside = companion.get();
        boolean isLone = beside == null && !given && told.looks() > SEVERAL_LOOKS;
        Plane result = radar(isLone ? Model.RADAR_LONE : Model.RADAR, blanked, beside, told, given, job);
        return input.fromAmplitude(result).orElse(input.plane());
    }

    /** For a series: the root of the mean intensity, under noise that is known. */
    public Plane amplitude(Plane plane, Noise noise, Job job) {
        return radar(Model.RADAR_LONE, plane, null, noise, true, job);
    }

    /** The same, under an estimate that texture may inflate. */
    public Plane byEstimate(Plane plane, Noise noise, Job job) {
        return radar(Model.RADAR_LONE, plane, null, noise, false, job);
    }

    private Plane radar(Model best, Plane plane, @Nullable Plane companion, Noise noise, boolean exact, Job job) {
        Model model = views.areBest ? best : Model.RADAR_FAST;
        // Left to judge an estimate, radar-1 smooths too little, and told that it is exact, too much.
        // So its second view is told that.
        BiFunction<Noise, Boolean, Plane> under = (told, isExact) -> new RadarCorrections(told)
                .apply(
                        views.of(
                                model,
                                new RadarInputs(plane, companion, told, isExact),
                                new RadarInputs(plane, companion, told, true),
                                job),
                        plane);
        DoubleFunction<Plane> exactly = sigma -> under.apply(noise.withVariance(sigma * sigma), true);
        return exact
                ? views.withKnownNoise(plane, noise.sigma(), WEAKEST_SPECKLE, exactly, model)
                : views.withEstimatedNoise(plane, under.apply(noise, false), noise::sigma, exactly, model);
    }

    private @Nullable Plane display(LinearPlane input, Job job) {
        Survey survey = Survey.of(input.plane(), 1, job);
        if (!hasWork(survey)) {
            return null;
        }
        GreyRange range = GreyRange.of(input.type(), survey);
        double sigma = input.isNoiseGiven() ? input.noise().sigma() : Double.NaN;
        if (sigma == 0
                || (Double.isNaN(sigma)
                        && !ScaleClassifier.isNoisy(Survey.of(range.toGrey(input.plane()), 1, job), job))) {
            return SpeckleSearch.none(job);
        }
        return new DisplayNetwork(views).apply(input.plane(), input.plane(), range, sigma, job);
    }

    /** For a mean of frames like the given one, which is known to be noisy, but not how much. */
    public Plane display(Plane mean, LinearPlane frame, Job job) {
        return new DisplayNetwork(views)
                .apply(mean, frame.plane(), GreyRange.of(frame.type(), Survey.of(mean, 1, job)), Double.NaN, job);
    }

    private @Nullable Plane counts(LinearPlane input, Job job) {
        if (!hasWork(Survey.of(input.plane(), 1, job))) {
            return null;
        }
        PhotonNoise noise = input.photonNoise();
        return noise == null ? SpeckleSearch.none(job) : counts(input.plane(), noise, job);
    }

    public Plane counts(Plane values, PhotonNoise noise, Job job) {
        return new CountsNetwork(views).apply(values, noise, job);
    }
}
