package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.image.job.Job;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** Against SNAP 14's own output for simulated speckle, and against plain formulas where there is none. */
class LikeSnapTest {
    private static final Path FOLDER = Path.of("src/test/resources/snap");
    private static final Picture INPUT = Picture.read(FOLDER.resolve("input_L1_intensity.tif"));

    @ParameterizedTest
    @CsvSource({
        "boxcar_size7, size=7", "median_size5, size=5", "lee_size7_looks1, looks=1", "lee_size7_looksEstimated, size=7",
        "gamma-map_size7_looks1, looks=1", "frost_size3_damping2, size=3", "frost_size7_damping2, damping=2",
                "refined-lee, ''",
        "lee-sigma_size7_target3_sigma0.9_looks1, looks=1", "idan_pixels50_looks1, looks=1"
    })
    void everyPixelIsSnaps(String name, String options) {
        new Run(name.split("_")[0], "like=snap " + options)
                .with(new Job(2, note -> {}, 37, 19, 0))
                .on(INPUT)
                .assertCloseTo(Picture.read(FOLDER.resolve("L1_snap14_" + name + ".tif")), 1e-6);
    }

    @Test
    void soIsEveryDate() {
        List<Picture> expected = Picture.readAll(FOLDER.resolve("series4_snap14_multitemporal_boxcar_size7.tif"));
        List<Picture> result = new Run("quegan", "like=snap")
                .onFrames(Picture.readAll(FOLDER.resolve("input_series4_L1_intensity.tif")));
        IntStream.range(0, 4).forEach(date -> result.get(date).assertCloseTo(expected.get(date), 1e-6));
    }

    @ParameterizedTest
    @CsvSource({"lee-sigma, snap, amplitude", "lee, speckless, intensity", "idan, snap, intensity"})
    void queganTakesAnySpatialFilter(String spatial, String like, String scale) {
        String common = "like=" + like + " scale=" + scale;
        List<Picture> dates = List.of(Picture.noisy(40, 30, 1), Picture.noisy(40, 30, 2));
        List<Picture> smooth = dates.stream()
                .map(date -> date.through(spatial, common + " looks=3"))
                .toList();
        new Run("quegan", common + " spatial=" + spatial + " settings=looks=3")
                .onFrames(dates)
                .get(1)
                .assertCloseTo(
                        Picture.of(
                                40,
                                30,
                                (x, y) -> smooth.get(1).at(x, y)
                                        * (dates.get(0).at(x, y) / smooth.get(0).at(x, y)
                                                + dates.get(1).at(x, y)
                                                        / smooth.get(1).at(x, y))
                                        / 2),
                        1e-5);
    }

    @Test
    void leeTakesAmplitudesAsTheyAre() {
        INPUT.through("lee", "like=snap looks=4 scale=amplitude")
                .inset(3)
                .assertCloseTo(INPUT.through("lee", "looks=4 scale=intensity").inset(3), 1e-6);
    }

    @Test
    void leeSigmaRefusesWhatSnapHasNoTableFor() {
        assertThatThrownBy(() -> INPUT.through("lee-sigma", "like=snap looks=4.4"))
                .hasMessageContaining("looks of 1, 2, 3 or 4");
    }
}
