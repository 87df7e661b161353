package org.speckless.noise.scale;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.ScaleVerdict.Certainty;

/** Settles a scale of auto, once for each channel of an image, and tells the user. */
public final class Scales {
    /** Every command has the same verdict. They differ in what they can use, and in what they do when it is unsure. */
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

    private final NoiseSettings settings;
    private final Use use;
    private final boolean causal;
    private final Job job;
    private final Map<Integer, ScaleVerdict> verdicts = new HashMap<>();

    public Scales(NoiseSettings settings, Use use, Job job) {
        this(settings, use, false, job);
    }

    /** @param causal whether later frames must not be looked at */
    public Scales(NoiseSettings settings, Use use, boolean causal, Job job) {
        this.causal = causal;
        this.settings = settings;
        this.use = use;
        this.job = job;
    }

    /** A plane of the image on its channel's scale. */
    public LinearPlane plane(Hyperstack image, int index) {
        return new LinearPlane(image.plane(index), image.type(), settings.withScale(verdict(image, index).scale), job);
    }

    /** Every call must be about one image, or the frames of one sequence. */
    public ScaleVerdict verdict(Hyperstack image, int index) {
        Scale given = settings.scale();
        if (image.type().isComplex() && given != Scale.AUTO && given != Scale.INTENSITY) {
            throw new BadInputException(
                    "Complex samples become intensity, so scale cannot be " + Words.of(given) + "; leave it at auto.");
        }
        if (given != Scale.AUTO || image.type().isComplex()) {
            return ScaleVerdict.given(given == Scale.AUTO ? Scale.INTENSITY : given);
        }
        Hyperstack whole = image.whole();
        int channel = image.indexInWhole(index) % whole.axes().channels;
        ScaleVerdict known = verdicts.get(channel);
        return known != null ? known : settle(whole, channel, image.indexInWhole(index));
    }

    /** By the first plane that is not blank; if that leaves a doubt, by a middle and the last plane too. */
    private ScaleVerdict settle(Hyperstack whole, int channel, int asked) {
        int channels = whole.axes().channels;
        int last = (causal ? asked : whole.axes().planes() - 1) / channels;
        int first = 0;
        Survey survey = survey(whole, channel);
        while (survey.isBlank() && first < last) {
            survey = survey(whole, ++first * channels + channel);
        }
        if (survey.isBlank()) {
            // A live sequence may yet bring a frame to judge by.
            ScaleVerdict custom = ScaleVerdict.custom(whole.type());
            if (!causal) {
                verdicts.put(channel, custom);
            }
            return custom;
        }
        ScaleVerdict verdict = judge(survey, whole, channel);
        if (verdict.certainty == Certainty.UNSURE && first < last) {
            for (int plane :
                    IntStream.of((first + last + 1) / 2, last).distinct().toArray()) {
                survey = survey.and(survey(whole, plane * channels + channel));
            }
            verdict = judge(survey, whole, channel);
        }
        verdict = usable(verdict, whole.type());
        job.notes.once(Kind.ASSUMED
                .of("scale", "Assumed scale={scale} ({certainty}) because {reason}; set scale if that is wrong.")
                .with("scale", verdict.scale)
                .with("certainty", verdict.certainty)
                .with("reason", verdict.reason));
        verdicts.put(channel, verdict);
        return verdict;
    }

    private Survey survey(Hyperstack image, int index) {
        return Survey.of(image.type().inUnits(image.plane(index)), job);
    }

    private ScaleVerdict judge(Survey survey, Hyperstack image, int channel) {
        return ScaleVerdict.of(survey, image.type(), image.words(channel), use != Use.CLEAN, job);
    }

    private ScaleVerdict usable(ScaleVerdict verdict, SampleType type) {
        boolean multiplies = settings.saysNoiseMultiplies();
        if (verdict.scale == Scale.LOG && (multiplies || use == Use.CONVERSION || use == Use.CLEAN)) {
            return ScaleVerdict.custom(type);
        }
        if (verdict.certainty != Certainty.UNSURE || use == Use.BEST_GUESS) {
            return verdict;
        }
        if (use != Use.DISPLAY_IF_BYTES) {
            return ScaleVerdict.custom(type);
        }
        return type.isByte() && !multiplies
                ? new ScaleVerdict(Scale.LOG, Certainty.UNSURE, "8-bit samples are usually a display")
                : verdict;
    }
}
