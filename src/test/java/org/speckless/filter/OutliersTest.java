package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Hyperstack;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class OutliersTest {
    private static final Random RANDOM = new Random(3);

    /** Stars of two widths on a sky of 200 photons. */
    private static final Picture SKY = Picture.of(200, 160, (x, y) -> {
        double level =
                200 + 3000 * Math.exp(-(Math.pow(x % 40 - 20.3, 2) + Math.pow(y % 40 - 20, 2)) / (y < 80 ? 1.5 : 4));
        return level + Math.sqrt(level) * RANDOM.nextGaussian();
    });

    @Test
    void hotAndDeadPixelsGoAndStarsStay() {
        Picture faults =
                Picture.of(200, 160, (x, y) -> y % 13 != 0 ? 0 : x % 23 == 0 || x == 47 ? 1 : x % 23 == 11 ? -1 : 0);
        Picture input =
                Picture.of(200, 160, (x, y) -> faults.at(x, y) == 0 ? SKY.at(x, y) : faults.at(x, y) > 0 ? 60000 : 0);
        Run run = new Run("outliers", "result=both rate=1e-7");
        List<Picture> both = run.on(Hyperstack.of(input.plane()));
        both.get(1).assertEquals(faults);
        Picture median = input.through("median", "size=3");
        both.get(0).assertEquals(Picture.of(200, 160, (x, y) -> faults.at(x, y) == 0 ? SKY.at(x, y) : median.at(x, y)));
        assertThat(run.notes)
                .singleElement()
                .asString()
                .endsWith("Replaced "
                        + faults.values().filter(value -> value != 0).count() + " outlying pixels.");
        input.through("outliers", "result=map which=dark rate=1e-7")
                .assertEquals(faults.map(value -> Math.min(0, value)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"law=none additive=5", "looks=1", "looks=4"})
    void theFalseAlarmRateHolds(String noise) {
        Picture flat = Run.scene("scene=flat width=600 height=500 " + noise);
        assertThat(flat.through("outliers", "result=map rate=0.001")
                        .map(Math::abs)
                        .mean())
                .isBetween(0.0002, 0.0012);
    }

    @Test
    void aThinLineStays() {
        Picture input = Picture.of(200, 160, (x, y) -> SKY.at(x % 10, y) + (x == y ? 900 : 0));
        input.through("outliers", "rate=1e-7").inset(2).assertEquals(input.inset(2));
    }

    @Test
    void countsOfUnderOnePhotonAreNotOutliers() {
        var counts = new org.apache.commons.math3.distribution.PoissonDistribution(0.3);
        counts.reseedRandomGenerator(1);
        assertThat(Picture.of(300, 300, (x, y) -> counts.sample())
                        .through("outliers", "result=map")
                        .map(Math::abs)
                        .mean())
                .isLessThan(0.0005);
    }

    @Test
    void theMapKeepsItsZerosWhenThoseAreNodata() {
        Picture input = Picture.of(200, 160, (x, y) -> x < 5 ? 0 : x == 50 && y == 3 ? 60000 : SKY.at(x, y));
        input.through("outliers", "result=map nodata=0 rate=1e-7")
                .assertEquals(input.map(value -> value == 0 ? -9999 : value == 60000 ? 1 : 0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1 / 255.0, 16})
    void roundedNoiseIsNoOutlierInAnyUnit(double unit) {
        Random random = new Random(1);
        Picture input = Picture.of(
                200,
                160,
                (x, y) -> unit * (0.5 + Math.rint(100 + 0.3 * random.nextGaussian()) + (x == 9 && y == 9 ? 20 : 0)));
        input.through("outliers", "result=map").assertEquals(Picture.of(200, 160, (x, y) -> x == 9 && y == 9 ? 1 : 0));
    }

    @Test
    void saltAndPepperOnAFlatSceneAreNotRounding() {
        Picture input = Picture.of(200, 160, (x, y) -> x % 9 != 4 || y % 9 != 4 ? 100 : x % 2 * 200);
        input.through("outliers", "").assertEquals(input.map(value -> 100));
    }

    @Test
    void aBandThatPassesHasAnEmptyMap() {
        Run run = new Run("outliers", "result=map bands=1 type=same");
        List<Picture> maps = run.on(new Hyperstack(
                200, 160, new Axes(2, 1, 1), org.speckless.image.SampleType.integer(0, 65535), band -> SKY.plane()));
        maps.get(1).assertEquals(SKY.map(value -> 0));
        assertThat(run.notes).anyMatch(note -> note.contains("despite type=same"));
    }
}
