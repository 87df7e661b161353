package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.Speckless;
import org.speckless.image.Hyperstack;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class DestripeTest {
    private static final Picture SCENE = Picture.of(
                    200, 192, (x, y) -> 100 + 30 * Math.sin(x / 25.0 + y / 40.0) + (x > 120 ? 50 : 0))
            .through("simulate", "law=none additive=2");

    private static Picture striped(String stripes) {
        return SCENE.through("simulate", "law=none seed=5 " + stripes);
    }

    @Property(seed = "1")
    void thePublishedMethodIsMeansLessTheirMedian(
            @ForAll(supplier = Cases.class) Cases.Case c, @ForAll @IntRange(min = 1, max = 9) int rows) {
        Picture input = Picture.noisy(c.width(), c.height(), c.seed());
        Picture means = Picture.of(
                c.width(),
                c.height(),
                (x, y) -> input.crop(x, y - y % rows, 1, Math.min(rows, c.height() - y + y % rows))
                        .mean());
        Picture expected = Picture.of(
                c.width(),
                c.height(),
                (x, y) -> input.at(x, y)
                        - means.at(x, y)
                        + Window.median(means.crop(x - c.size() / 2, y, c.size(), 1)
                                .values()
                                .toArray()));
        c.through(input, "destripe", "method=paper rows=" + rows).assertCloseTo(expected, 0, 1e-4);
        c.through(input.transposed(), "destripe", "method=paper direction=horizontal rows=" + rows)
                .assertCloseTo(expected.transposed(), 0, 1e-4);
    }

    @Property(seed = "2")
    void sortingTakesTheMedianOfEqualRanks(@ForAll(supplier = Cases.class) Cases.Case c) {
        Picture input = Picture.noisy(c.width(), 40 * c.height(), c.seed());
        double[][] sorted = IntStream.range(-10, c.width() + 10)
                .mapToObj(x ->
                        input.crop(x, 0, 1, input.height()).values().sorted().toArray())
                .toArray(double[][]::new);
        Picture expected = Picture.of(c.width(), input.height(), (x, y) -> {
            int rank = (int) IntStream.range(0, input.height())
                    .filter(i -> input.at(x, i) < input.at(x, y) || (input.at(x, i) == input.at(x, y) && i < y))
                    .count();
            return Window.median(IntStream.rangeClosed(-2, 2)
                    .mapToDouble(dx -> sorted[x + dx + 10][rank])
                    .toArray());
        });
        input.through("destripe", "method=sorted").assertEquals(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "auto, stripes=8, 2.8",
        "auto, stripes=30 striped=0.08, 1",
        "robust, stripes=30 striped=0.08, 1",
        "auto, stripes=0, 0.5"
    })
    void stripesGoAndTheEdgeStays(String method, String stripes, double mostLeft) {
        assertThat(striped(stripes).through("destripe", "method=" + method).rmsError(SCENE))
                .isLessThan(mostLeft);
    }

    @Test
    void gainsAreRemovedAndGiven() {
        Picture input = Picture.of(200, 192, (x, y) -> SCENE.at(x, y) * (x % 17 == 8 ? 1.3 : 1));
        List<Picture> both = new Run("destripe", "model=gain result=both").on(Hyperstack.of(input.plane()));
        assertThat(both.get(0).rmsError(SCENE)).isLessThan(0.6);
        Picture.of(200, 192, (x, y) -> both.get(0).at(x, y) * both.get(1).at(x, y))
                .assertCloseTo(input, 1e-6);
        input.through("destripe", "model=gain result=stripes").assertEquals(both.get(1));
    }

    @Test
    void offsetsThatDriftDownTheImageAreFollowed() {
        Picture offsets =
                Picture.of(200, 192, (x, y) -> new Random(x * 7919L).doubles(2).sum() * 30 % 24 - 12);
        Picture input = Picture.of(200, 192, (x, y) -> SCENE.at(x, y) + offsets.at(x, y) * (0.5 + y / 192.0));
        assertThat(input.through("destripe", "").rmsError(SCENE))
                .isLessThan(0.85 * input.through("destripe", "method=dense").rmsError(SCENE));
    }

    @Test
    void aFaultyColumnIsInterpolatedAndAPoleIsNot() {
        Picture input = Picture.of(
                200,
                192,
                (x, y) -> x == 50
                        ? Math.max(0, 3 * SCENE.at(x, y) - 250)
                        : SCENE.at(x, y) + (x == 90 && y < 60 ? 80 : 0));
        Run run = new Run("destripe", "");
        Picture result = run.on(input);
        assertThat(run.notes).contains("Interpolated 1 faulty columns: 50.");
        assertThat(result.crop(50, 0, 1, 192).rmsError(SCENE.crop(50, 0, 1, 192)))
                .isLessThan(3);
        assertThat(result.crop(90, 0, 1, 60).mean() - SCENE.crop(90, 0, 1, 60).mean())
                .isGreaterThan(75);
    }

    @Test
    void saturatedPatchesGainNoStripes() {
        Picture input = striped("stripes=8");
        Img<?> bytes = ArrayImgs.unsignedBytes(200, 192);
        Cursor<?> cursor = bytes.localizingCursor();
        while (cursor.hasNext()) {
            ((RealType<?>) cursor.next())
                    .setReal(
                            cursor.getIntPosition(1) < 30
                                    ? 255
                                    : input.at(cursor.getIntPosition(0), cursor.getIntPosition(1)));
        }
        assertThat(Picture.of(Speckless.run("destripe", bytes))
                        .crop(0, 0, 200, 30)
                        .pixels())
                .containsOnly(255f);
    }
}
