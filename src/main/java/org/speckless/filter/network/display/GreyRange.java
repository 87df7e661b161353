package org.speckless.filter.network.display;

import java.util.Arrays;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.survey.Survey;

/** The values that a display shows as black and as white. */
public final class GreyRange {
    private static final int MOST_SAMPLES = 50_000;
    private static final double OUTLIERS = 0.0005;

    private final double black;
    private final double span;

    private GreyRange(double black, double span) {
        this.black = black;
        this.span = span;
    }

    /** The survey must have two different values. */
    public static GreyRange of(SampleType type, Survey survey) {
        if (type.isByte()) {
            return new GreyRange(0, 255);
        }
        double[] all = survey.finiteValues();
        double[] sample = new double[Math.min(all.length, MOST_SAMPLES)];
        Arrays.setAll(sample, i -> all[(int) ((long) i * all.length / sample.length)]);
        Arrays.sort(sample);
        int skipped = (int) (OUTLIERS * sample.length);
        double span = sample[sample.length - 1 - skipped] - sample[skipped];
        return new GreyRange(sample[skipped], span > 0 ? span : 1);
    }

    public double span() {
        return span;
    }

    public Plane toGrey(Plane values) {
        return values.map(value -> (value - black) / span);
    }

    public Plane fromGrey(Plane grey) {
        return grey.map(value -> black + span * value);
    }
}
