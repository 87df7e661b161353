package org.speckless.filter.network.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.benchmark.Leaks;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** VV and VH helping each other. */
class JointTest {
    private static final Picture SCENE = Picture.of(
            128,
            128,
            (x, y) -> 0.02
                    * Math.exp(new Random(x / 3 * 7919L + y / 3 * 104_729L)
                                    .doubles(2)
                                    .sum()
                            * 2));
    private static final Picture FIRST = SCENE.through("simulate", "scale=intensity looks=2 seed=1");
    private static final Picture SECOND =
            SCENE.map(value -> value / 5).through("simulate", "scale=intensity looks=2 seed=2");

    private static Picture first(String names, String options, Picture... bands) {
        return new Run("despeckle", "looks=2 " + options).onBands(names, bands).get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"best", "fast"})
    void sharedDetailComesOutBetterUnlessTheyAreKeptApart(String quality) {
        String options = "scale=intensity quality=" + quality;
        Picture alone = first("VV", options, FIRST);
        assertThat(first("VV VH", options, FIRST, SECOND).decibels().rmsError(SCENE.decibels()))
                .isLessThan(0.95 * alone.decibels().rmsError(SCENE.decibels()));
        first("VV VH", options + " joint=false", FIRST, SECOND).assertEquals(alone);
        first("VV VH", options, FIRST, FIRST.map(value -> value / 5)).assertEquals(alone);
        first("VV VH", options, FIRST, SECOND.map(value -> Double.NaN)).assertCloseTo(alone, 1e-4);
    }

    @Test
    void theOthersLevelAndScaleMakeNoDifference() {
        Picture expected = first("VV VH", "scale=intensity", FIRST, SECOND);
        first("Sigma0_VV Sigma0_VH_db", "", FIRST, SECOND.decibels().map(value -> value - 20))
                .assertCloseTo(expected, 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "VV VH, 1",
        "VH VV, 1",
        "HH VV, -1",
        "HV VH, -1",
        "HH VH VV HV, 3",
        "HHHH HVHV, 1",
        "red green, -1",
        "VV VH_mask, -1",
        "Sigma0_VV Gamma0_VH Sigma0_VH, 2",
        "VV_20200101 VV_20200113 VH_20200113, -1",
        "VV_mst_01Jan2020 VV_slv1_13Jan2020 VH_slv2_13Jan2020 VH_slv3_01Jan2020, 3"
    })
    void onlyTheOtherPolarisationOfTheSameDateHelps(String names, int expected) {
        Picture[] bands = Stream.of(names.split(" ")).map(name -> FIRST).toArray(Picture[]::new);
        assertThat(Companions.partner(Picture.bands(names, bands).description(), 0))
                .isEqualTo(expected);
    }

    @Test
    void whatShowsInOneDoesNotLeakIntoTheOther() {
        Leaks leaks = new Leaks("looks=4 correlation=0.44", "");
        assertThat(List.of(leaks.targets(10), leaks.targets(20), leaks.edges(10)))
                .allMatch(change -> Math.abs(change) < 0.5);
        assertThat(leaks.ratio(6)).isCloseTo(0, within(0.1));
    }
}
