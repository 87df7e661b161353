package org.speckless.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Naming;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.noise.estimate.BlockNetwork;
import org.speckless.noise.scale.ScaleClassifier;
import org.speckless.noise.scale.Scales;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Scans;

class ScaleTest {
    private static final Job JOB = new Job(2, note -> {});
    private static final SampleType SHORTS = SampleType.integer(-32768, 32767);
    private static final Picture INTENSITY = Run.scene("scene=shapes looks=2");
    private static final Picture AMPLITUDE = INTENSITY.map(Math::sqrt);

    private static Hyperstack image(Picture picture, SampleType type) {
        return new Hyperstack(picture.width(), picture.height(), Axes.ONE_PLANE, type, index -> picture.plane());
    }

    private static KnownScale verdict(Hyperstack image) {
        return Scales.of(Scales.settle(image, NoiseSettings.of(Scale.AUTO), Scales.Use.BEST_GUESS, JOB), 0);
    }

    private static Hyperstack named(Picture picture, String words) {
        Hyperstack image = image(picture, SampleType.FLOAT).described(own -> {
            if (words.startsWith("modality ")) {
                own.items.put("MODALITY", words.substring("modality ".length()));
            } else {
                own.band(0).name = words;
            }
        });
        return image.withDescription(Naming.interpreted(image.description()));
    }

    @Test
    void theClassifierEqualsPyTorch() {
        double[] scores =
                ScaleClassifier.scores(Survey.of(Picture.expected("input-scale").plane(), JOB), JOB);
        assertThat(scores)
                .containsExactly(Picture.expected("torch-scale").values().toArray(), within(1e-4));
    }

    @Test
    void theLooksNetworkEqualsPyTorch() {
        assertThat(new BlockNetwork("looks-1", 1)
                        .answers(Survey.of(Picture.expected("input-scale").plane(), JOB), JOB))
                .containsExactly(Picture.expected("torch-looks").values().toArray(), within(1e-4));
    }

    /** Not the generator that the classifier was fitted to: fields, with texture at three sizes down to the pixel. */
    private static Picture textured(Random random) {
        Picture fields = Picture.of(8, 8, (x, y) -> random.nextGaussian());
        Picture coarse = Picture.of(64, 64, (x, y) -> random.nextGaussian());
        double[] weights = random.doubles(3, 0, 1).toArray();
        return Picture.of(
                192,
                192,
                (x, y) -> Math.exp(weights[0] * fields.at((x + y / 3) / 31, y / 24)
                        + 0.2 * weights[1] * (coarse.at(x / 4, y / 3) + coarse.at(y / 7, x / 6))
                        + 0.25 * weights[2] * random.nextGaussian() * (fields.at(x / 24, y / 24) > -0.5 ? 1 : 0.2)));
    }

    @Test
    void texturedScenesOfEveryKindAreToldApart() {
        Random random = new Random(1);
        List<KnownScale> wrong = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            Picture scene = textured(random)
                    .through(
                            "simulate",
                            "seed=" + i + " looks=" + List.of(1, 2, 3, 5, 9).get(i % 5) + " correlation="
                                    + i % 4 * 0.15);
            List<Scale> scales = List.of(Scale.INTENSITY, Scale.AMPLITUDE, Scale.DB, Scale.DB);
            List<Picture> forms = List.of(
                    scene,
                    scene.map(Math::sqrt),
                    scene.decibels(),
                    scene.decibels().map(db -> db + 60));
            for (int form = 0; form < forms.size(); form++) {
                KnownScale verdict = verdict(image(forms.get(form), SampleType.FLOAT));
                if (verdict.scale != scales.get(form)) {
                    wrong.add(verdict);
                }
            }
        }
        assertThat(wrong)
                .hasSizeLessThanOrEqualTo(8)
                .noneMatch(verdict -> verdict.certainty == KnownScale.Certainty.SURE);
    }

    @ParameterizedTest
    @CsvSource({
        "dB, db",
        "Sigma0_VV_db, db",
        "Amplitude_VH, amplitude",
        "gamma0 amplitude, amplitude",
        "Intensity_HH, intensity",
        "Gamma0_VV, intensity",
        "modality US, log",
        "modality OPT, log",
        "GFP intensity, auto",
        "feedback, auto",
        "Gray Value, auto",
        "modality CT, auto"
    })
    void aFilesWordsAreUnderstood(String words, String scale) {
        KnownScale known = named(INTENSITY, words).description().scale(0);
        assertThat(known == null ? null : known.scale)
                .isEqualTo(scale.equals("auto") ? null : Words.toChoice(Scale.class, scale));
    }

    @Test
    void wordsComeFirstUnlessTheyCannotBeTrue() {
        KnownScale disputed = verdict(named(INTENSITY, "Amplitude_VV"));
        assertThat(disputed.scale).isEqualTo(Scale.AMPLITUDE);
        assertThat(disputed.certainty).isEqualTo(KnownScale.Certainty.LIKELY);
        assertThat(disputed.reason).contains("though the speckle is that of intensity");
        Picture decibels = INTENSITY.decibels().map(db -> db - 30);
        assertThat(verdict(named(decibels, "Sigma0_VV")).scale).isEqualTo(Scale.DB);
    }

    @Test
    void aConversionOutranksTheBandsOldName(@TempDir Path folder) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.bits = 16;
        tiff.tags.put(
                42112,
                "<GDALMetadata><Item name=\"DESCRIPTION\" sample=\"0\" role=\"description\">Sigma0_VV</Item></GDALMetadata>");
        Path input = tiff.write(folder.resolve("in.tif"));
        assertThat(CommandLine.run("convert", "--to", "amplitude", input, folder.resolve("root.tif"))
                        .err())
                .contains("scale=intensity")
                .contains("Sigma0_VV");
        assertThat(CommandLine.run("lee", folder.resolve("root.tif"), folder.resolve("out.tif"))
                        .err())
                .contains("scale=amplitude");
    }

    @Test
    void signedCountsAreNotDecibels() {
        Random random = new Random(1);
        Picture hundredths = INTENSITY.decibels().map(db -> Math.rint(100 * db - 4500));
        Picture camera = INTENSITY.map(unused -> Math.rint(-50 + 45 * random.nextGaussian()));
        Picture quietCamera = INTENSITY.map(unused -> Math.rint(-20 + 3 * random.nextGaussian()));
        for (Picture picture : List.of(camera, quietCamera)) {
            assertThat(verdict(image(picture, SHORTS)).scale).isEqualTo(Scale.LOG);
        }
        assertThatThrownBy(() -> verdict(image(hundredths, SHORTS))).hasMessageContaining("factor=0.01 ");
        assertThatThrownBy(() -> verdict(image(hundredths.map(value -> Math.rint(value / 10)), SHORTS)))
                .hasMessageContaining("factor=0.1 ");
        assertThat(verdict(image(hundredths.map(value -> Math.rint(value / 100)), SHORTS)).scale)
                .isEqualTo(Scale.DB);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lee", "despeckle", "kalman", "quegan", "despeckle-series", "edges"})
    void everyCommandJudgesEachChannelOnce(String command) {
        Picture blank = AMPLITUDE.map(value -> 0);
        Picture smooth = AMPLITUDE.through("boxcar", "");
        Run run = new Run(command, command.startsWith("despeckle") ? "quality=fast" : "");
        run.on(Picture.stack(
                new Axes(2, 1, 3),
                List.of(blank, INTENSITY, AMPLITUDE, INTENSITY, smooth, INTENSITY).stream()
                        .map(plane -> plane.crop(0, 0, 128, 128))
                        .toList()));
        assertThat(run.notes.stream().filter(note -> note.contains("Assumed")).map(note -> note.split(" \\(")[0]))
                .containsExactlyInAnyOrder(
                        "(channel 1) Assumed scale=amplitude", "(channel 2) Assumed scale=intensity");
    }

    @Test
    void aPartOfAnImageHasTheVerdictOfTheWhole() {
        Hyperstack whole = Picture.stack(new Axes(1, 2, 1), List.of(AMPLITUDE, INTENSITY));
        assertThat(verdict(whole.picked(Axes.ONE_PLANE, index -> 1)).scale).isEqualTo(Scale.AMPLITUDE);
    }

    @Test
    void withoutSpeckleTheVerdictIsUnsureAndGoesByTheType() {
        Picture clean = Run.scene("scene=details law=none");
        assertThat(IntStream.range(0, 2).mapToObj(i -> verdict(image(clean, i == 0 ? SHORTS : SampleType.FLOAT))))
                .allMatch(verdict -> verdict.certainty == KnownScale.Certainty.UNSURE)
                .extracting(verdict -> verdict.scale)
                .containsExactly(Scale.AMPLITUDE, Scale.INTENSITY);
    }

    @ParameterizedTest
    @CsvSource({"'', log", "sigma=12, log", "sigma=0.2, amplitude", "looks=4, amplitude"})
    void looksOrASmallSigmaSayThatADisplaysNoiseMultiplies(String options, String scale) {
        Run run = new Run("lee", options);
        run.on(image(Scans.of(Scans.fan(256, 200), 1), SampleType.integer(0, 255)));
        assertThat(run.notes.get(0)).startsWith("Assumed scale=" + scale);
    }
}
