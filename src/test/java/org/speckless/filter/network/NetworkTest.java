package org.speckless.filter.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.Speckless;
import org.speckless.benchmark.Survival;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Scans;

/** What despeckle promises of its default method. */
class NetworkTest {
    private static final int WIDTH = 200;
    private static final int HEIGHT = 160;
    private static final Picture TISSUE = Scans.fan(WIDTH, HEIGHT);
    private static final Picture SCAN = Scans.of(TISSUE, 1);
    private static final Picture FLAT = Run.scene("scene=flat looks=4 width=128 height=128");

    private static List<Picture> onDisplay(List<Picture> planes, Object... options) {
        Picture all = Picture.of(Speckless.run("despeckle", Picture.bytes(planes), options));
        return IntStream.range(0, planes.size())
                .mapToObj(i -> all.crop(0, i * HEIGHT, WIDTH, HEIGHT))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"best, radar-2;", "fast, radar-fast-2;"})
    void flatSingleLookSpeckleGoesAndTheWeightsAreNamed(String quality, String weights) {
        Picture noisy = Run.scene("scene=flat correlation=0.44 width=160 height=160");
        Run run = new Run("despeckle", "quality=" + quality);
        Picture result = run.on(noisy);
        assertThat(result.enl()).isGreaterThan(100);
        assertThat(result.mean()).isCloseTo(noisy.mean(), withinPercentage(0.5));
        assertThat(run.notes).anyMatch(note -> note.contains(weights));
        for (int phase = 0; phase < 64; phase++) {
            int left = phase % 8;
            int top = phase / 8;
            assertThat(Picture.of(20, 20, (x, y) -> result.at(8 * x + left, 8 * y + top))
                            .mean())
                    .as("no grid")
                    .isCloseTo(result.mean(), withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"despeckle", "despeckle quality=fast"})
    void steadyTargetsKeepTheirPeak(String filter) {
        assertThat(Survival.targets(filter, Survival.CORRELATED, 14).mean()).isBetween(-1.5, 0.1);
        assertThat(Survival.targets(filter, Survival.CORRELATED, 17).values())
                .allMatch(change -> Math.abs(change) < 1.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aTargetOfEightyDecibelsHasNoHalo(int side) {
        Picture lit = Picture.of(128, 128, (x, y) -> FLAT.at(x, y) * (x / side == 20 && y / side == 20 ? 1e8 : 1));
        Picture around =
                lit.through("despeckle", "scale=intensity").where(lit.map(value -> value < 1e6 ? 1 : Double.NaN));
        assertThat(around.values()).allMatch(value -> value > 70 && value < 140);
    }

    @Test
    void moreStrengthSmoothsMoreAndKeepsTheTotal() {
        Picture noisy = Run.scene("scene=details looks=4 width=128 height=128");
        List<Picture> results = DoubleStream.of(0.5, 1, 1.5, 3, 10)
                .mapToObj(strength -> noisy.through("despeckle", "quality=fast strength=" + strength))
                .toList();
        assertThat(results.stream().map(noisy::rmsError).toList()).isSorted().doesNotHaveDuplicates();
        results.forEach(result -> assertThat(result.mean()).isCloseTo(noisy.mean(), withinPercentage(1.5)));
    }

    @Test
    void givenNoiseIsBelieved() {
        assertThat(DoubleStream.of(10_000, 100, 16, 4)
                        .map(looks -> FLAT.through("despeckle", "quality=fast looks=" + looks)
                                .enl())
                        .toArray())
                .isSorted();
        assertThat(FLAT.through("despeckle", "looks=10000").enl()).isLessThan(4.2);
        FLAT.through("despeckle", "sigma=0.5").assertCloseTo(FLAT.through("despeckle", "looks=4"), 1e-5);
        assertThat(DoubleStream.of(2, 6, 20)
                        .map(sigma ->
                                onDisplay(List.of(SCAN), "sigma", sigma).get(0).rmsError(SCAN))
                        .toArray())
                .isSorted();
    }

    @Test
    void aScanGetsCloseToItsTissueAndKeepsItsMeanGrey() {
        Picture result = onDisplay(List.of(SCAN)).get(0);
        assertThat(result.rmsError(TISSUE)).isLessThan(0.4 * SCAN.rmsError(TISSUE));
        assertThat(result.mean()).isCloseTo(SCAN.mean(), withinPercentage(1));
        assertThat(onDisplay(List.of(SCAN), "strength", 3).get(0).rmsError(SCAN))
                .isGreaterThan(result.rmsError(SCAN));
    }

    @Test
    void linearEightBitsKeepTheirMeanGreyToo() {
        Picture noisy = TISSUE.map(grey -> grey / 3)
                .through("simulate", "scale=amplitude")
                .map(Math::rint);
        Picture result = onDisplay(List.of(noisy)).get(0);
        assertThat(result.mean()).isCloseTo(noisy.mean(), withinPercentage(1));
        assertThat(result.rmsError(noisy)).isGreaterThan(10);
    }

    /** Strokes one pixel wide, with soft edges, on the blank; and a white cross on the tissue. */
    private static double writing(int x, int y) {
        if (x > 3 && x < 50 && y > 4 && y < 16) {
            return x % 6 == 0 || y == 10 ? 230 : x % 6 == 1 ? 90 : 0;
        }
        return (x - 100) * (y - 115) == 0 && Math.abs(x - 100) + Math.abs(y - 115) < 6 ? 255 : Double.NaN;
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1.125, 0.75"})
    void flowAndWritingStayAndTissueKeepsItsHue(double red, double blue) {
        double[] tint = {red, 3 - red - blue, blue};
        Picture ink = Picture.of(WIDTH, HEIGHT, NetworkTest::writing);
        Picture flow = Picture.of(WIDTH, HEIGHT, (x, y) -> Math.hypot(x - 130, y - 110) < 15 ? 1 : Double.NaN);
        List<Picture> before = IntStream.range(0, 3)
                .mapToObj(c -> Picture.of(WIDTH, HEIGHT, (x, y) -> {
                    double tissue = Math.min(255, Math.rint(SCAN.at(x, y) * tint[c]));
                    return flow.at(x, y) > 0
                            ? c == 2 ? 100 + x : 20 + x * y % 9
                            : ink.at(x, y) >= 0 ? ink.at(x, y) : tissue;
                }))
                .toList();
        List<Picture> after = onDisplay(before);
        for (int c = 0; c < 3; c++) {
            for (Picture kept : List.of(flow, ink, TISSUE.map(grey -> grey == 0 ? 1 : Double.NaN))) {
                after.get(c).where(kept).assertEquals(before.get(c).where(kept));
            }
        }
        Picture green = after.get(1).crop(50, 80, 40, 50);
        after.get(2)
                .crop(50, 80, 40, 50)
                .assertCloseTo(green.map(value -> value * blue / tint[1]), 0, red == 1 ? 0 : 2);
        assertThat(green.rmsError(TISSUE.crop(50, 80, 40, 50).map(grey -> grey * tint[1])))
                .isLessThan(9);
    }

    @Test
    void coloursWithSpeckleOfTheirOwnAreFilteredApart() {
        List<Picture> colours = List.of(SCAN, Scans.of(TISSUE, 2), Scans.of(TISSUE, 3));
        onDisplay(colours).get(1).assertEquals(onDisplay(colours.subList(1, 2)).get(0));
    }

    @Test
    void aDarkLineStaysAndPureSpeckleGetsFew() {
        assertThat(Survival.lines("despeckle", Survival.WHITE, -10)).isLessThan(-5);
        assertThat(Survival.falseLines("despeckle", Survival.WHITE, 0.3)).isLessThan(96);
    }
}
