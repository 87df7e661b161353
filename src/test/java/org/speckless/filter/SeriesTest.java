package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.Speckless;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class SeriesTest {
    private static final Picture TRUTH = Run.scene("scene=shapes law=none width=128 height=128");
    private static final List<Picture> FRAMES = Run.scenes("scene=shapes width=128 height=128 looks=2 frames=5");

    @ParameterizedTest
    @CsvSource({"kalman, adaptive", "kalman, paper", "frame-average, "})
    void laterFramesNeverChangeEarlierOnesAndCanComeLive(String command, String variant) {
        String options = variant == null ? "" : "variant=" + variant;
        List<Picture> all = new Run(command, options).onFrames(FRAMES);
        var live = variant == null ? Speckless.live(command) : Speckless.live(command, "variant", variant);
        for (int i = 0; i < FRAMES.size(); i++) {
            new Run(command, options).onFrames(FRAMES.subList(0, i + 1)).get(i).assertEquals(all.get(i));
            Picture.of(live.apply(FRAMES.get(i).img())).assertEquals(all.get(i));
        }
        assertThat(all.get(4).psnr(TRUTH)).isGreaterThan(FRAMES.get(4).psnr(TRUTH) + 6);
        assertThatThrownBy(() -> live.apply(ArrayImgs.floats(20, 20)))
                .hasMessageContaining("crop the frames to one size");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 7, Double.NaN})
    void aBlankFirstFrameLeavesNoTrace(double blank) {
        Picture nothing = TRUTH.map(value -> blank);
        List<Picture> results = new Run("kalman", "").onFrames(List.of(nothing, FRAMES.get(0), FRAMES.get(1)));
        results.get(0).assertEquals(nothing);
        results.get(2).assertEquals(new Run("kalman", "").onFrames(FRAMES).get(1));
    }

    @Test
    void aHoleInALateFrameChangesLittleElsewhere() {
        List<Picture> holed = new ArrayList<>(FRAMES);
        holed.set(
                3,
                Picture.of(
                        128,
                        128,
                        (x, y) -> x + y == 0 ? Double.NaN : FRAMES.get(3).at(x, y)));
        Picture expected = new Run("kalman", "variant=paper").onFrames(FRAMES).get(4);
        new Run("kalman", "variant=paper").onFrames(holed).get(4).inset(1).assertCloseTo(expected.inset(1), 1e-5);
    }

    @Test
    void channelsAndSlicesAreSeriesOfTheirOwn() {
        List<Picture> planes =
                IntStream.range(0, 12).mapToObj(i -> Picture.noisy(30, 20, i)).toList();
        List<Picture> results = new Run("kalman", "").on(Picture.stack(new Axes(2, 2, 3), planes));
        results.get(11)
                .assertEquals(new Run("kalman", "")
                        .onFrames(List.of(planes.get(3), planes.get(7), planes.get(11)))
                        .get(2));
    }

    @Test
    void theAverageCountsOnlyValidDates() {
        List<Picture> dates = Stream.of(2, Double.NaN, 7)
                .map(value -> Picture.of(1, 1, (x, y) -> value.doubleValue()))
                .toList();
        assertThat(new Run("frame-average", "").onFrames(dates).stream().map(date -> date.at(0, 0)))
                .containsExactly(2f, Float.NaN, 4.5f);
    }

    @Test
    void aCutInTheSceneIsFollowedAtOnce() {
        List<Picture> frames = new ArrayList<>(FRAMES);
        frames.add(TRUTH.map(value -> 4000 / value).through("simulate", "looks=2 seed=9"));
        Picture last = new Run("kalman", "").onFrames(frames).get(5);
        assertThat(last.crop(30, 30, 60, 60).mean()).isCloseTo(25, withinPercentage(15));
    }

    @Test
    void signedCameraCountsStayWhereTheyAre() {
        List<Picture> frames = Run.scenes("scene=flat law=none additive=45 width=64 height=64 frames=6").stream()
                .map(frame -> frame.map(value -> Math.rint(value - 150)))
                .toList();
        Picture last = new Run("kalman", "").onFrames(frames).get(5);
        assertThat(last.mean()).isCloseTo(-50, withinPercentage(5));
        assertThat(last.variance()).isLessThan(100);
    }

    @Test
    void aStillProbesFrozenSpeckleIsStillSmoothed() {
        Picture frozen = Run.scene("scene=flat law=gaussian sigma=0.15 correlation=0.5 width=96 height=96");
        List<Picture> frames = IntStream.range(0, 8)
                .mapToObj(i -> frozen.through("simulate", "law=none additive=2 seed=" + i))
                .toList();
        assertThat(new Run("kalman", "scale=log").onFrames(frames).get(7).variance())
                .isLessThan(frozen.variance() / 4);
    }

    @Test
    void smallFramesNeedTheirNoiseGiven() {
        Picture small = Picture.noisy(16, 30, 1);
        assertThatThrownBy(() -> small.through("kalman", "")).hasMessageContaining("give looks or sigma");
        assertThat(small.through("kalman", "looks=4").crop(8, 16, 8, 14).enl())
                .isGreaterThan(3 * small.crop(8, 16, 8, 14).enl());
    }
}
