package org.speckless.filter.speckle;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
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
    private Conversion() {}

    /** Without a target, the values are copied as they are. */
    public static Filter filter(Scale from, @Nullable Scale to) {
        NoiseSettings settings = NoiseSettings.of(from);
        if (to == null) {
            return (image, job) ->
                    copy(from == Scale.AUTO ? image : Scales.settle(image, settings, Scales.Use.WINDOW, job), job);
        }
        checkConvertible(from, to);
        return (image, job) -> {
            Hyperstack settled = Scales.settle(image, settings, Scales.Use.CONVERSION, job);
            for (int channel = 0; channel < image.axes().channels; channel++) {
                checkConvertible(Scales.of(settled, channel).scale, to);
            }
            return settled.withPlanes(
                            image.axes(), index -> convert(LinearPlane.of(settled, index, settings, job), to, job))
                    .asDerived()
                    .withScales(channel -> KnownScale.given(to));
        };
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

    private static Plane convert(LinearPlane input, Scale to, Job job) {
        if (input.scale() == to) {
            return input.values();
        }
        boolean amplitude = input.scale() == Scale.AMPLITUDE;
        Plane linear = input.countingNegatives(input.plane());
        if (to != Scale.DB) {
            return linear.map(value -> to == Scale.AMPLITUDE ? Math.sqrt(value) : amplitude ? value * value : value);
        }
        LongAdder zeros = new LongAdder();
        job.afterPlane(() -> {
            if (zeros.sum() > 0) {
                job.notes.tally(
                        Kind.COUNTED.of(
                                "zeros",
                                "Gave {count} samples of 0 the lowest level there is, -448.5 dB; set nodata=0 if they are no data."),
                        zeros.sum());
            }
        });
        return linear.map(value -> {
            if (value == 0) {
                zeros.increment();
            }
            return Scale.intensityToDb(amplitude ? value * value : value);
        });
    }
}
