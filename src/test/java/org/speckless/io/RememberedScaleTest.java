package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.imagej.Macros;
import org.speckless.imagej.OpenImage;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.MapFile;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** A result knows its scale, in a file and in ImageJ, unless its pixels say otherwise. */
class RememberedScaleTest {
    private static final Picture INTENSITY =
            Run.scene("scene=shapes width=96 height=80 looks=4").map(value -> value / 1000);

    /** A band of 0 stands for both. */
    record Step(String command, int band) {
        boolean takesScale() {
            return !command.matches("median|outliers|trimmed-mean");
        }

        String name() {
            return command.split(" ")[0];
        }

        String options() {
            return command.substring(name().length());
        }
    }

    @Provide
    Arbitrary<List<Step>> chains() {
        Arbitrary<Step> step = Combinators.combine(
                        Arbitraries.of(
                                "lee",
                                "kuan looks=3",
                                "boxcar size=15",
                                "frost",
                                "median",
                                "outliers",
                                "trimmed-mean",
                                "convert",
                                "convert to=db",
                                "convert to=amplitude",
                                "convert to=intensity"),
                        Arbitraries.of(0, 0, 1, 2))
                .as(Step::new);
        return step.list()
                .ofMinSize(2)
                .ofMaxSize(4)
                .filter(steps -> steps.get(0).takesScale());
    }

    private static Picture on(String scale, Picture intensity) {
        return scale.equals("db")
                ? intensity.decibels()
                : scale.equals("amplitude") ? intensity.map(Math::sqrt) : intensity;
    }

    /** The reference has no metadata at all: it tells each step the scale of each band. */
    @Property(seed = "1", tries = 40)
    void theScaleIsNeededOnTheFirstStepAlone(@ForAll("chains") List<Step> chain, @ForAll @IntRange(max = 2) int which)
            throws IOException {
        String scale = List.of("intensity", "amplitude", "db").get(which);
        // So smooth that no guess could tell.
        Picture smooth = INTENSITY.through("boxcar", "size=9");
        List<Picture> expected = new ArrayList<>(List.of(on(scale, smooth), on(scale, smooth.map(value -> value / 5))));
        String[] scales = {scale, scale};
        Path folder = Files.createTempDirectory("chain");
        Path file = MapFile.write(folder.resolve("0.tif"), expected, List.of());
        ImagePlus image = open(file);
        for (int i = 0; i < chain.size(); i++) {
            Step step = chain.get(i);
            for (int band = 0; band < 2; band++) {
                if (step.band == 0 || step.band == band + 1) {
                    expected.set(
                            band,
                            expected.get(band)
                                    .through(
                                            step.name(),
                                            step.options() + (step.takesScale() ? " scale=" + scales[band] : "")));
                    scales[band] = step.command.contains("to=") ? step.command.split("to=")[1] : scales[band];
                }
            }
            String options = step.options() + " bands=" + (step.band == 0 ? "all" : step.band)
                    + (i == 0 ? " scale=" + scale : "");
            Path next = folder.resolve((i + 1) + ".tif");
            CommandLine.run(
                            step.name(),
                            Stream.of(options.trim().split(" "))
                                    .map(option -> "--" + option)
                                    .toList(),
                            file,
                            next)
                    .succeeded();
            Files.delete(file);
            file = next;
            image = Macros.run(image, step.name(), options + " stack");
        }
        for (int band = 0; band < 2; band++) {
            Stored.read(file).value(band).assertEquals(expected.get(band));
            Picture.of(image.getStack().getProcessor(band + 1)).assertEquals(expected.get(band));
        }
        Files.delete(file);
        Files.delete(folder);
    }

    private static ImagePlus open(Path file) {
        return Macros.run(null, () -> new OpenImage().run("Speckless Open"), "open=[" + file + "]");
    }

    private static Path through(Path input, String name, Object... words) {
        Path output = input.resolveSibling(name);
        CommandLine.run(List.of(words), input, output).succeeded();
        return output;
    }

    @ParameterizedTest
    @ValueSource(strings = {"despeckle", "median", "destripe", "frame-average"})
    void aGuessIsMadeOnceAndStaysAGuess(String command, @TempDir Path folder) {
        Path result = through(on("amplitude", INTENSITY).save(folder.resolve("in.tif")), "clean.tif", command);
        assertThat(Stored.read(result).description().scale(0).source).isEqualTo(KnownScale.Source.GUESSED);
        Stored decibels = Stored.after("convert", "--to", "db", result);
        decibels.value(0).assertCloseTo(Picture.read(result).map(value -> 20 * Math.log10(value)), 1e-5, 1e-4);
        assertThat(decibels.notes())
                .singleElement()
                .asString()
                .contains("scale=amplitude", "an earlier run guessed it");
    }

    /** As gdal_calc does: other pixels under the same tags. */
    private static Path recalculated(Path file, UnaryOperator<Picture> change) throws IOException {
        Picture changed = change.apply(Picture.read(file));
        TiffBuilder tiff = MapFile.floats(changed);
        tiff.samples = (page, band, x, y, part) -> changed.at(x, y);
        Matcher tag = Pattern.compile("(?s)<GDALMetadata>.*</GDALMetadata>")
                .matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        assertThat(tag.find()).isTrue();
        tiff.tags.put(42112, tag.group());
        return tiff.write(file.resolveSibling("recalculated.tif"));
    }

    @ParameterizedTest
    @CsvSource({
        "intensity, db",
        "intensity, amplitude",
        "amplitude, intensity",
        "amplitude, db",
        "db, intensity",
        "db, amplitude"
    })
    void aConversionByAnotherProgramIsNoticed(String stored, String now, @TempDir Path folder) throws IOException {
        Path result =
                through(on(stored, INTENSITY).save(folder.resolve("in.tif")), "clean.tif", "boxcar", "--scale", stored);
        Picture intensity = Picture.read(result).through("convert", "to=intensity scale=" + stored);
        Stored back = Stored.after("convert", "--to", "intensity", recalculated(result, unused -> on(now, intensity)));
        back.value(0).assertCloseTo(intensity, 1e-5);
        assertThat(back.notes()).anyMatch(note -> note.startsWith("Set aside"));
    }

    @Test
    void aCropOrAGainKeepsTheScaleButNoCropHidesALogarithm(@TempDir Path folder) throws IOException {
        Path result = through(
                on("amplitude", INTENSITY).save(folder.resolve("in.tif")),
                "clean.tif",
                "boxcar",
                "--scale",
                "amplitude");
        assertThat(Stored.after("lee", recalculated(result, picture -> picture.map(value -> 7 * value)))
                        .notes()
                        .get(0))
                .isEqualTo(
                        "Took scale=amplitude from the image, with which an earlier run stored it; set scale if that is wrong.");
        assertThat(Stored.after("lee", recalculated(result, picture -> picture.inset(9)))
                        .notes()
                        .get(0))
                .contains("scale=amplitude", "have changed since");
        Stored logarithm = Stored.after(
                "lee", recalculated(result, picture -> picture.inset(9).decibels()));
        assertThat(logarithm.notes().get(0)).startsWith("Set aside the scale amplitude");
        assertThat(logarithm.description().scale(0).scale).isEqualTo(Scale.DB);
    }

    @Test
    void imageJsOwnCommandsAreFollowed(@TempDir Path folder) throws IOException {
        Path mixed = MapFile.write(
                folder.resolve("in.tif"), List.of(INTENSITY, INTENSITY.map(value -> value / 5)), List.of());
        ImagePlus image =
                Macros.run(Macros.run(open(mixed), "boxcar", "scale=intensity stack"), "convert", "to=db bands=1");
        Picture second = Picture.of(image.getStack().getProcessor(2));

        ImagePlus alone = new ImagePlus("", image.getStack().getProcessor(2).duplicate());
        alone.setProperties(image.getPropertiesAsArray());
        Picture.of(Macros.run(alone, "convert", "to=db").getProcessor()).assertCloseTo(second.decibels(), 1e-6);
        alone.getProcessor().sqrt();
        alone.setProp(
                "speckless.scales", "2;" + image.getProp("speckless.scales").split(";")[2]);
        Picture.of(Macros.run(alone, "convert", "to=db").getProcessor()).assertCloseTo(second.decibels(), 1e-5);

        Path saved = folder.resolve("saved.tif");
        assertThat(new FileSaver(image).saveAsTiff(saved.toString())).isTrue();
        Stored.after("convert", "--to", "intensity", saved).value(1).assertEquals(second);
    }

    @Test
    void imageJsOwnOpenerFindsTheScaleInTheFile(@TempDir Path folder) {
        Path result = through(
                on("amplitude", INTENSITY).save(folder.resolve("in.tif")),
                "clean.tif",
                "boxcar",
                "--scale",
                "amplitude");
        Picture.of(Macros.run(IJ.openImage(result.toString()), "convert", "to=intensity")
                        .getProcessor())
                .assertCloseTo(Picture.read(result).map(value -> value * value), 1e-6);
    }

    @Test
    void aBandThatPassesKeepsItsUnit(@TempDir Path folder) throws IOException {
        TiffBuilder tiff = MapFile.floats(INTENSITY);
        tiff.bands = 2;
        tiff.samples = (page, band, x, y, part) -> INTENSITY.at(x, y);
        tiff.tags.put(
                42112,
                "<Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">power</Item><Item name=\"UNITTYPE\" sample=\"1\" role=\"unittype\">degree</Item>");
        Description result = Stored.after("convert", "--to", "db", "--bands", 1, tiff.write(folder.resolve("in.tif")))
                .description();
        assertThat(result.bands).map(band -> band.unit).containsExactly("", "degree");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        speckless lee --scale intensity --bands auto a.tif b.tif # Speckless 0.2.0.~speckless convert --to db --scale auto --bands 1 b.tif c.tif # Speckless 0.2.0. | db intensity
        speckless lee --scale auto a.tif b.tif # Speckless 0.1.0. Assumed scale=amplitude (sure) because so.~speckless lee --scale auto b.tif c.tif # Speckless 0.1.0. Assumed scale=log (likely) | amplitude amplitude
        run("Speckless Convert...", "to=amplitude scale=auto bands=[2] output=new"); // Speckless 0.2.0. | none amplitude
        speckless convert --to db --bands auto a.tif b.tif # Speckless 0.2.0. Left band 2 "angle" unfiltered, taking it | db none
        speckless convert --to db a.tif b.tif # Speckless 0.2.0.~speckless edges --scale auto b.tif c.tif # Speckless 0.2.0. | none none
        """)
    void versionOneHasItsScalesInItsHistory(String lines, String expected) {
        Description old = VersionOne.withScales(
                Description.of(new Axes(2, 1, 1)).with(image -> image.history = List.of(lines.split("~"))));
        assertThat(old.bands)
                .map(band -> band.scale == null ? "none" : Words.of(band.scale.scale))
                .containsExactly(expected.split(" "));
    }
}
