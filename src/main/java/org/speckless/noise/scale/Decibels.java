package org.speckless.noise.scale;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speckless.image.PaddedTile;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.order.OrderStatistics;
import org.speckless.order.window.Robust;

/** What a plane's signs, range and roughness say about whether it is in dB. */
public final class Decibels {
    /** No measurement in dB lies further from 0. */
    private static final double RANGE = 200;

    private static final double FEWEST_NEGATIVES = 0.01;
    private static final double MOST_NEGATIVES = 0.7;
    /** Speckle in dB has a long dark tail: skewness -1.1 at one look, -0.3 at ten. Linear speckle has a bright one. */
    private static final double DARK_TAIL = -0.2;
    /** The median difference of two samples is 4.8 dB at one look, and no speckle has fewer; texture adds a little. */
    private static final double ROUGHEST = 7.5;
    /** Speckle this rough shows its dark tail through any texture. */
    private static final double ROUGH = 4;

    /** Below any radar's noise floor. */
    private static final double FAINTEST = -60;

    /** The median difference of two samples, at about eight looks. */
    private static final double MANY_LOOKS = 1.5;
    /** The largest 16-bit amplitude. */
    private static final double BRIGHTEST = 96;

    private static final double WIDEST_SCENE = 35;

    private static final int ENOUGH_PATCHES = 32;
    private static final int LAG = 3;
    private static final int MOST_STEPS = 20_000;

    private final Survey survey;
    private @Nullable Counts counts;

    public Decibels(Survey survey) {
        this.survey = survey;
    }

    private Counts counts() {
        if (counts == null) {
            counts = new Counts(survey);
        }
        return counts;
    }

    /** Mostly negative; or partly so, and with the dark tail that noise-subtracted linear data lack. */
    public boolean isSigned() {
        if (survey.patches().stream().allMatch(patch -> patch.pixels().isOrdinary())) {
            return false;
        }
        double negatives = (double) counts().negative / counts().notZero;
        return negatives > 0.5 || (negatives > FEWEST_NEGATIVES && localSkewness(RANGE) < DARK_TAIL);
    }

    /** As counts are once their background has been subtracted: about half negative, and with a bright tail. */
    boolean isAroundZero() {
        return counts().negative < MOST_NEGATIVES * counts().notZero && localSkewness(RANGE) > 0;
    }

    /** Of a signed plane. A camera's counts less an offset are signed too, but have no dark tail. */
    boolean fitsSigned() {
        double step = medianStep();
        return isInRange()
                && step < ROUGHEST
                && ((counts().fractions > 0 && step < ROUGH) || !(localSkewness(RANGE) >= DARK_TAIL / 2));
    }

    /** Of a plane whose noise adds. Whole numbers are a display's grey levels. */
    boolean fitsPositive() {
        double step = medianStep();
        return isInRange()
                && step < ROUGHEST
                && counts().fractions > 0
                && step > 0.5
                && (localSkewness(RANGE) < DARK_TAIL / 2 || (step < MANY_LOOKS && spansAScene()));
    }

    /** Speckle of many looks has no dark tail to show, so the values must at least be those of a scene in dB. */
    private boolean spansAScene() {
        double[] values = survey.finiteValues();
        double darkest = Robust.select(values, values.length, values.length / 100);
        double brightest = Robust.select(values, values.length, values.length - 1 - values.length / 100);
        return brightest < BRIGHTEST && brightest - darkest < WIDEST_SCENE;
    }

    boolean isInRange() {
        return counts().beyondRange <= FEWEST_NEGATIVES * counts().notZero;
    }

    /** Between pixels far enough apart for their speckle to differ; 0 if none differ. */
    private double medianStep() {
        double[] steps = new double[MOST_STEPS + survey.patches().size()];
        int found = 0;
        for (PaddedTile patch : survey.patches()) {
            int width = patch.core().width;
            int every = (int) (patch.core().area() * survey.patches().size() / MOST_STEPS) + 1;
            for (int i = 0; i < patch.core().area(); i += every) {
                steps[found] = Math.abs(patch.at(i % width + LAG, i / width) - patch.at(i % width, i / width));
                found += steps[found] > 0 && steps[found] < 20 * RANGE && found + 1 < steps.length ? 1 : 0;
            }
        }
        return found == 0 ? 0 : OrderStatistics.median(Arrays.copyOf(steps, found));
    }

    /** Of each pixel's difference from its window's mean, which leaves the scene's own histogram out. */
    private double localSkewness(double range) {
        double windowCount = 0;
        double squares = 0;
        double cubes = 0;
        for (PaddedTile patch : survey.patches()) {
            WindowMoments windows = WindowMoments.of(patch);
            for (int y = 0; y < patch.core().height; y++) {
                windows.nextRow();
                for (int x = 0; x < patch.core().width; x++) {
                    double difference = (patch.at(x, y) - windows.mean[x]) / Math.sqrt(windows.variance[x]);
                    if (Math.abs(patch.at(x, y)) < range && Double.isFinite(difference)) {
                        windowCount++;
                        squares += difference * difference;
                        cubes += difference * difference * difference;
                    }
                }
            }
        }
        return cubes / windowCount / Math.pow(squares / windowCount, 1.5);
    }

    private static final class Counts {
        long notZero;
        long negative;
        long beyondRange;
        long fractions;

        Counts(Survey survey) {
            float lowest = -(float) RANGE;
            long atLowest = 0;
            int rowStep = 1 + survey.patches().size() / ENOUGH_PATCHES;
            for (PaddedTile patch : survey.patches()) {
                for (int y = 0; y < patch.core().height; y += rowStep) {
                    for (int x = 0; x < patch.core().width; x++) {
                        float value = patch.at(x, y);
                        add(value);
                        if (value <= lowest) {
                            atLowest = value < lowest ? 1 : atLowest + 1;
                            lowest = value;
                        }
                    }
                }
            }
            // One value far below the rest is an undeclared mark for missing pixels.
            notZero -= atLowest;
            negative -= atLowest;
            beyondRange -= atLowest;
        }

        private void add(float value) {
            notZero += Math.abs(value) > 0 ? 1 : 0;
            negative += value < 0 ? 1 : 0;
            beyondRange += Math.abs(value) >= RANGE ? 1 : 0;
            fractions += value - (int) value > 0 || value - (int) value < 0 ? 1 : 0;
        }
    }

    /**
     * Of a signed plane: the power of ten that gives it the level, roughness and dark tail of backscatter in dB, or 1 if
     * none does. A camera's counts less an offset, and CT numbers, have no such tail.
     */
    double packing() {
        double factor = Math.pow(10, Math.ceil(Math.log10(ROUGHEST / 10 / medianStep())));
        boolean fits = factor >= 1e-3 && factor < 1 && localSkewness(RANGE / factor) < DARK_TAIL / 2;
        double level = fits ? factor * OrderStatistics.median(survey.finiteValues()) : 0;
        return level < 0 && level > FAINTEST ? factor : 1;
    }
}
