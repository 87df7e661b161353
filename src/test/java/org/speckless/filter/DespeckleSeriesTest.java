package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Loop;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** The series filters that use later dates too. */
class DespeckleSeriesTest {
    private static final String SMALL = " width=160 height=160 ";
    private static final List<Picture> FLAT = Run.scenes("scene=flat looks=4 width=96 height=96 frames=6");

    private static List<Picture> despeckled(List<Picture> dates) {
        return new Run("despeckle-series", "quality=fast").onFrames(dates);
    }

    private static List<Picture> flatTimes(IntFunction<Picture.Formula> factor) {
        return IntStream.range(0, FLAT.size())
                .mapToObj(i -> Picture.of(
                        96, 96, (x, y) -> FLAT.get(i).at(x, y) * factor.apply(i).at(x, y)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"111111", "414141", "114111"})
    void datesOfAnyLevelLoseTheirSpeckle(String levels) {
        List<Picture> results = despeckled(flatTimes(i -> (x, y) -> levels.charAt(i) - '0'));
        for (int i = 0; i < results.size(); i++) {
            assertThat(results.get(i).enl()).isGreaterThan(1500);
            assertThat(results.get(i).mean()).isCloseTo(100 * (levels.charAt(i) - '0'), withinPercentage(2));
        }
    }

    @Test
    void groundThatOneDateAloneCoversIsSmoothedToo() {
        List<Picture> results = despeckled(flatTimes(i -> (x, y) -> i == 0 || x < 64 ? 1 : Double.NaN));
        assertThat(results.get(0).crop(66, 0, 30, 96).enl()).isGreaterThan(200);
    }

    @Test
    void aStrengthBelowOneMixesTheInputBackIn() {
        new Run("despeckle-series", "strength=0").onFrames(FLAT).get(2).assertEquals(FLAT.get(2));
        Picture full = despeckled(FLAT).get(2);
        new Run("despeckle-series", "quality=fast strength=0.25")
                .onFrames(FLAT)
                .get(2)
                .assertCloseTo(Picture.of(96, 96, (x, y) -> 0.75 * FLAT.get(2).at(x, y) + 0.25 * full.at(x, y)), 1e-5);
    }

    @Test
    void aSmallShortChangeSurvivesOnItsDateAlone() {
        List<Picture> dates = flatTimes(i -> (x, y) -> i == 3 && x / 3 == 16 && y / 3 == 16 ? 4 : 1);
        List<Picture> spots =
                despeckled(dates).stream().map(date -> date.crop(48, 48, 3, 3)).toList();
        assertThat(spots.get(3).mean() / dates.get(3).crop(48, 48, 3, 3).mean()).isBetween(0.7, 1.1);
        assertThat(spots.get(2).mean()).isCloseTo(100, withinPercentage(6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"110000", "111000", "111101"})
    void aShipThatStaysIsOnItsDatesAlone(String present) {
        List<Picture> dates =
                flatTimes(i -> (x, y) -> present.charAt(i) == '1' && x / 2 == 20 && y / 2 == 20 ? 300 : 1);
        List<Picture> results = despeckled(dates);
        for (int i = 0; i < dates.size(); i++) {
            double expected = present.charAt(i) == '1' ? 30_000 : 100;
            assertThat(results.get(i).crop(40, 40, 2, 2).mean() / expected).isBetween(0.5, 1.6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "4, 0.5"})
    void aLoopBeatsItsFramesAloneAndKeepsAThinValve(double drift, double lead) {
        Loop loop = Loop.of(7, drift);
        List<Picture> alone = loop.through("despeckle", "quality", "fast");
        List<Picture> together = loop.through("despeckle-series", "quality", "fast");
        assertThat(20 * Math.log10(loop.error(alone, 999) / loop.error(together, 999)))
                .isGreaterThan(lead);
        assertThat(loop.flicker(together)).isLessThan(loop.flicker(alone));
        for (double distance : new double[] {2, 6, 12}) {
            assertThat(loop.error(together, distance)).isLessThanOrEqualTo(1.01 * loop.error(alone, distance));
        }
    }

    @Test
    void aColourLoopsGreyStaysGreyAndItsFlowStays() {
        List<Picture> frames = Loop.of(3, 1).frames();
        List<Picture> planes = IntStream.range(0, 9)
                .mapToObj(i -> Picture.of(
                        Loop.WIDTH,
                        Loop.HEIGHT,
                        (x, y) -> x < 30
                                ? 80 * (i % 3) + y % 7
                                : frames.get(i / 3).at(x, y)))
                .toList();
        List<Picture> results = new Run("despeckle-series", "quality=fast")
                .on(new Hyperstack(
                        Loop.WIDTH,
                        Loop.HEIGHT,
                        new Axes(3, 1, 3),
                        SampleType.integer(0, 255),
                        i -> planes.get(i).plane()));
        results.get(5).crop(0, 0, 30, 99).assertEquals(planes.get(5).crop(0, 0, 30, 99));
        results.get(5).crop(30, 0, 99, 99).assertEquals(results.get(3).crop(30, 0, 99, 99));
        assertThat(results.get(5).rmsError(planes.get(5))).isGreaterThan(10);
    }

    @Test
    void aWindowOfOneFrameIsDespeckle() {
        Loop loop = Loop.of(2, 1);
        loop.through("despeckle-series", "quality", "fast", "frames", 1)
                .get(1)
                .assertEquals(loop.through("despeckle", "quality", "fast").get(1));
    }

    @ParameterizedTest
    @CsvSource({"despeckle-series, quality=fast", "despeckle-series, quality=fast frames=3", "kalman, ''", "quegan, ''"
    })
    void notesAreOneSummaryAndFewDatesEarnAWarning(String command, String options) {
        List<Picture> dates =
                FLAT.stream().map(date -> date.withHoles(0.001, 1, -1)).toList();
        Run many = new Run(command, options);
        many.onFrames(dates);
        assertThat(many.notes).hasSizeBetween(2, 4).noneMatch(note -> note.matches(".*(\\(frame|little).*"));
        Run few = new Run(command, options);
        few.onFrames(dates.subList(0, 2));
        assertThat(few.notes).anyMatch(note -> note.contains("only 2 dates, little is gained"));
    }

    @Test
    void aSeriesBeatsQueganAndOneDateAndKeepsAChange() {
        Picture before = Run.scene("scene=details law=none" + SMALL);
        Picture after = Picture.of(160, 160, (x, y) -> before.at(x, y) * (x < 70 && y < 70 ? Math.pow(10, -0.4) : 1));
        List<Picture> dates = IntStream.range(0, 8)
                .mapToObj(i -> (i < 4 ? before : after).through("simulate", "scale=amplitude seed=" + i))
                .toList();
        Picture result =
                new Run("despeckle-series", "quality=fast").onFrames(dates).get(6);
        assertThat(result.psnr(after))
                .isGreaterThan(2
                        + new Run("quegan", "scale=amplitude")
                                .onFrames(dates)
                                .get(6)
                                .psnr(after));
        assertThat(result.psnr(after))
                .isGreaterThan(
                        2 + dates.get(6).through("despeckle", "quality=fast").psnr(after));
        assertThat(result.inset(5)
                        .crop(0, 0, 58, 58)
                        .map(value -> value * value)
                        .mean())
                .isCloseTo(
                        after.inset(5)
                                .crop(0, 0, 58, 58)
                                .map(value -> value * value)
                                .mean(),
                        withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({"despeckle-series, quality=fast", "quegan, ''"})
    void noLineShowsWhereFootprintsDiffer(String command, String options) {
        List<Picture> dates = IntStream.range(0, 6)
                .mapToObj(i -> Picture.of(128, 256, (x, y) -> i < 3 ? 100 : x < 64 ? 400 : Double.NaN)
                        .through("simulate", "looks=4 seed=" + i))
                .toList();
        Picture result = new Run(command, options).onFrames(dates).get(0);
        IntStream.range(56, 72)
                .forEach(x -> assertThat(result.crop(x, 0, 1, 256).mean()).isCloseTo(100, withinPercentage(6)));
    }

    @Property(seed = "1")
    void queganIsItsFormula(@ForAll(supplier = Cases.class) Cases.Case c) {
        List<Picture> dates = IntStream.range(0, 3)
                .mapToObj(i ->
                        Picture.noisy(c.width(), c.height(), c.seed() + i).withHoles(c.holes(), 77L * i, Double.NaN))
                .toList();
        List<Picture> means = dates.stream()
                .map(date -> Window.map(date, c.size(), Window::mean))
                .toList();
        Picture expected = Picture.of(
                c.width(),
                c.height(),
                (x, y) -> means.get(1).at(x, y)
                        * IntStream.range(0, 3)
                                .mapToDouble(i ->
                                        dates.get(i).at(x, y) / means.get(i).at(x, y))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(1));
        new Run("quegan", "size=" + c.size()).onFrames(dates).get(1).assertCloseTo(expected, 1e-6);
    }
}
