package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.Speckless;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class DespeckleTest {
    private static final String SMALL = " width=160 height=160 ";

    private static Map<String, Object> estimate(Picture picture) {
        return Speckless.measure("estimate", picture.img()).get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, intensity",
        "1, 0.44, amplitude",
        "2, 0.3, intensity",
        "4, 0, amplitude",
        "4, 0.44, intensity",
        "10, 0, intensity",
        "10, 0.44, amplitude"
    })
    void looksCorrelationAndScaleAreFound(int looks, double correlation, String scale) {
        Map<String, Object> found = estimate(Run.scene("scene=shapes width=512 height=512 looks=" + looks
                + " correlation=" + correlation + " scale=" + scale));
        assertThat(found.get("scale")).isEqualTo(scale);
        assertThat((Double) found.get("looks")).isCloseTo(looks, withinPercentage(5));
        assertThat((double[]) found.get("correlation"))
                .containsExactly(new double[] {correlation, correlation}, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"best, amplitude", "fast, amplitude", "fast, log"})
    void patchesGivesThePixelsOfTheFirstRelease(String quality, String scale) {
        Picture.expected("input-1-look")
                .through("despeckle", "method=patches quality=" + quality + " scale=" + scale)
                .assertCloseTo(Picture.expected("release-1-despeckle-" + quality + "-" + scale), 1e-6);
    }

    @Test
    void theAxesOfTheCorrelationAreXThenY() {
        Picture white = Run.scene("scene=flat looks=16");
        double[] correlation = (double[]) estimate(Picture.of(256, 256, (x, y) -> white.at(x, y) + white.at(x + 1, y)))
                .get("correlation");
        assertThat(correlation).containsExactly(new double[] {0.5, 0}, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({
        "patches, best, 0, 3",
        "patches, fast, 0, 2.5",
        "patches, best, 0.44, 2.5",
        "patches, fast, 0.44, 2",
        "network, best, 0, 3",
        "network, fast, 0, 2.5",
        "network, best, 0.44, 4",
        "network, fast, 0.44, 3.5"
    })
    void beatsTheWindowFiltersAndKeepsTheIntensity(String method, String quality, double correlation, double lead) {
        Picture truth = Run.scene("scene=shapes law=none" + SMALL);
        Picture noisy = truth.through("simulate", "scale=amplitude correlation=" + correlation);
        Picture result = noisy.through("despeckle", "method=" + method + " quality=" + quality);
        assertThat(result.psnr(truth))
                .isGreaterThan(
                        noisy.through("frost", "").map(value -> value / 0.8862).psnr(truth) + lead);
        assertThat(result.map(value -> value * value).mean())
                .isCloseTo(noisy.map(value -> value * value).mean(), withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=network", "method=patches"})
    void pointTargetsAndTexturesKeepTheirBackscatter(String method) {
        Picture texture = Run.scene("scene=flat looks=1.5 correlation=0" + SMALL);
        Picture noisy =
                Picture.of(160, 160, (x, y) -> x < 80 ? texture.at(x, y) : 100).through("simulate", "seed=2");
        assertThat(noisy.through("despeckle", method + " quality=fast")
                        .crop(0, 0, 80, 160)
                        .mean())
                .isCloseTo(noisy.crop(0, 0, 80, 160).mean(), withinPercentage(5));
        Picture targets = Picture.of(
                160, 160, (x, y) -> x == 120 && y % 30 == 15 ? 100 * Math.pow(10, 1.5 + y / 30) : noisy.at(x, y));
        Picture result = targets.through("despeckle", method + " quality=fast");
        IntStream.range(0, 5)
                .forEach(i -> assertThat(result.at(120, 15 + 30 * i))
                        .isCloseTo(targets.at(120, 15 + 30 * i), withinPercentage(1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=network", "method=patches"})
    void strengthOrdersTheSmoothing(String method) {
        Picture noisy = Run.scene("scene=flat looks=4 width=96 height=96");
        noisy.through("despeckle", method + " strength=0").assertEquals(noisy);
        assertThat(DoubleStream.of(0.4, 0.7, 1)
                        .map(strength -> noisy.through("despeckle", method + " quality=fast strength=" + strength)
                                .enl())
                        .toArray())
                .isSorted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=network", "method=patches"})
    void aTinyOrCleanImageComesBackWithANote(String method) {
        for (Picture picture : List.of(
                Picture.noisy(14, 20, 1),
                Run.scene("scene=details law=none"),
                Run.scene("scene=details law=none additive=0.1"))) {
            Run run = new Run("despeckle", method);
            run.on(picture).assertEquals(picture);
            assertThat(run.notes).anyMatch(note -> note.contains("give looks"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"network", "patches"})
    void aDisplayWithCoarseGrainIsSmoothedAndItsBlankLeftAlone(String method) {
        Picture grain = Run.scene("scene=flat law=gaussian sigma=0.1 correlation=0.85");
        Picture truth = Picture.of(256, 256, (x, y) -> Math.abs(x - 128) > y / 2 + 30 ? 0 : y < 128 ? 70 : 130);
        Picture noisy = Picture.of(
                256, 256, (x, y) -> truth.at(x, y) == 0 ? 0 : Math.rint(truth.at(x, y) + grain.at(x, y) - 100));
        Img<?> bytes = Picture.bytes(List.of(noisy));
        assertThat(Speckless.measure("estimate", bytes).get(0).get("scale")).isEqualTo("log");
        Picture result = Picture.of(Speckless.run("despeckle", bytes, "method", method, "quality", "fast"));
        assertThat(result.rmsError(truth)).isLessThan(0.55 * noisy.rmsError(truth));
        assertThat(result.crop(0, 0, 60, 60).pixels()).containsOnly(0f);
    }
}
