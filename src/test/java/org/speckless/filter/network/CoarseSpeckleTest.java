package org.speckless.filter.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.Speckless;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Echoes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Scans;

/** Displays whose speckle is many pixels wide, or clipped. */
class CoarseSpeckleTest {
    private static final Picture TISSUE = Scans.fan(200, 160);
    private static final Picture SCAN = Scans.of(TISSUE, 1);

    private static Picture despeckled(Picture display) {
        return Picture.of(Speckless.run("despeckle", Picture.bytes(List.of(display))));
    }

    /** Interpolated, with a crisp edge to the fan as a scanner draws it. */
    private static Picture enlarged(Picture picture, int across, int down) {
        Picture blocks = Picture.of(
                across * picture.width(), down * picture.height(), (x, y) -> picture.at(x / across, y / down));
        return Picture.of(
                blocks.width(),
                blocks.height(),
                (x, y) -> blocks.at(x, y) == 0
                        ? 0
                        : Math.rint(IntStream.range(0, across * down)
                                .mapToDouble(i -> blocks.at(x + i % across - across / 2, y + i / across - down / 2))
                                .filter(grey -> grey > 0)
                                .average()
                                .orElseThrow()));
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "7, 3"})
    void enlargingLeavesNoMoreOfTheSpeckle(int across, int down) {
        Picture even = Picture.of(120, 120, (x, y) -> 110);
        Picture scan = Scans.of(even, 2);
        Picture large = enlarged(scan, across, down);
        assertThat(Math.sqrt(despeckled(large).variance() / large.variance()))
                .isCloseTo(Math.sqrt(despeckled(scan).variance() / scan.variance()), within(0.1));
    }

    /** Thick letters above the fan and on the tissue, and a dotted caliper. */
    private static double ink(int x, int y) {
        boolean letters = y % 290 > 10 && y % 290 < 30 && (x % 12 < 5 || y % 290 == 20);
        return Math.abs(x - 300) < 50 && (letters || (y == 360 && x % 5 == 0)) ? 255 : Double.NaN;
    }

    @Test
    void writingAndBlanksStayAndNoSpeckOfTissueIsLeftRaw() {
        Picture large = enlarged(SCAN, 3, 3);
        Picture ink = Picture.of(600, 480, CoarseSpeckleTest::ink);
        Picture given = Picture.of(600, 480, (x, y) -> ink.at(x, y) > 0 ? 255 : large.at(x, y));
        Picture result = despeckled(given);
        result.where(ink).assertEquals(ink);
        Picture outside = Picture.of(
                600, 480, (x, y) -> y > 60 && given.at(x, y) == 0 && Math.abs(x - 300) > 0.6 * y + 45 ? 0 : Double.NaN);
        result.where(outside).assertEquals(outside);
        Picture truth = enlarged(TISSUE, 3, 3);
        Picture tissue = Picture.of(600, 480, (x, y) -> truth.at(x, y) > 0 && !(ink.at(x, y) > 0) ? 1 : Double.NaN);
        assertThat(result.where(tissue).rmsError(truth.where(tissue)))
                .isLessThan(
                        0.5 * large.rmsError(truth) / Math.sqrt(tissue.values().count() / (600.0 * 480)));
        assertThat(Picture.of(200, 100, (x, y) -> result.at(200 + x, 190 + y) == given.at(200 + x, 190 + y) ? 1 : 0)
                        .mean())
                .isLessThan(0.001);
    }

    @Test
    void aClippedSixteenBitDisplayKeepsItsMeanAndNoRawGrid() {
        Picture layers = Picture.of(192, 192, (x, y) -> y < 40 ? 0.05 : 0.5 + 1.5 * ((y + x / 9) / 20 % 2));
        Picture scan = Echoes.of(layers, layers.map(level -> 0), 0, 1)
                .map(intensity -> Math.rint(65535 * Math.max(0, Math.min(1, (Math.log10(intensity) + 0.1) / 0.9))));
        Picture result = new Run("despeckle", "")
                .on(new Hyperstack(192, 192, Axes.ONE_PLANE, SampleType.integer(0, 65535), index -> scan.plane()))
                .get(0);
        assertThat(result.mean()).isCloseTo(scan.mean(), withinPercentage(2));
        assertThat(result.crop(0, 50, 192, 142).values()).doesNotContain(0.0);
    }

    @Test
    void sradKeepsTheMeanGrey() {
        Picture scan = Scans.of(Picture.of(128, 128, (x, y) -> 110), 1);
        Picture result = scan.through("srad", "scale=log");
        assertThat(result.mean()).isCloseTo(scan.mean(), within(0.5));
        assertThat(result.variance()).isLessThan(scan.variance() / 4);
    }
}
