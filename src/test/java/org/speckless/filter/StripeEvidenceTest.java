package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stripes;

/** What destripe chooses by itself, what it says of that, and that it draws nothing new. */
class StripeEvidenceTest {
    private static final int SIDE = 224;
    private static final Picture SCENE = tissue(SIDE, SIDE, 1);

    private final List<Finding> findings = new ArrayList<>();

    /** Smooth structure at two scales, under noise. */
    private static Picture tissue(int width, int height, long seed) {
        Random random = new Random(seed);
        Picture grain = Picture.of(width, height, (x, y) -> 10 + random.nextGaussian())
                .through("boxcar", "size=3 scale=log")
                .through("boxcar", "size=3 scale=log");
        return Picture.of(
                width,
                height,
                (x, y) -> 110
                        + 50 * Math.sin(x / 31.0 + y / 47.0) * Math.cos(y / 29.0 - x / 83.0)
                        + 12 * (grain.at(x, y) - 10)
                        + random.nextGaussian());
    }

    private static Picture striped(Picture scene, String options) {
        return scene.through("simulate", "law=none scale=intensity " + options);
    }

    private Run destripe(String options) {
        findings.clear();
        return new Run("destripe", options).with(new Job(2, findings::add));
    }

    private Map<String, Object> figures(String topic) {
        List<Finding> on =
                findings.stream().filter(each -> each.topic.equals(topic)).toList();
        assertThat(on).as(findings.toString()).hasSize(1);
        return on.get(0).figures();
    }

    @ParameterizedTest
    @CsvSource({
        "pattern=columns stripes=8, lines, 0.35",
        "pattern=scanlines stripes=8, lines, 0.5",
        "pattern=curtains stripes=15, curtains, 0.7",
        "pattern=shadows stripes=25, shadows, 0.4"
    })
    void eachKindGetsItsMethodWithNoOptions(String stripes, String method, double mostLeft) {
        Picture input = striped(SCENE, stripes);
        Picture result = destripe("").on(input);
        assertThat(Stripes.shareLeft(input, result, SCENE)).isLessThan(mostLeft);
        assertThat(result.mean()).isCloseTo(input.mean(), withinPercentage(0.5));
        assertThat(figures("stripes-removed")).containsEntry("method", method).containsEntry("direction", "vertical");
        assertThat((Long) figures("stripes-removed").get("percent")).isGreaterThan(85);
        assertThat(findings).noneMatch(each -> each.kind == Finding.Kind.DOUBT);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void curtainsThatMultiplyAreToldFromThoseThatAdd(int seed) {
        Picture scene = Picture.of(SIDE, SIDE, (x, y) -> SCENE.at(x, y) + (y / 28 % 2 == 0 ? 200 : 0));
        String curtains = "pattern=curtains stripes=15 seed=" + seed;
        destripe("").on(striped(scene, curtains));
        assertThat(figures("stripes-removed")).containsEntry("model", "gain");
        Picture offsets = striped(Picture.of(SIDE, SIDE, (x, y) -> 100), curtains);
        destripe("").on(Picture.of(SIDE, SIDE, (x, y) -> scene.at(x, y) + offsets.at(x, y) - 100));
        assertThat(figures("stripes-removed")).containsEntry("model", "offset");
    }

    @Property(seed = "1", tries = 30)
    void noiseOfAnySizeShowsNoStripes(
            @ForAll @IntRange(min = 8, max = 150) int width,
            @ForAll @IntRange(min = 8, max = 150) int height,
            @ForAll long seed) {
        destripe("direction=auto").on(Picture.noisy(width, height, seed));
        assertThat(figures("no-stripes")).containsEntry("method", "lines");
    }

    @Property(seed = "2", tries = 6)
    void curtainsGoAlikeInAnyUnitAndAlongEitherAxis(
            @ForAll @IntRange(max = 1000) int seed, @ForAll @IntRange(min = -30, max = 30) int power) {
        Picture input = striped(SCENE.crop(0, 0, 100, 130), "pattern=curtains stripes=15 seed=" + seed);
        double unit = Math.pow(2, power);
        Picture expected = input.through("destripe", "");
        assertThat(expected.rmsError(input)).isGreaterThan(3);
        input.transposed()
                .map(value -> value * unit)
                .through("destripe", "direction=auto")
                .assertCloseTo(expected.transposed().map(value -> value * unit), 1e-5);
    }

    @Test
    void aMethodThatLeavesMostSaysSo() {
        destripe("method=robust").on(striped(SCENE, "pattern=curtains stripes=15"));
        assertThat((Long) figures("stripes-left").get("percent")).isGreaterThan(75);
        assertThat(figures("stripes-removed")).containsEntry("method", "robust");
    }

    @Test
    void stripesInAnotherDirectionAreNamed() {
        destripe("").on(striped(SCENE, "pattern=curtains stripes=15").transposed());
        assertThat(figures("other-direction")).containsEntry("direction", "horizontal");
        assertThat(figures("no-stripes")).containsEntry("direction", "vertical");
        destripe("").on(striped(striped(SCENE, "stripes=5").transposed(), "stripes=8 seed=2"));
        assertThat(figures("other-direction")).containsEntry("direction", "horizontal");
        assertThat(figures("stripes-removed")).containsEntry("direction", "vertical");
    }

    @Test
    void slantedStripesInOneCornerAreFound() {
        Picture scene = tissue(340, 300, 2);
        Picture all = Stripes.at(scene, 15, 1);
        destripe("direction=auto").on(Picture.of(340, 300, (x, y) -> (x < 90 && y > 130 ? all : scene).at(x, y)));
        assertThat((Double) figures("direction").get("angle")).isCloseTo(15, within(0.3));
    }

    /** A seam is a row in which the correction jumps, as it would wherever whole pixels do. */
    @ParameterizedTest
    @CsvSource({"curtains, 1", "shadows, 1", "curtains, -7"})
    void aSlantLeavesNoSeams(String method, double degrees) {
        Picture across = striped(Picture.of(2 * SIDE, 1, (x, y) -> 1), "pattern=shadows stripes=25");
        Picture gains = across.crop(0, 0, 2 * SIDE, 2 * SIDE);
        Picture slanted = Stripes.upright(gains, -degrees).crop(SIDE / 2, SIDE / 2, SIDE, SIDE);
        Picture input = Picture.of(SIDE, SIDE, (x, y) -> SCENE.at(x, y) * slanted.at(x, y));
        Picture error = Stripes.less(input.through("destripe", "method=" + method + " angle=" + degrees), SCENE);
        double[] jumps = IntStream.range(1, SIDE)
                .mapToDouble(y -> error.crop(0, y, SIDE, 1).rmsError(error.crop(0, y - 1, SIDE, 1)))
                .sorted()
                .toArray();
        assertThat(jumps[jumps.length - 1]).isLessThan(2 * jumps[jumps.length / 2]);
    }

    @Test
    void patchesOfALargePictureJoinWithoutASeamAndWideShadowsGo() {
        Picture scene = tissue(1100, 830, 3);
        Picture gains = striped(Picture.of(280, 210, (x, y) -> 1), "pattern=shadows stripes=20");
        Picture wide = Picture.of(1100, 830, (x, y) -> gains.at(x / 4, y / 4)).through("boxcar", "size=5 scale=log");
        Picture input = Picture.of(1100, 830, (x, y) -> scene.at(x, y) * wide.at(x, y));
        Picture result = input.through("destripe", "");
        assertThat(Stripes.shareLeft(input, result, scene)).isLessThan(0.7);
        Picture error = Stripes.less(result, scene);
        double[] jumps = IntStream.range(480, 545)
                .mapToDouble(x -> error.crop(x, 0, 1, 830).rmsError(error.crop(x - 1, 0, 1, 830)))
                .toArray();
        assertThat(jumps[512 - 480])
                .isLessThan(1.5 * Arrays.stream(jumps).average().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "curtains"})
    void letteringKeepsItsContrast(String method) {
        Picture ink = Picture.of(
                SIDE, SIDE, (x, y) -> x > 40 && x < 180 && y % 90 > 60 && (x % 12 < 3 || y % 90 > 86) ? 1 : 0);
        Picture curtains = striped(SCENE, "pattern=curtains stripes=15");
        Picture input = Picture.of(SIDE, SIDE, (x, y) -> ink.at(x, y) > 0 ? 250 : curtains.at(x, y));
        Picture result = destripe("method=" + method).on(input);
        assertThat(figures("stripes-removed")).containsEntry("method", "curtains");
        double onInk =
                Picture.of(SIDE, SIDE, (x, y) -> ink.at(x, y) * result.at(x, y)).mean() / ink.mean();
        assertThat(onInk).isCloseTo(250, withinPercentage(4));
    }

    @Test
    void moleculesOnTiltedScanLinesKeepTheirHeight() {
        Picture rings = Picture.of(
                SIDE,
                SIDE,
                (x, y) -> 2 * Math.exp(-Math.pow((Math.hypot(x % 75 - 30, (y + x / 75 * 20) % 70 - 35) - 14) / 2, 2)));
        Picture input = striped(rings, "additive=0.1 pattern=scanlines stripes=0.5");
        Picture result = input.through("destripe", "");
        assertThat(Math.sqrt(Stripes.less(result, rings).variance())).isLessThan(0.5 * input.rmsError(rings));
        // The slope of a fit through each line by itself, which the offsets that are left cannot sway.
        double product = 0;
        double square = 0;
        for (int x = 0; x < SIDE; x++) {
            Picture own = result.crop(x, 0, 1, SIDE);
            Picture truth = rings.crop(x, 0, 1, SIDE);
            product += Picture.of(1, SIDE, (unused, y) -> own.at(0, y) * truth.at(0, y))
                            .mean()
                    - own.mean() * truth.mean();
            square += truth.variance();
        }
        assertThat(product / square).isCloseTo(1, within(0.05));
    }

    @Test
    void aVolumeGetsOneDirectionAndMethodAndDoesNotFlicker() {
        // The curtains fade with depth, until a slice by itself would show none.
        List<Picture> scenes =
                IntStream.range(0, 7).mapToObj(z -> tissue(160, 160, z)).toList();
        List<Picture> slices = IntStream.range(0, 7)
                .mapToObj(z -> striped(scenes.get(z), "pattern=curtains stripes=" + (z == 6 ? 0.5 : 15))
                        .transposed())
                .toList();
        destripe("direction=auto").on(slices.get(6));
        assertThat(figures("no-stripes")).containsEntry("method", "lines");

        Hyperstack volume = Picture.stack(new Axes(1, 7, 1), slices);
        List<Picture> results = destripe("direction=auto").on(volume);
        assertThat(figures("direction")).containsEntry("direction", "horizontal");
        assertThat(figures("stripes-removed")).containsEntry("method", "curtains");
        Picture first = Stripes.less(slices.get(0), results.get(0));
        for (int z = 1; z < 6; z++) {
            assertThat(results.get(z).mean()).isCloseTo(slices.get(z).mean(), withinPercentage(0.2));
            assertThat(Stripes.less(slices.get(z), results.get(z)).rmsError(first))
                    .isLessThan(0.4 * Math.sqrt(first.variance()));
        }
        // A slice that is filtered alone, as in a preview or on a cluster, still gets the volume's treatment.
        destripe("direction=auto")
                .on(volume.picked(Axes.ONE_PLANE, unused -> 6))
                .get(0)
                .assertEquals(results.get(6));
    }
}
