package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;
import org.speckless.testing.Specimens;

/** Despeckle with no options on real ultrasound, OCT and fluorescence. */
class RealMedicalImagesTest {
    @TempDir
    Path folder;

    private Picture despeckled(String file) {
        CommandLine.run("despeckle", "--overwrite", RealData.file(file), folder.resolve("out.tif"))
                .succeeded();
        return Picture.read(folder.resolve("out.tif"));
    }

    /** The truths are stored on other scales, so each result is compared after the best gain and offset. */
    private static double unexplained(Picture result, Picture truth) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, truth.pixels().length).forEach(i -> line.addData(result.pixels()[i], truth.pixels()[i]));
        return 10 * Math.log10(line.getMeanSquareError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"w2s_020_1", "w2s_035_1", "w2s_044_0", "w2s_085_1", "fmd_bpae", "cam16_nuclei"})
    void fluorescenceIsAsGoodAsTheBestBlurAndKeepsItsTotal(String name) {
        Picture noisy = Picture.read(RealData.file("fluorescence/" + name + ".tif"));
        Picture truth = Picture.read(RealData.file("fluorescence/" + name + "_truth.tif"));
        Picture result = despeckled("fluorescence/" + name + ".tif");
        double blur = DoubleStream.iterate(0.5, width -> width < 5, width -> 1.15 * width)
                .map(width -> unexplained(Specimens.blurred(noisy, width), truth))
                .min()
                .orElseThrow();
        assertThat(unexplained(result, truth)).isLessThan(blur + 0.3);
        assertThat(result.mean()).isCloseTo(noisy.mean(), withinPercentage(1));
    }

    @Test
    void coarseSpeckleGoes() {
        String file = "ultrasound/sonoque_phantom_coarse.tif";
        assertThat(despeckled(file).crop(150, 250, 300, 60).variance())
                .isLessThan(0.16
                        * Picture.read(RealData.file(file))
                                .crop(150, 250, 300, 60)
                                .variance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ultrasound/breast_benign1.png", "oct/visible_light_16bit.tif"})
    void reducedAndClippedDisplaysAreFilteredAndKeepTheirMean(String file) {
        Picture before = Picture.read(RealData.file(file));
        Picture after = despeckled(file);
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(2));
        assertThat(after.rmsError(before)).isGreaterThan(0.03 * before.mean());
    }
}
