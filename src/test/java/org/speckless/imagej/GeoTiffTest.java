package org.speckless.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Undo;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.io.tiff.TiffWriterTest;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** From a file through ImageJ to a file. */
class GeoTiffTest {
    private static final Picture SCENE =
            Run.scene("scene=shapes looks=4 width=120 height=120").map(value -> Math.rint(value) + 8);

    @TempDir
    Path folder;

    private final TiffBuilder map = TiffWriterTest.map();
    private Path in;
    private Path out;

    @BeforeEach
    void writeMap() throws IOException {
        in = map.write(folder.resolve("a map.tif"));
        out = folder.resolve("out.tif");
    }

    private void writeOneBand() throws IOException {
        map.bands = 1;
        map.width = 120;
        map.height = 120;
        map.samples = (page, band, x, y, part) -> x + y < 9 ? 7 : SCENE.at(x, y);
        map.write(in);
    }

    private ImagePlus open(String options) {
        return Macros.run(null, () -> new OpenImage().run("Speckless Open"), "open=[" + in + "] " + options);
    }

    private Stored save(ImagePlus image) {
        Macros.run(
                image,
                () -> new SaveImage().run("Speckless Save GeoTIFF"),
                "save=[" + out + "] compress=lzw overwrite");
        return Stored.read(out);
    }

    @Test
    void filteringInImageJGivesTheCommandLinesFile() {
        ImagePlus image = open("");
        assertThat(image.getStack().getSliceLabel(2)).isEqualTo("VH é");
        assertThat(image.getCalibration().pixelWidth).isEqualTo(10);
        Picture.of(image.getStack().getProcessor(1))
                .assertEquals(Stored.read(in).value(0));
        Stored saved = save(Macros.run(image.duplicate(), "lee", "scale=amplitude stack output=new"));
        assertThat(saved.liesWith(Stored.read(in))).isTrue();
        assertThat(saved.description().band(1).nodata).isEqualTo(7);
        assertThat(saved.description().name(1)).isEqualTo("VH é");
        assertThat(saved.description().history)
                .singleElement()
                .asString()
                .startsWith("run(\"Speckless Lee...\", \"size=7 polish=false");
        saved.planes().get(1).assertEquals(Stored.after("lee", in).planes().get(1));
    }

    @Test
    void aRegionLiesWhereItWasCutFrom() {
        Stored saved = save(open("region=5,3,20,10"));
        assertThat(saved.description().place.grid()).containsExactly(500_050, 10, 0, 3_999_970, 0, -10);
        saved.planes().get(0).assertEquals(Picture.read(in).crop(5, 3, 20, 10));
    }

    @Test
    void fileOpenAndSaveAsLoseNeitherNodataNorPlace() throws IOException {
        writeOneBand();
        ImagePlus original = IJ.openImage(in.toString());
        ImagePlus filtered = Macros.run(original, "lee", "output=new");
        Path plain = folder.resolve("plain.tif");
        new FileSaver(filtered).saveAsTiff(plain.toString());
        Stored expected = Stored.after("lee", in);
        for (ImagePlus image : List.of(filtered, IJ.openImage(plain.toString()))) {
            Stored saved = save(image);
            saved.assertValues(expected.values());
            assertThat(saved.liesWith(expected)).isTrue();
            assertThat(saved.description().history).hasSize(1);
        }
        Stored.read(plain).assertValues(expected.values());
        assertThat(save(original).liesWith(expected)).isTrue();
    }

    @Test
    void whatTheFirstReleaseKeptInImageJsPropertiesIsRestored() {
        Stored saved = save(IJ.openImage("src/test/resources/released/saved-by-imagej.tif"));
        Stored original = Stored.read(Path.of("src/test/resources/released/in-geo.tif"));
        assertThat(saved.liesWith(original)).isTrue();
        assertThat(saved.description().band(0).nodata)
                .isEqualTo(original.description().band(0).nodata);
        assertThat(saved.description().history).singleElement().asString().contains("Speckless Median");
    }

    @ParameterizedTest
    @CsvSource({
        "crop, false",
        "flip, false",
        "upside down, false",
        "quarter turn, false",
        "rotate, false",
        "shift, false",
        "blur, true",
        "log, true",
        "invert, true"
    })
    void anImageThatMovedLosesItsPlaceRatherThanGetAWrongOne(String change, boolean stays) throws IOException {
        writeOneBand();
        for (ImagePlus image : List.of(open(""), IJ.openImage(in.toString()))) {
            ImageProcessor pixels = image.getProcessor();
            switch (change) {
                case "crop" -> image.setProcessor(pixels.resize(60));
                case "flip" -> pixels.flipHorizontal();
                case "upside down" -> pixels.flipVertical();
                case "quarter turn" -> image.setProcessor(pixels.rotateLeft());
                case "rotate" -> pixels.rotate(3);
                case "shift" -> pixels.translate(5, 0);
                case "blur" -> pixels.blurGaussian(2);
                case "log" -> pixels.log();
                default -> pixels.invert();
            }
            assertThat(save(Macros.run(image, "median", "size=3"))
                            .description()
                            .place
                            .isKnown())
                    .isEqualTo(stays);
        }
    }

    @Test
    void revertBringsBackThePixelsAndTheHistory() throws IOException {
        for (int bands = 2; bands > 0; bands--) {
            ImagePlus image = Macros.run(open(""), "median", "stack");
            Macros.run(image, image::revert, "");
            Picture.of(image.getStack().getProcessor(bands))
                    .assertEquals(Stored.read(in).value(bands - 1));
            assertThat(save(image).description().history).isEmpty();
            writeOneBand();
        }
    }

    @Test
    void undoTakesTheHistoryBackToo() throws IOException {
        writeOneBand();
        ImagePlus image = Macros.run(Macros.run(open(""), "median", ""), "lee", "");
        Macros.run(image, Undo::undo, "");
        assertThat(save(image).description().history).singleElement().asString().contains("Median");
    }

    @Test
    void aPaletteThatImageJOpenedIsRefused() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.tags.putAll(Map.of(
                262,
                new long[] {3},
                320,
                LongStream.range(0, 768)
                        .map(i -> i % 256 < 200 || i < 256 ? i % 256 * 257 : 0)
                        .toArray()));
        assertThat(Macros.refusal(IJ.openImage(tiff.write(in).toString()), "median", ""))
                .contains("RGB Color");
        assertThat(open("").getNChannels()).isEqualTo(3);
    }

    @Test
    void mistakesAreOneSentence() throws IOException {
        assertThatThrownBy(() -> open("region=30,0,20,20")).hasMessage(Macro.MACRO_CANCELED);
        assertThat(IJ.getErrorMessage()).contains("does not lie inside");
        ImagePlus image = open("");
        Files.writeString(out, "precious");
        assertThatThrownBy(() ->
                        Macros.run(image, () -> new SaveImage().run("Speckless Save GeoTIFF"), "save=[" + out + "]"))
                .hasMessage(Macro.MACRO_CANCELED);
        assertThat(out).hasContent("precious");
    }
}
