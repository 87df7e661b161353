package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;
import org.speckless.testing.Stripes;

/** Real shadows, curtains and scan lines, and real pictures without any, with direction=auto as the only option. */
class RealStripesTest {
    @TempDir
    Path folder;

    private static Picture given(String name) {
        return Picture.read(RealData.file(name + ".tif"));
    }

    private Picture destriped(String name) {
        CommandLine.run("destripe", "--direction", "auto", RealData.file(name + ".tif"), folder.resolve("out.tif"))
                .succeeded();
        return Picture.read(folder.resolve("out.tif"));
    }

    private static Picture upright(Picture picture, double degrees) {
        return degrees == 90 ? picture.transposed() : Stripes.upright(picture, degrees);
    }

    @ParameterizedTest
    @CsvSource({
        "lightsheet, 90, 0.2, 0.15",
        "fib_grains, 0, 0.6, 0.15",
        "pushbroom_ocm2, 12, 0.55, 0.2",
        "afm_lines, 90, 0.5, 0.15"
    })
    void stripesGoAndTheDetailAndMeanStay(String name, double degrees, double mostLeft, double mostTaken) {
        Picture input = given("stripes/" + name);
        Picture result = destriped("stripes/" + name);
        assertThat(Stripes.longAndThinLeft(upright(input, degrees), upright(result, degrees)))
                .isLessThan(mostLeft);
        assertThat(Stripes.detailTaken(upright(input, degrees), upright(result, degrees)))
                .isLessThan(mostTaken);
        assertThat(result.mean()).isCloseTo(input.mean(), withinPercentage(1));
    }

    @Test
    void aSceneWithoutStripesKeepsItsOwnLines() {
        String name = "stripes/modis_no_stripes";
        assertThat(Stripes.longAndThinLeft(given(name), destriped(name))).isGreaterThan(0.97);
    }

    /** The scores that SciPy's filters give for this pair. */
    @Test
    void theScoresAreThoseOfTheReference() {
        Picture input = given("stripes/fib_grains");
        Picture other = Picture.of(input.width(), input.height(), (x, y) -> (input.at(x, y) + input.at(x + 1, y)) / 2);
        assertThat(Stripes.longAndThinLeft(input, other)).isCloseTo(0.8944, within(1e-3));
        assertThat(Stripes.detailTaken(input, other)).isCloseTo(0.3552, within(1e-3));
    }

    @Test
    void moleculesKeepTheirHeight() {
        Picture input = given("stripes/afm_lines");
        assertThat(height(destriped("stripes/afm_lines"), input)).isCloseTo(height(input, input), withinPercentage(5));
    }

    /** Of the pixels that lie 1.3 above their line's lower quartile in the input, over the line's lower half. */
    private static double height(Picture picture, Picture input) {
        return IntStream.range(0, input.height())
                .mapToDouble(y -> {
                    double[] sorted =
                            input.crop(0, y, input.width(), 1).values().sorted().toArray();
                    double ground = IntStream.range(0, sorted.length)
                            .filter(x -> input.at(x, y) <= sorted[sorted.length / 2])
                            .mapToDouble(x -> picture.at(x, y))
                            .average()
                            .orElseThrow();
                    return IntStream.range(0, sorted.length)
                            .filter(x -> input.at(x, y) > sorted[sorted.length / 4] + 1.3)
                            .mapToDouble(x -> picture.at(x, y) - ground)
                            .sum();
                })
                .sum();
    }

    /** The cameraman is not among them, since three of his rows are true stripes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "cc0_brick",
                "cc0_camera",
                "cc0_coffee",
                "set12_02_house",
                "set12_03_peppers",
                "set12_05_monarch",
                "set12_09_barbara",
                "set12_10_boat"
            })
    void photographsStay(String name) {
        assertThat(destriped("clean/" + name).rmsError(given("clean/" + name))).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns", "scanlines"})
    void mostOfTheGainsGoFromASinogram(String pattern) {
        Picture truth = destriped("stripes/sinogram_neutron");
        Picture gains = Picture.of(truth.width(), 1, (x, y) -> 1)
                .through("simulate", "law=none scale=intensity stripes=0.02 pattern=" + pattern);
        Picture input = Picture.of(truth.width(), truth.height(), (x, y) -> truth.at(x, y) * gains.at(x, 0));
        Picture result = input.through("destripe", "");
        assertThat(Stripes.longAndThinLeft(input, result)).isLessThan(0.5);
        assertThat(Stripes.shareLeft(input, result, truth)).isLessThan(0.6);
    }
}
