package org.speckless.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.noise.estimate.VariationMode;
import org.speckless.noise.scale.Decibels;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class NoiseTest {
    private static double estimate(Picture picture) {
        Job job = new Job(2, note -> {});
        return VariationMode.of(Survey.of(picture.plane(), job), false, job);
    }

    private static boolean looksLikeDb(Picture picture) {
        return new Decibels(Survey.of(picture.plane(), new Job(2, note -> {}))).isSigned();
    }

    @ParameterizedTest
    @CsvSource({
        "AMPLITUDE, 1, 0.5227232",
        "AMPLITUDE, 4, 0.2536224",
        "AMPLITUDE, 2000, 0.0111807",
        "INTENSITY, 4, 0.5",
        "DB, 4, 0.5"
    })
    void looksAndSigmaConvertAsSciPyHasIt(Scale scale, double looks, double sigma) {
        assertThat(scale.sigmaOf(looks)).isCloseTo(sigma, within(1e-7));
        assertThat(scale.looksOf(scale.sigmaOf(looks))).isCloseTo(looks, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"AMPLITUDE, 1", "AMPLITUDE, 4", "INTENSITY, 1", "INTENSITY, 4", "INTENSITY, 16"})
    void theEstimateSeesThroughAScene(Scale scale, int looks) {
        Picture noisy = Run.scene("scene=shapes looks=" + looks + " scale=" + Words.of(scale));
        assertThat(estimate(noisy)).isCloseTo(scale.sigmaOf(looks), withinPercentage(7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN})
    void aSmallFootprintInALargeSceneIsFound(double blank) {
        Picture island = Run.scene("scene=flat looks=4 width=100 height=60");
        Picture scene = Picture.of(3000, 3000, (x, y) -> x < 100 && y < 60 ? island.at(x, y) : blank);
        assertThat(estimate(scene)).isCloseTo(0.5, withinPercentage(7));
    }

    @Test
    void aLargeSceneIsSampledAllOver() {
        Picture noise = Run.scene("scene=flat looks=4 width=500 height=500");
        Picture mild = Run.scene("scene=flat looks=25 width=500 height=500");
        assertThat(estimate(Picture.of(3000, 3000, (x, y) -> y < 700 || x < 400 ? mild.at(x, y) : noise.at(x, y))))
                .isCloseTo(0.2, withinPercentage(7));
        assertThat(estimate(Picture.of(3000, 3000, (x, y) -> y < 400 ? mild.at(x, y) : noise.at(x, y))))
                .isCloseTo(0.5, withinPercentage(7));
    }

    @Test
    void decibelsAreToldFromLinearDataWithNegatives() {
        Picture intensity = Run.scene("scene=shapes looks=1");
        assertThat(looksLikeDb(intensity)).isFalse();
        assertThat(looksLikeDb(intensity.map(value -> 10 * Math.log10(value) - 35)))
                .isTrue();
        assertThat(looksLikeDb(intensity.map(value -> 10 * Math.log10(value) - 10)))
                .as("mostly positive dB")
                .isTrue();
        assertThat(looksLikeDb(intensity.map(value -> value - 30)))
                .as("noise subtracted")
                .isFalse();
        assertThat(looksLikeDb(intensity.withHoles(0.7, 1, -9999)))
                .as("undeclared nodata")
                .isFalse();
    }
}
