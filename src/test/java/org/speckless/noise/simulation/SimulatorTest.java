package org.speckless.noise.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.Speckless;
import org.speckless.image.job.Job;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class SimulatorTest {
    private static Picture flat(String options) {
        return Run.scene("scene=flat width=500 height=500 " + options);
    }

    private static double correlation(Picture a, Picture b) {
        double product = Picture.of(a.width(), a.height(), (x, y) -> (double) a.at(x, y) * b.at(x, y))
                .mean();
        return (product - a.mean() * b.mean()) / Math.sqrt(a.variance() * b.variance());
    }

    @ParameterizedTest
    @CsvSource({
        "looks=1, 100, 1",
        "looks=0.5, 100, 1.4142",
        "looks=4.4, 100, 0.4767",
        "looks=1 scale=amplitude, 88.62, 0.5227",
        "law=rayleigh looks=3, 100, 0.3018",
        "law=exponential scale=amplitude, 100, 1",
        "law=gaussian sigma=0.2, 100, 0.2",
        "looks=2 correlation=0.44, 100, 0.7071",
        "law=none additive=7, 100, 0.07",
        "looks=1 scale=db, 97.49, 0.05713"
    })
    void lawsHaveTheirMeanAndSpread(String options, double mean, double variation) {
        Picture noisy = flat(options);
        assertThat(noisy.mean()).isCloseTo(mean, withinPercentage(0.8));
        assertThat(1 / Math.sqrt(noisy.enl())).isCloseTo(variation, withinPercentage(1.2));
    }

    @ParameterizedTest
    @CsvSource({"law=gamma, 0", "law=gamma, 0.44", "law=gamma, 0.9", "law=gaussian, 0.6"})
    void neighboursHaveTheCorrelationAskedFor(String law, double wanted) {
        Picture noisy = flat(law + " correlation=" + wanted);
        assertThat(correlation(noisy, noisy.crop(1, 0, 500, 500))).isCloseTo(wanted, within(0.015));
        assertThat(correlation(noisy, noisy.crop(0, 1, 500, 500))).isCloseTo(wanted, within(0.015));
    }

    @Test
    void seedsAndFramesAreIndependent() {
        List<Picture> frames = Run.scenes("scene=flat frames=2");
        assertThat(correlation(frames.get(0), frames.get(1))).isCloseTo(0, within(0.015));
        assertThat(correlation(frames.get(1), Run.scene("scene=flat seed=2"))).isCloseTo(0, within(0.015));
        assertThat(Speckless.run("simulate", Picture.noisy(8, 6, 1).img(), "frames", 3)
                        .dimensionsAsLongArray())
                .containsExactly(8, 6, 3);
    }

    @Test
    void impulsesAreHalfDarkAndHalfBright() {
        Picture noisy = flat("law=none impulses=0.1 peak=900");
        assertThat(noisy.map(value -> value == 0 ? 1 : 0).mean()).isCloseTo(0.05, within(0.002));
        assertThat(noisy.map(value -> value == 900 ? 1 : 0).mean()).isCloseTo(0.05, within(0.002));
    }

    @Test
    void scanLinesTiltAndAreLikeTheirNeighbours() {
        Picture lines = flat("law=none pattern=scanlines stripes=10");
        Picture offsets = Picture.of(500, 1, (x, y) -> lines.crop(x, 0, 1, 500).mean());
        Picture tilts = Picture.of(500, 1, (x, y) -> lines.at(x, 499) - lines.at(x, 0));
        assertThat(Math.sqrt(offsets.variance())).isCloseTo(10, withinPercentage(12));
        assertThat(correlation(offsets, offsets.crop(1, 0, 500, 1))).isCloseTo(2 / 3.0, within(0.08));
        assertThat(Math.sqrt(tilts.variance())).isCloseTo(10, withinPercentage(12));
        assertThat(correlation(tilts, tilts.crop(1, 0, 500, 1))).isCloseTo(0, within(0.12));
    }

    @Test
    void curtainsAreBrightOrDarkAndEnd() {
        Picture curtains = flat("law=none pattern=curtains stripes=10");
        assertThat(curtains.map(value -> value > 100 ? 1 : 0).mean()).isCloseTo(0.5, within(0.06));
        assertThat(correlation(curtains, curtains.crop(0, 5, 500, 500))).isGreaterThan(0.85);
        assertThat(correlation(curtains.crop(0, 0, 500, 300), curtains.crop(0, 170, 500, 300)))
                .isCloseTo(0, within(0.1));
    }

    @Test
    void shadowsAreDarkAndFanOut() {
        Picture shadows = flat("law=none pattern=shadows stripes=20");
        assertThat(shadows.values().max().orElseThrow()).isLessThanOrEqualTo(100);
        // At 50 pixels from a side, they move outwards by 3 in 100 rows.
        for (int[] side : new int[][] {{10, -3}, {410, 3}}) {
            Picture above = shadows.crop(side[0], 0, 80, 400);
            assertThat(correlation(above, shadows.crop(side[0] + side[1], 100, 80, 400)))
                    .isGreaterThan(0.2 + correlation(above, shadows.crop(side[0], 100, 80, 400)));
        }
    }

    @ParameterizedTest
    @CsvSource({"scanlines", "curtains", "shadows"})
    void stripesDoNotDependOnTheTiles(String pattern) {
        Picture scene = Picture.noisy(90, 200, 1);
        String options = "law=none stripes=20 pattern=" + pattern;
        new Run("simulate", options)
                .with(new Job(2, finding -> {}, 23, 11, 0))
                .on(scene)
                .assertEquals(scene.through("simulate", options));
    }

    @Test
    void stripesLastForOneScan() {
        Picture striped = flat("law=none stripes=10 striped=0.25 rows=50");
        striped.assertEquals(Picture.of(500, 500, (x, y) -> striped.at(x, y - y % 50)));
        assertThat(striped.map(value -> value == 100 ? 0 : 1).mean()).isCloseTo(0.25, within(0.02));
        assertThat(striped.variance()).isCloseTo(25, withinPercentage(12));
    }
}
