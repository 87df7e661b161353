package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stripes;

/** Stripes that are slanted, that start partway, or that every frame shares; and pictures without any. */
class StripeKindsTest {
    private static final int SIDE = 224;
    private static final Picture SCENE = blobs(1);

    private static Picture blobs(long seed) {
        Random random = new Random(seed);
        Picture smooth = Picture.of(SIDE, SIDE, (x, y) -> 10 + random.nextGaussian())
                .through("boxcar", "size=11 scale=log")
                .through("boxcar", "size=9 scale=log");
        return smooth.map(value -> 110 + 40 * Math.tanh(25 * (value - 10)) + 2 * random.nextGaussian());
    }

    private static double left(double degrees, String options) {
        // The scene turns with the stripes, since it is harder along one axis than the other.
        Picture scene = Math.abs(degrees) > 45 ? SCENE.transposed() : SCENE;
        return IntStream.range(0, 4)
                .mapToDouble(seed -> Stripes.at(scene, degrees, seed)
                        .through("destripe", options)
                        .rmsError(scene))
                .average()
                .orElseThrow();
    }

    /** A cylinder with a rod in it, seen over half a turn. */
    private static Picture sinogram(double noise) {
        Random random = new Random(2);
        return Picture.of(
                200,
                180,
                (x, y) ->
                        1000 * Math.exp(-chord(x - 100, 104) / 170 - chord(x - 100 - 50 * Math.cos(y / 57.0), 12) / 100)
                                + noise * random.nextGaussian());
    }

    private static double chord(double distance, double radius) {
        return 2 * Math.sqrt(Math.max(0, radius * radius - distance * distance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -17, 33, 65, 90, -88})
    void anyAngleIsFoundAndLeavesLittleMoreThanUpright(double degrees) {
        Run run = new Run("destripe", "direction=auto");
        run.on(Stripes.at(SCENE, degrees, 0));
        String found =
                run.notes.get(0).replace("direction=horizontal", "angle=90").replaceAll(".*angle=(.*)\\.", "$1");
        assertThat(Double.parseDouble(found)).isCloseTo(degrees, within(0.1));
        assertThat(left(degrees, "direction=auto")).isLessThan(1.15 * left(0, ""));
    }

    @Test
    void aRoughAngleIsRefinedAndTheDefaultSaysWhenItIsWrong() {
        assertThat(left(20, "angle=20.6")).isLessThan(1.05 * left(20, "direction=auto"));
        Run run = new Run("destripe", "");
        run.on(SCENE);
        run.on(Stripes.at(SCENE, 90, 0));
        assertThat(run.notes).anyMatch(note -> note.startsWith("The clearest stripes run at direction=horizontal"));
    }

    @ParameterizedTest
    @CsvSource({"auto, -1, 0.5", "shadows, -1, 0.5", "curtains, 1, 0.7"})
    void shadowsThatStartPartwayGo(String method, int everyOther, double mostLeft) {
        Picture input = Stripes.shadowed(SCENE, everyOther, 4);
        Picture result = input.through("destripe", "method=" + method);
        assertThat(Stripes.shareLeft(input, result, SCENE)).isLessThan(mostLeft);
        assertThat(result.mean()).isCloseTo(input.mean(), within(0.1));
    }

    @Test
    void picturesWithoutStripesStay() {
        for (Picture clean : List.of(SCENE, sinogram(0), sinogram(5), Run.scene("scene=shapes law=none additive=2"))) {
            var range = clean.values().summaryStatistics();
            assertThat(clean.through("destripe", "direction=auto").rmsError(clean))
                    .isLessThan(0.003 * (range.getMax() - range.getMin()));
        }
    }

    @ParameterizedTest
    @CsvSource({"shapes, vertical", "shapes, auto", "details, vertical"})
    void aDrawingWithoutNoiseKeepsItsLines(String scene, String direction) {
        Picture drawing = Run.scene("law=none scene=" + scene);
        assertThat(drawing.through("destripe", "direction=" + direction).rmsError(drawing))
                .isLessThan(0.01);
    }

    @Test
    void aSinogramsSlopesBecomeNoBandsAndItsGainsAreSeen() {
        Picture clean = sinogram(2);
        Picture input = Stripes.at(clean, 0, 1);
        assertThat(input.through("destripe", "").rmsError(clean)).isLessThan(0.6 * input.rmsError(clean));
        Picture gained = Picture.of(200, 180, (x, y) -> clean.at(x, y) * (1 + (input.at(x, y) - clean.at(x, y)) / 300));
        Run run = new Run("destripe", "");
        assertThat(run.on(gained).rmsError(clean)).isLessThan(0.5 * gained.rmsError(clean));
        assertThat(run.notes).anyMatch(note -> note.endsWith("line by line, as gains."));
    }

    @Test
    void aSinogramsWideRingsGoAndItsCylinderStays() {
        Picture clean = sinogram(2);
        Picture gains = Run.scene("scene=flat law=none height=1 pattern=scanlines stripes=3");
        Picture input = Picture.of(200, 180, (x, y) -> clean.at(x, y) * gains.at(x, 0) / 100);
        Picture result = input.through("destripe", "");
        assertThat(Stripes.longAndThinLeft(input, result)).isLessThan(0.5);
        assertThat(Stripes.shareLeft(input, result, clean)).isLessThan(0.75);
    }

    @Test
    void fixedStripesAreOneCorrectionThatNoFrameSways() {
        List<Picture> scenes = IntStream.range(0, 12)
                .mapToObj(i ->
                        Picture.of(SIDE, SIDE, (x, y) -> SCENE.at(x + 9 * i, y + 5 * i) + (x == 20 + 15 * i ? 60 : 0)))
                .toList();
        List<Picture> frames =
                scenes.stream().map(scene -> Stripes.at(scene, 0, 1)).toList();
        List<Picture> removed = new Run("destripe", "fixed=true result=stripes").onFrames(frames);
        removed.get(11).assertCloseTo(removed.get(0), 0, 1e-3);
        assertThat(new Run("destripe", "fixed=true").onFrames(frames).get(5).rmsError(scenes.get(5)))
                .isLessThan(0.8 * frames.get(5).through("destripe", "").rmsError(scenes.get(5)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, -0.3})
    void stripesInWholePixelsAreFollowedInTheirSteps(double slope) {
        double[] offsets = new Random(5).doubles(3 * SIDE, -14, 14).toArray();
        java.util.function.DoubleFunction<Double> left =
                own -> Picture.of(SIDE, SIDE, (x, y) -> SCENE.at(x, y) + offsets[(int) (SIDE + x + own * y + 0.2)])
                        .through("destripe", "direction=auto")
                        .rmsError(SCENE);
        assertThat(left.apply(slope)).isLessThan(1.1 * left.apply(0));
    }

    @Test
    void aLineThatStartsPartwayIsNotContinuedInTheDark() {
        Picture input = Picture.of(SIDE, SIDE, (x, y) -> SCENE.at(x, y) + (x == 101 && y > 40 ? 80 : 0));
        assertThat(input.through("destripe", "").rmsError(input)).isLessThan(0.5);
    }

    @Test
    void negativeValuesAreSaidToHaveNoGain() {
        Run run = new Run("destripe", "model=gain");
        run.on(SCENE.map(value -> value - 200));
        assertThat(run.notes).anyMatch(note -> note.startsWith("Negative values have no gain"));
    }
}
