package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.speckless.io.Sentinel1Product.GAIN;
import static org.speckless.io.Sentinel1Product.rangeVector;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Area;
import org.speckless.imagej.Macros;
import org.speckless.imagej.OpenImage;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

class Sentinel1Test {
    private static final List<String> SUBTRACTING = List.of("--calibrate", "sigma0", "--subtract-noise");

    @TempDir
    Path folder;

    private final Sentinel1Product product = new Sentinel1Product(40, 30);

    private CommandLine call(Path input, Object... words) {
        return CommandLine.run(
                List.of(words).get(0),
                Stream.of(words)
                        .skip(1)
                        .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                        .toList(),
                "--overwrite",
                input,
                folder.resolve("out.tif"));
    }

    private List<Picture> through(Path input, Object... words) {
        call(input, words).succeeded();
        return Picture.readAll(folder.resolve("out.tif"));
    }

    private Path flat() throws IOException {
        product.tiff.samples = (page, band, x, y, part) -> 40;
        return product.write(folder.resolve("S1A.SAFE"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s1a-iw-grd-%s-20220506-001", "iw-%s"})
    void noiseIsRangeTimesAzimuthAndMayExceedTheEcho(String name) throws IOException {
        product.name = name;
        product.noise = rangeVector("noiseRange", 5, "0 19 20 30 39", "1000 1190 2000 2000 0")
                + rangeVector("noiseRange", 15, "0 19 20 39", "2000 2380 4000 4000") + """
<noiseAzimuthVector><firstAzimuthLine>0</firstAzimuthLine><firstRangeSample>0</firstRangeSample><lastAzimuthLine>20</lastAzimuthLine>
<lastRangeSample>19</lastRangeSample><line>0 20</line><noiseAzimuthLut>1 1.2</noiseAzimuthLut></noiseAzimuthVector>
<noiseAzimuthVector><firstAzimuthLine>21</firstAzimuthLine><firstRangeSample>0</firstRangeSample><lastAzimuthLine>29</lastAzimuthLine>
<lastRangeSample>19</lastRangeSample><line>21</line><noiseAzimuthLut>1.3</noiseAzimuthLut></noiseAzimuthVector>""";
        through(flat(), "convert", SUBTRACTING)
                .get(1)
                .assertCloseTo(
                        Picture.of(40, 30, (x, y) -> {
                            double range =
                                    (x < 20 ? 1000 + 10 * x : 2000) * (1 + Math.max(0, Math.min(1, (y - 5) / 10.0)));
                            return (1600 - range * (x >= 20 ? 1 : y <= 20 ? 1 + y / 100.0 : 1.3)) / GAIN;
                        }),
                        1e-5,
                        1e-8);
    }

    @ParameterizedTest
    @CsvSource({"002.72, 1", "002.45, 1.2014192e10", "002.30, 3.003548e7"})
    void oldTablesHaveUnitsOfTheirOwn(String version, double unit) throws IOException {
        product.version = version;
        product.noise = rangeVector("noise", 0, "0", String.valueOf(600 / unit));
        assertThat(through(flat(), "convert", SUBTRACTING).get(0).mean()).isCloseTo(1000 / GAIN, within(1e-8));
    }

    @Test
    void anOldTableThatCannotBeRightIsRefused() throws IOException {
        product.version = "002.36";
        product.noise = rangeVector("noise", 0, "0", "1e-9");
        call(flat(), "convert", SUBTRACTING).refused(1, "gives a noise of -43 dB");
    }

    @Test
    void noiseIsNeverSubtractedTwice() throws IOException {
        product.annotation = "<thermalNoiseCorrectionPerformed>true</thermalNoiseCorrectionPerformed>";
        assertThat(call(flat(), "convert", SUBTRACTING).err()).contains("not subtracted again");
        assertThat(Picture.read(folder.resolve("out.tif")).mean()).isCloseTo(1600 / GAIN, within(1e-8));
        call(Files.copy(folder.resolve("out.tif"), folder.resolve("done.tif")), "lee", "--subtract-noise")
                .refused(1, "is no Sentinel-1 product");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<noiseRangeVector>", "0 9|400", "9 0|400 400", "0|-4", "0|NaN", "0|0", "0|four"})
    void aDamagedTableIsNamed(String table) throws IOException {
        product.noise = table.contains("|")
                ? rangeVector("noiseRange", 0, table.split("\\|")[0], table.split("\\|")[1])
                : table;
        call(flat(), "lee", SUBTRACTING).refused(1, "noise-s1a-iw-grd-vv");
        assertThat(folder.resolve("out.tif")).doesNotExist();
    }

    @Test
    void aMissingTableIsNamed() throws IOException {
        Path path = flat();
        Files.delete(path.resolve("annotation/calibration/noise-s1a-iw-grd-vh-20220506-001.xml"));
        call(path, "lee", SUBTRACTING).refused(1, "noise-s1a-iw-grd-vh-20220506-001.xml is missing");
    }

    /** Water 3 dB under a noise of 4000. */
    private Path water() throws IOException {
        Sentinel1Product sea = new Sentinel1Product(96, 96);
        List<Picture> speckle = Run.scenes("scene=flat looks=4.4 width=96 height=96 frames=2");
        sea.tiff.samples = (page, band, x, y, part) ->
                Math.rint(Math.sqrt(60 * speckle.get(page).at(x, y)));
        sea.noise = rangeVector("noiseRange", 0, "0", "4000");
        return sea.write(folder.resolve("sea"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"despeckle", "boxcar", "frost"})
    void darkWaterKeepsItsLevelInOneRunOrTwo(String filter) throws IOException {
        Path sea = water();
        Picture raw = through(sea, "convert", SUBTRACTING).get(1);
        assertThat(raw.values().filter(value -> value < 0).count()).isGreaterThan(96 * 96 / 5);
        Picture later = through(Files.copy(folder.resolve("out.tif"), folder.resolve("raw.tif")), filter)
                .get(1);
        Picture result = through(sea, filter, SUBTRACTING).get(1);
        assertThat(result.values()).allMatch(value -> value > 0);
        assertThat(10 * Math.log10(result.mean() / raw.mean())).isCloseTo(0, within(0.1));
        result.assertCloseTo(
                through(sea, filter, "--calibrate", "sigma0").get(1).map(value -> value - 4000 / GAIN), 1e-4, 1e-6);
        later.assertCloseTo(result, 1e-4, 1e-6);
        through(sea, filter, SUBTRACTING, "--to", "db").get(1).assertCloseTo(result.decibels(), 1e-5);
    }

    @Test
    void fijiFiltersWhatItOpenedAsTheCommandLineDoes() throws IOException {
        Path sea = water();
        Picture expected =
                through(sea, "lee", SUBTRACTING, "--looks", 4.4, "--to", "db").get(1);
        ImagePlus image = Macros.run(
                null,
                () -> new OpenImage().run("Speckless Open"),
                "open=[" + sea + "] calibrate=sigma0 subtract-noise region=8,8,80,80");
        Picture.of(Macros.run(image, "lee", "looks=4.4 to=db stack").getStack().getProcessor(2))
                .inset(4)
                .assertCloseTo(expected.inset(12), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"002.84, true", "002.90, false"})
    void theFringeOfAnOldProductIsMissingButNotItsLakes(String version, boolean isMasked) throws IOException {
        Sentinel1Product old = new Sentinel1Product(600, 150);
        old.version = version;
        old.noise = rangeVector("noise", 0, "0", "1500");
        Area.Shape fringe = (x, y) -> x < 70 + y % 7 || x > 590 - y % 3 || y < x % 4 || y > 146;
        old.tiff.samples = (page, band, x, y, part) -> fringe.contains(x, y)
                ? page == 1 ? 90 : x % 2 == 0 ? 5 : 38
                : x > 90 && x < 120 && y > 20 && y < 90 || page == 1 ? 9 : 100;
        List<Picture> bands = through(old.write(folder.resolve("old")), "convert");
        for (int band = 0; band < 2; band++) {
            Picture stored = old.tiff.expected(band, 0);
            bands.get(band)
                    .assertEquals(
                            Picture.of(600, 150, (x, y) -> isMasked && fringe.contains(x, y) ? 0 : stored.at(x, y)));
        }
    }

    /** Bursts of 10 lines start at 0, 6 and 11, and their lines 1 to 8 are valid. The noise of each is 100 more. */
    @Test
    void burstsAreJoinedAfterTheirNoiseHasGone() throws IOException {
        int[] starts = {0, 6, 11};
        product.name = "s1a-iw1-slc-%s-20220506-001";
        product.tiff.bits = 32;
        product.tiff.format = 5;
        product.tiff.samples = (page, band, x, y, part) -> part == 0 ? 50 + starts[y / 10] + y % 10 : x;
        product.noise = "";
        for (int burst = 0; burst < 3; burst++) {
            product.annotation +=
                    "<burst><azimuthTime>%s</azimuthTime><firstValidSample>-1 2 2 2 2 2 2 2 2 -1</firstValidSample><lastValidSample>-1%s -1</lastValidSample></burst>"
                            .formatted(Sentinel1Product.time(starts[burst] + 0.001), " 39".repeat(8));
            product.annotation +=
                    "<geolocationGridPoint><azimuthTime>%s</azimuthTime><line>%s</line><pixel>20</pixel></geolocationGridPoint>"
                            .formatted(Sentinel1Product.time(starts[burst] + 0.001), 10 * burst);
            product.noise += rangeVector("noiseRange", starts[burst], "0", String.valueOf(100 + 100 * burst));
        }
        Picture joined = Picture.of(
                40,
                19,
                (x, y) ->
                        x < 2 ? Double.NaN : (Math.pow(51 + y, 2) + x * x - (y < 7 ? 100 : y < 12 ? 200 : 300)) / GAIN);
        Path path = product.write(folder.resolve("slc"));
        through(path, "convert", SUBTRACTING, "--deburst").get(0).assertCloseTo(joined, 1e-5);
        through(path, "convert", SUBTRACTING, "--deburst", "--multilook", "4x1")
                .get(0)
                .assertCloseTo(
                        Picture.of(
                                10,
                                19,
                                (x, y) -> x == 0
                                        ? Double.NaN
                                        : joined.crop(4 * x, y, 4, 1).mean()),
                        1e-5);
        double[] points = Stored.read(folder.resolve("out.tif")).description().place.points;
        assertThat(new double[] {points[0], points[1], points[7], points[13]})
                .containsExactly(new double[] {5, -1, 5, 10}, within(1e-6));
    }

    @Test
    void aZipIsUnpackedOnlyAsFarAsTheArea() throws IOException {
        Sentinel1Product large = new Sentinel1Product(1100, 1000);
        Random random = new Random(1);
        large.tiff.samples = (page, band, x, y, part) -> 100 + random.nextInt(100);
        large.tiff.directoryFirst = true;
        Path path = large.write(folder.resolve("large"));
        Picture expected = through(path, "lee", "--looks", 4).get(1).crop(500, 100, 60, 70);
        byte[] zip = Files.readAllBytes(Products.zip(path));
        for (int damaged : new int[] {zip.length / 4, 3 * zip.length / 4}) {
            Arrays.fill(zip, damaged, damaged + 5000, (byte) -1);
        }
        Path broken = Files.write(folder.resolve("broken.zip"), zip);
        through(broken, "lee", "--looks", 4, "--region", "500,100,60,70").get(1).assertEquals(expected);
        assertThat(call(broken, "lee", "--looks", 4).status()).isOne();
    }

    @Test
    void theCasesThatUsersReportedAreRight() {
        Path cases = RealData.file("../cases/users");
        List<Picture> truth = Picture.readAll(cases.resolve("grd_subtracted_truth.tif"));
        through(cases.resolve("grd_aws"), "convert", SUBTRACTING).get(1).assertCloseTo(truth.get(1), 1e-5, 1e-8);
        assertThat(10
                        * Math.log10(through(cases.resolve("grd.SAFE"), "despeckle", SUBTRACTING)
                                .get(1)
                                .crop(36, 29, 105, 71)
                                .mean()))
                .isCloseTo(-26.3, within(0.2));
        through(cases.resolve("grd_2017.SAFE"), "lee")
                .forEach(band -> assertThat(
                                band.values().filter(value -> value == 0).count())
                        .isEqualTo(3897));
        through(cases.resolve("slc.SAFE"), "convert", "--deburst", "--multilook", "4x1")
                .get(0)
                .assertCloseTo(Picture.read(cases.resolve("slc_joined_truth.tif")), 1e-6);
        through(cases.resolve("utm.tif"), "convert", "--bbox", "11.565,48.165,11.585,48.178")
                .get(0)
                .assertEquals(Picture.read(cases.resolve("utm.tif")).crop(22, 22, 52, 51));
    }
}
