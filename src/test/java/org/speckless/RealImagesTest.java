package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.benchmark.RealTruth;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;

class RealImagesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "s1_slc_coast_amplitude, 2, 64, 370, 64",
        "s1_slc_coast_cint16, 1, 1328, 522, 64",
        "uavsar_winnipeg_intensity, 1, 140, 192, 40"
    })
    void blindLeeSmoothsSingleLookImagesAndKeepsTheirMean(String name, int power, int x, int y, int side) {
        Path input = RealData.file("sar/" + name + ".tif");
        CommandLine.run("lee", input, folder.resolve("out.tif")).succeeded();
        Picture before = Picture.read(input).crop(x, y, side, side);
        Picture after = Picture.read(folder.resolve("out.tif")).crop(x, y, side, side);
        assertThat(after.map(value -> Math.pow(value, power)).enl())
                .isGreaterThan(5 * before.map(value -> Math.pow(value, power)).enl());
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(3));
    }

    private List<Picture> through(String file, Object... words) {
        CommandLine.run(List.of(words), "--overwrite", RealData.file(file), folder.resolve("out.tif"))
                .succeeded();
        return Picture.readAll(folder.resolve("out.tif"));
    }

    private static Picture columnSteps(Picture picture) {
        return Picture.of(
                picture.width() - 1,
                1,
                (x, y) -> picture.crop(x + 1, 0, 1, picture.height()).mean()
                        - picture.crop(x, 0, 1, picture.height()).mean());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cars", "heavy", "facade"})
    void underAFifthOfThermalStripesIsLeft(String name) {
        String file = "stripes/infrared_" + name + ".tif";
        assertThat(columnSteps(through(file, "destripe").get(0)).variance())
                .isLessThan(columnSteps(Picture.read(RealData.file(file))).variance() / 25);
    }

    /** Here the scene's own edges, at columns 125 and 365, make most of the steps that should be left. */
    @Test
    void stripesGoAndUprightEdgesStay() {
        String file = "stripes/infrared_true_edges.tif";
        Picture before = columnSteps(Picture.read(RealData.file(file)));
        Picture after = columnSteps(through(file, "destripe").get(0));
        for (int[] span : new int[][] {{0, 120}, {130, 230}}) {
            assertThat(after.crop(span[0], 0, span[1], 1).variance())
                    .isLessThan(before.crop(span[0], 0, span[1], 1).variance() / 25);
        }
        Picture input = Picture.read(RealData.file(file));
        Picture result = Picture.read(folder.resolve("out.tif"));
        assertThat(result.crop(368, 0, 10, 288).mean()
                        - result.crop(351, 0, 10, 288).mean())
                .isCloseTo(
                        input.crop(368, 0, 10, 288).mean()
                                - input.crop(351, 0, 10, 288).mean(),
                        withinPercentage(10));
        assertThat(after.at(364, 0)).isCloseTo(before.at(364, 0), withinPercentage(10));
    }

    @Test
    void aSinogramsTwoFaultyColumnsAreFound() {
        assertThat(CommandLine.run("destripe", RealData.file("stripes/sinogram_neutron.tif"), folder.resolve("out.tif"))
                        .err())
                .contains("2 faulty columns: 314, 346.");
    }

    @Test
    void everyLayoutHasTheSumThatGdalFound() throws IOException {
        List<String[]> rows = Files.readAllLines(RealData.file("formats/SOURCES.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split(" *\\| *"))
                .toList();
        assertThat(rows).hasSize(45);
        for (String[] row : rows) {
            double sum = through("formats/" + row[1].replace("`", ""), "convert").stream()
                    .flatMapToDouble(Picture::values)
                    .sum();
            // For complex files the list has real plus imaginary parts, where we have intensities.
            if (!row[2].contains("x C")) {
                assertThat(sum).as(row[1]).isCloseTo(Double.parseDouble(row[4]), withinPercentage(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "s1_slc_coast_amplitude, 2, 1, 64, 370, 64",
        "s1_slc_coast_cint16, 1, 1, 1328, 522, 64",
        "uavsar_winnipeg_intensity, 1, 1, 140, 192, 40",
        "s1_grd_homogeneous_amplitude, 2, 4.4, 0, 0, 301"
    })
    void despeckleFindsTheLooksAndKeepsTheBackscatter(String name, int power, double looks, int x, int y, int side) {
        String file = "sar/" + name + ".tif";
        String json = CommandLine.run("estimate", "--json", RealData.file(file))
                .succeeded()
                .out();
        assertThat(Double.parseDouble(json.replaceAll("(?s).*\"looks\": ([\\d.]+).*", "$1")))
                .isCloseTo(looks, withinPercentage(15));
        Picture before = Picture.read(RealData.file(file)).map(value -> Math.pow(value, power));
        Picture after = through(file, "despeckle").get(0).map(value -> Math.pow(value, power));
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(1.5));
        assertThat(after.crop(x, y, side, side).mean())
                .isCloseTo(before.crop(x, y, side, side).mean(), withinPercentage(2));
        assertThat(after.crop(x, y, side, side).enl()).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({
        "sar/s1_grd_2015_db, db",
        "sar/s1_grd_homogeneous_amplitude, amplitude",
        "sar/s1_grd_overview_gcps, amplitude",
        "sar/s1_rtc_burst_nan_intensity, intensity",
        "sar/s1_rtc_burst_nodata9999_db, db",
        "sar/s1_rtc_fields_vv_vh_db, db",
        "sar/s1_slc_coast_amplitude, amplitude",
        "sar/uavsar_winnipeg_intensity, intensity",
        "series/s1_rtc_hills_21dates_vv, intensity",
        "series/s1_rtc_sea_21dates_vv, intensity",
        "series/s1_rtc_town_21dates_vv_vh, intensity",
        "series/ultrasound_bone_sweep, log",
        "medical/ultrasound_curvilinear_phantom, log"
    })
    void everyPlaneGetsTheRightScale(String name, String scale) {
        List<String> rows = CommandLine.run("estimate", "--csv", RealData.file(name + ".tif"))
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .toList();
        assertThat(rows).isNotEmpty().allMatch(row -> row.contains('"' + scale + '"'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"oct_orange", "oct_phantom", "ultrasound_bone", "ultrasound_curvilinear_phantom"})
    void despeckleSmoothsDisplaysAndKeepsTheirMeanGrey(String name) {
        Picture before = Picture.read(RealData.file("medical/" + name + ".tif"));
        Picture after = through("medical/" + name + ".tif", "despeckle").get(0);
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(1));
        assertThat(after.rmsError(before)).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cc0_brick", "cc0_coffee", "landsat7_olinda_6band", "set12_09_barbara", "set12_10_boat"})
    void aPhotographComesBackUnchanged(String name) {
        String file = "clean/" + name + ".tif";
        through(file, "despeckle").get(0).assertEquals(Picture.read(RealData.file(file)));
    }

    @ParameterizedTest
    @CsvSource({"hills_21dates_vv, 0.95", "town_21dates_vv_vh, 0.91"})
    void despeckleBeatsLeeAgainstOtherDates(String name, double share) {
        RealTruth series =
                RealTruth.read(RealData.file("series/s1_rtc_" + name + ".tif")).get(0);
        assertThat(series.error("despeckle")).isLessThan(share * series.error("lee"));
    }

    static Stream<String> speckleFilters() {
        return Catalog.all().stream()
                .filter(command -> !command.isReport() && command.defaults().containsKey("scale"))
                .map(CommandSpec::name)
                .filter(name -> !Set.of("simulate", "edges", "convert", "modified-sigma")
                        .contains(name));
    }

    @ParameterizedTest
    @MethodSource("speckleFilters")
    void holesNeitherGrowNorDependOnTheirMark(String command) {
        Picture input = Picture.read(RealData.file("sar/s1_rtc_burst_nan_intensity.tif"));
        Picture intensity =
                through("sar/s1_rtc_burst_nan_intensity.tif", command).get(0);
        Picture db = through("sar/s1_rtc_burst_nodata9999_db.tif", command)
                .get(0)
                .map(value -> value == -9999 ? Double.NaN : Math.pow(10, value / 10));
        intensity.map(value -> 0 * value).assertEquals(input.map(value -> 0 * value));
        db.map(value -> 0 * value).assertEquals(input.map(value -> 0 * value));
        assertThat(db.rmsError(intensity)).isLessThan(0.005 * intensity.mean());
    }
}
