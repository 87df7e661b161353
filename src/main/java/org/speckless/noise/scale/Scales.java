package org.speckless.noise.scale;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.KnownScale.Certainty;
import org.speckless.image.meta.KnownScale.Source;
import org.speckless.image.meta.KnownScale.State;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.NoiseSettings;

/** Settles the scale of each channel: by the user's word, by what the image says of itself, or else by its pixels. */
public final class Scales {
    /** Every command makes the same guess. They differ in what they can use, and in what they do when it is unsure. */
    public enum Use {
        /** When unsure, integers are amplitudes and floats intensities. */
        WINDOW,
        /** When unsure, the best guess. */
        BEST_GUESS,
        /** The same, but eight bits are a display, since that keeps their mean grey whatever they are. */
        DISPLAY_IF_BYTES,
        /** As for a window, but the result must be a linear scale or dB. */
        CONVERSION,
        /** The same, for a picture without noise. */
        CLEAN
    }

    private final Hyperstack image;
    private final NoiseSettings settings;
    private final Use use;
    private final boolean causal;
    private final Job job;
    private final ScaleNotes notes;

    private Scales(Hyperstack image, NoiseSettings settings, Use use, boolean causal, Job job) {
        this.image = image;
        this.settings = settings;
        this.use = use;
        this.causal = causal;
        this.job = job;
        notes = new ScaleNotes(image.description());
    }

    /** The image with each channel's scale in its description. The user is told what was assumed. */
    public static Hyperstack settle(Hyperstack image, NoiseSettings settings, Use use, Job job) {
        return new Scales(image, settings, use, false, job).settled();
    }

    /** The same, for a filter that must not look at later frames. */
    public static Hyperstack settleByFirstFrame(Hyperstack image, NoiseSettings settings, Use use, Job job) {
        return new Scales(image, settings, use, true, job).settled();
    }

    /** Of a plane of a settled image. */
    public static KnownScale of(Hyperstack settled, int index) {
        return Objects.requireNonNull(settled.description().band(index).scale);
    }

    /**
     * Gives a result the scales that its filter did not need, while the input's speckle can still show them.
     *
     * @param given what the user said of the bands that were filtered, which others most likely share
     */
    public static Hyperstack completed(Hyperstack result, Hyperstack input, Scale given, Job job) {
        Scales scales = new Scales(
                input,
                NoiseSettings.of(Scale.AUTO),
                input.type().isByte() ? Use.DISPLAY_IF_BYTES : Use.WINDOW,
                false,
                job);
        Description description = result.description();
        Hyperstack completed = result.described(image -> {
            for (int channel = 0; channel < image.axes.channels; channel++) {
                KnownScale known = description.scale(channel);
                if (description.band(channel).role == Role.MEASUREMENT && (known == null || !known.isSettled())) {
                    KnownScale found = scales.toPassOn(input.sourceOf(result, channel), given);
                    for (int i = channel; i < image.bands.size(); i += image.axes.channels) {
                        image.band(i).scale = found;
                    }
                }
            }
        });
        scales.notes.tell(job);
        return completed;
    }

    private @Nullable KnownScale toPassOn(int channel, Scale given) {
        KnownScale known = trusted(channel);
        if (known != null) {
            return known.in(State.SETTLED);
        }
        ScaleGuess pixels = look(channel);
        if (pixels == null || pixels.packing() != 1) {
            return null;
        }
        boolean follows =
                given != Scale.AUTO && image.description().scale(channel) == null && !pixels.contradicts(given);
        return (follows ? KnownScale.guessed(given, Certainty.LIKELY, "") : judged(channel, pixels)).in(State.SETTLED);
    }

    private Hyperstack settled() {
        Scale given = settings.scale();
        if (image.type().isComplex() && given != Scale.AUTO && given != Scale.INTENSITY) {
            throw new BadInputException(
                    "Complex samples become intensity, so scale cannot be " + Words.of(given) + "; leave it at auto.");
        }
        Hyperstack settled = image.withScales(channel -> given == Scale.AUTO ? find(channel) : KnownScale.given(given));
        notes.tell(job);
        return settled;
    }

    private KnownScale find(int channel) {
        KnownScale claimed = image.description().scale(channel);
        if (claimed != null && claimed.isSettled()) {
            return claimed;
        }
        KnownScale known = trusted(channel);
        ScaleGuess pixels = known == null ? look(channel) : null;
        if (pixels != null) {
            known = judged(channel, pixels);
            if (known.source == Source.GUESSED && pixels.packing() != 1) {
                throw new BadInputException("The values look like dB times " + Words.rounded(1 / pixels.packing())
                        + "; set factor=" + Words.rounded(pixels.packing())
                        + " (--factor on the command line), or scale=log if they are not.");
            }
        }
        if (known == null) {
            return ScaleGuess.custom(image.type()).in(State.BLANK);
        }
        known = usable(known, true);
        if (!image.type().isComplex()) {
            notes.add(channel, known);
        }
        return known.in(State.SETTLED);
    }

    /** What needs no further look at the pixels. */
    private @Nullable KnownScale trusted(int channel) {
        KnownScale known = image.description().scale(channel);
        if (image.type().isComplex()) {
            return KnownScale.declared(Scale.INTENSITY, "the samples are complex");
        }
        if (known != null && known.state == State.CONVERTED) {
            notes.setAside(channel, known);
        }
        return known != null && (known.state == State.INTACT || known.state == State.CONVERTED) ? known : null;
    }

    /** At the first plane that is not blank; if that leaves a doubt, at a middle and the last plane too. */
    private @Nullable ScaleGuess look(int channelHere) {
        Hyperstack whole = image.whole();
        int channels = whole.axes().channels;
        int channel = image.indexInWhole(channelHere) % channels;
        IntFunction<Survey> surveyOf =
                date -> Survey.of(whole.type().inUnits(whole.plane(date * channels + channel)), job);
        int last = whole.axes().planes() / channels - 1;
        int first = 0;
        Survey survey = surveyOf.apply(first);
        while (survey.isBlank() && first < last) {
            survey = surveyOf.apply(++first);
        }
        if (survey.isBlank()) {
            return null;
        }
        ScaleGuess pixels = new ScaleGuess(survey, whole.type(), use != Use.CLEAN, job);
        if (pixels.guess.certainty != Certainty.UNSURE
                || first == last
                || causal
                || image.description().scale(channelHere) != null) {
            return pixels;
        }
        for (int date : IntStream.of((first + last + 1) / 2, last).distinct().toArray()) {
            survey = survey.and(surveyOf.apply(date));
        }
        return new ScaleGuess(survey, whole.type(), use != Use.CLEAN, job);
    }

    /** What the image says of itself, unless its pixels contradict that. */
    private KnownScale judged(int channel, ScaleGuess pixels) {
        KnownScale claimed = image.description().scale(channel);
        if (claimed != null && (claimed.state == State.CONTRADICTED || pixels.contradicts(claimed.scale))) {
            notes.setAside(channel, claimed);
        } else if (claimed != null) {
            return claimed.state == State.NAMED ? pixels.overruledBy(claimed) : claimed.doubted(claimed.reason);
        }
        return usable(pixels.guess, false);
    }

    /** An earlier run's unsure guess stays, since it was made when the samples still had their first type. */
    private KnownScale usable(KnownScale known, boolean keepsUnsure) {
        SampleType type = image.type();
        if (known.source == Source.GIVEN && use != Use.CLEAN) {
            return known;
        }
        boolean isSpeckled = known.scale != Scale.LOG && known.scale != Scale.COUNTS;
        if (!isSpeckled && needsSpeckle()) {
            return ScaleGuess.custom(type);
        }
        if (known.scale == Scale.COUNTS && settings.isGiven()) {
            return KnownScale.guessed(Scale.LOG, Certainty.LIKELY, "sigma was given for noise that adds");
        }
        if (known.certainty != Certainty.UNSURE || use == Use.BEST_GUESS || (keepsUnsure && !type.isByte())) {
            return known;
        }
        return use == Use.DISPLAY_IF_BYTES ? displayIfBytes(known) : ScaleGuess.custom(type);
    }

    private boolean needsSpeckle() {
        return settings.saysNoiseMultiplies() || use == Use.CONVERSION || use == Use.CLEAN;
    }

    private KnownScale displayIfBytes(KnownScale known) {
        return image.type().isByte() && !needsSpeckle() && known.scale != Scale.COUNTS
                ? KnownScale.guessed(Scale.LOG, Certainty.UNSURE, "8-bit samples are usually a display")
                : known;
    }
}
