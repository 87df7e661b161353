package org.speckless.filter.speckle;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.NoiseFloor;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.mask.ZeroBorder;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** Changes the scale of the values and nothing else. */
public final class Conversion {
    private static final Finding ZEROS = Kind.COUNTED.of(
            "zeros",
            "Gave {count} samples of 0 the lowest level there is, -448.5 dB; set nodata=0 if they are no data.");
    private static final Finding BELOW_NOISE = Kind.COUNTED.of(
            "negative-samples",
            "Counted {count} samples under the thermal noise as 0, or -448.5 dB; keep intensity, or let a filter convert, after it has averaged them.");

    private Conversion() {}

    /** Without a target, the values are copied as they are. */
    public static Filter filter(Scale from, @Nullable Scale to) {
        NoiseSettings settings = NoiseSettings.of(from);
        if (to == null) {
            return (image, job) ->
                    copy(from == Scale.AUTO ? image : Scales.settle(image, settings, Scales.Use.WINDOW, job), job);
        }
        checkConvertible(from, to);
        return (image, job) ->
                converted(copy(Scales.settle(image, settings, Scales.Use.CONVERSION, job), job), to, job);
    }

    /**
     * The filter, with its result converted.
     *
     * @param findsScale whether the filter itself settles the scale, as those do that have that option
     */
    public static Filter after(Filter filter, Scale to, boolean findsScale) {
        return (image, job) -> {
            Hyperstack result = filter.apply(findsScale ? image : settledWithoutOption(image, job), job);
            if (result.type() == SampleType.DERIVED) {
                throw notMeasured();
            }
            return converted(Scales.settle(result, NoiseSettings.of(Scale.AUTO), Scales.Use.CONVERSION, job), to, job);
        };
    }

    public static BadInputException notMeasured() {
        return new BadInputException(
                "This result is no intensity, amplitude or dB, so it cannot be converted; leave out the option to.");
    }

    private static Hyperstack settledWithoutOption(Hyperstack image, Job job) {
        Hyperstack settled = Scales.settle(image, NoiseSettings.of(Scale.AUTO), Scales.Use.CONVERSION, job);
        if (settled.description().bands.stream()
                .anyMatch(band -> band.scale != null
                        && band.scale.source == KnownScale.Source.GUESSED
                        && band.scale.certainty != KnownScale.Certainty.SURE)) {
            job.notes.once(
                    Kind.DOUBT.of(
                            "scale-for-to",
                            "The conversion rests on that guess. This filter has no option scale; to set it, run convert with that option first."));
        }
        return settled;
    }

    private static Hyperstack converted(Hyperstack settled, Scale to, Job job) {
        settled.description().bands.forEach(band -> checkConvertible(Objects.requireNonNull(band.scale).scale, to));
        return settled.withPlanes(
                        settled.axes(),
                        index -> convert(
                                settled.type().inUnits(settled.plane(index)),
                                Scales.of(settled, index).scale,
                                to,
                                NoiseFloor.of(settled, index) != null,
                                job))
                .asDerived()
                .withScales(channel -> KnownScale.given(to))
                .described(image -> IntStream.range(0, to == Scale.INTENSITY ? image.bands.size() : 0)
                        .forEach(i ->
                                image.band(i).subtracted = settled.description().band(i).subtracted));
    }

    private static void checkConvertible(Scale from, Scale to) {
        if (from == Scale.COUNTS) {
            throw new BadInputException("Counts are no radar measurement, so they cannot become " + Words.of(to)
                    + "; to convert the numbers even so, set scale=intensity.");
        }
        if (from == Scale.LOG) {
            throw new BadInputException("A log display's gain is unknown, so it cannot become " + Words.of(to)
                    + "; if it is in dB, set scale=db.");
        }
    }

    private static Hyperstack copy(Hyperstack image, Job job) {
        return image.withPlanes(image.axes(), index -> {
            Plane plane = image.plane(index);
            if (index == 0) {
                ZeroBorder.hint(plane, job);
            }
            return plane;
        });
    }

    private static Plane convert(Plane values, Scale from, Scale to, boolean lacksNoise, Job job) {
        if (from == to) {
            return values;
        }
        LongAdder negatives = new LongAdder();
        LongAdder zeros = new LongAdder();
        job.afterPlane(() -> {
            tally(lacksNoise ? BELOW_NOISE : LinearPlane.NEGATIVES, negatives.sum(), job);
            tally(ZEROS, lacksNoise ? 0 : zeros.sum(), job);
        });
        return values.mapRows((row, n) -> {
            int negative = 0;
            int zero = 0;
            for (int x = 0; x < n; x++) {
                negative += from != Scale.DB && row[x] < 0 ? 1 : 0;
                double linear = from == Scale.DB ? Scale.dbToIntensity(row[x]) : Math.max(0, row[x]);
                zero += to == Scale.DB && linear == 0 ? 1 : 0;
                double intensity = from == Scale.AMPLITUDE ? linear * linear : linear;
                row[x] = to == Scale.DB
                        ? Scale.intensityToDb(intensity)
                        : (float) (to == Scale.AMPLITUDE ? Math.sqrt(intensity) : intensity);
            }
            negatives.add(negative);
            zeros.add(zero);
        });
    }

    private static void tally(Finding finding, long count, Job job) {
        if (count > 0) {
            job.notes.tally(finding, count);
        }
    }
}
