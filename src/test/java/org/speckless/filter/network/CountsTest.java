package org.speckless.filter.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.benchmark.FaintDetail;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Specimens;

/** What the commands promise for photon noise. */
class CountsTest {
    private static final Picture CELLS = Specimens.cells(192, 1);
    private static final Picture TRUTH = CELLS.map(light -> 100 + 80 * light);
    private static final Picture FRAME = frame(1);

    /** A camera with a gain of 4 and an offset of 100, at 20 photons. */
    private static Picture frame(long seed) {
        return Specimens.exposed(CELLS.map(light -> 20 * light), seed).map(photons -> 100 + 4 * photons);
    }

    private static double gainOverBlur(Picture result, Picture noisy, Picture truth) {
        return 20 * Math.log10(Specimens.bestBlur(noisy, truth).rmsError(truth) / result.rmsError(truth));
    }

    @ParameterizedTest
    @CsvSource({"255, -90", "65535, 400", "0, -104.5", "0, -113.5"})
    void autoFindsCountsInEveryType(int largest, double shift) {
        Picture stored = FRAME.map(value -> Math.min(255, value + Math.min(0, shift)) + Math.max(0, shift));
        SampleType type = largest == 0 ? SampleType.FLOAT : SampleType.integer(0, largest);
        Run run = new Run("despeckle", "quality=fast");
        run.on(new Hyperstack(192, 192, Axes.ONE_PLANE, type, index -> stored.plane()));
        assertThat(run.notes).anyMatch(note -> note.startsWith("Assumed scale=counts"));
        assertThat(run.notes).anyMatch(note -> note.contains("counts-1;"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 20, 300})
    void despeckleBeatsTheBestBlurAndKeepsTheTotal(double photons) {
        Picture truth = CELLS.map(light -> photons * light);
        Picture noisy = Specimens.exposed(truth, 2);
        Picture result = noisy.through("despeckle", "scale=counts");
        assertThat(gainOverBlur(result, noisy, truth)).isGreaterThan(photons < 1 ? 0 : 0.8);
        assertThat(result.mean()).isCloseTo(noisy.mean(), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aColourCamerasSharedNoiseGoesToo(boolean green) {
        Picture noisy = Specimens.demosaiced(FRAME, green);
        assertThat(gainOverBlur(noisy.through("despeckle", ""), noisy, TRUTH)).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 200})
    void aBeadKeepsItsBrightness(double peak) {
        assertThat(FaintDetail.brightnessKept(peak)).isCloseTo(1, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 0", "1e6, 0", "1, -5000"})
    void gainAndOffsetChangeOnlyTheUnits(double factor, double shift) {
        String options = "scale=counts quality=fast";
        FRAME.map(value -> factor * value + shift)
                .through("despeckle", options)
                .map(value -> (value - shift) / factor)
                .assertCloseTo(FRAME.through("despeckle", options), 1e-4);
    }

    @Test
    void moreStrengthSmoothsMore() {
        assertThat(DoubleStream.of(0.5, 1, 3, 10)
                        .map(strength -> FRAME.through("despeckle", "scale=counts quality=fast strength=" + strength)
                                .rmsError(FRAME))
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lee",
                "kuan",
                "frost",
                "gamma-map",
                "refined-lee",
                "lee-sigma",
                "sigma",
                "idan",
                "srad",
                "idf",
                "boxcar"
            })
    void windowFiltersKeepTheLightAboveTheOffset(String command) {
        Picture result = FRAME.through(command, "scale=counts");
        assertThat(result.rmsError(TRUTH)).isLessThan(0.8 * FRAME.rmsError(TRUTH));
        assertThat(result.mean() - 100).isCloseTo(FRAME.mean() - 100, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"despeckle-series, 0.7", "kalman, 1.1"})
    void framesHelpEachOther(String command, double share) {
        List<Picture> frames =
                LongStream.rangeClosed(1, 7).mapToObj(CountsTest::frame).toList();
        Picture last = new Run(command, "").onFrames(frames).get(6);
        assertThat(last.rmsError(TRUTH))
                .isLessThan(share * frames.get(6).through("despeckle", "").rmsError(TRUTH));
        assertThat(last.mean() - 100).isCloseTo(frames.get(6).mean() - 100, withinPercentage(2));
    }

    @Test
    void outliersFindsHotPixelsAndSparesBrightNoise() {
        Picture hot = Picture.of(192, 192, (x, y) -> FRAME.at(x, y) + (x % 32 == 9 && y % 32 == 9 ? 300 : 0));
        Picture map = hot.through("outliers", "result=map");
        assertThat(Picture.of(6, 6, (i, j) -> map.at(32 * i + 9, 32 * j + 9)).mean())
                .isEqualTo(1);
        assertThat(map.values().filter(mark -> mark != 0).count()).isLessThan(36 + 12);
    }

    @Test
    void aResultThatDiffersLittleSaysSo() {
        Picture sharp = Run.scene("scene=details law=none width=128 height=128");
        Run clean = new Run("despeckle", "scale=counts quality=fast");
        clean.on(Picture.of(128, 128, (x, y) -> sharp.at(x, y) + 40 * Math.sin(x / 2.1) + 0.01 * FRAME.at(x, y)));
        assertThat(clean.notes).anyMatch(note -> note.startsWith("The result differs little"));
        Run noisy = new Run("despeckle", "quality=fast");
        noisy.on(FRAME);
        assertThat(noisy.notes).noneMatch(note -> note.startsWith("The result differs little"));
    }

    @ParameterizedTest
    @CsvSource({"despeckle, looks=4", "lee, sigma=3", "convert, to=db"})
    void whatCountsCannotHaveIsRefused(String command, String option) {
        assertThatThrownBy(() -> FRAME.through(command, "scale=counts " + option))
                .isInstanceOf(BadInputException.class);
    }
}
