package org.speckless.filter.stripe;

import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;

/** Pixels at the limits of an integer sensor's range. They carry no stripe, so correcting them would give them one. */
final class Saturation {
    static final Saturation NONE = new Saturation(Float.NaN, Float.NaN);

    private static final int FEWEST_BITS = 8;

    private final float low;
    private final float high;

    private Saturation(float low, float high) {
        this.low = low;
        this.high = high;
    }

    /** The top is the plane's largest value if that is all ones in binary, which covers 12 and 14 bits stored in 16. */
    static Saturation of(Plane plane, SampleType type, Job job) {
        float largest = (float) Moments.of(plane, job).max();
        long stored = (long) type.stored(largest, Double.NaN);
        boolean allOnes = Long.bitCount(stored + 1) == 1 && Long.bitCount(stored) >= FEWEST_BITS;
        return new Saturation(type.value(type.stored(-Float.MAX_VALUE, Double.NaN)), allOnes ? largest : Float.NaN);
    }

    Plane hide(Plane lines) {
        return this == NONE ? lines : lines.map(value -> value == low || value == high ? Double.NaN : value);
    }

    /** Leaves those with no equal in a neighbouring line: it was the stripe that drove them to the limit. */
    Plane hidePlateaus(Plane lines) {
        return this == NONE
                ? lines
                : lines.windowed(3, (in, out) -> {
                    for (int y = 0; y < out.height(); y++) {
                        for (int x = 0; x < out.width(); x++) {
                            float value = in.at(x, y);
                            boolean plateau = (value == low || value == high)
                                    && (in.at(x, y - 1) == value || in.at(x, y + 1) == value);
                            out.row(y)[x] = plateau ? Float.NaN : value;
                        }
                    }
                });
    }
}
