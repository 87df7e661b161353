package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class CommandLineTest {
    private static final Picture NOISY = Picture.noisy(60, 45, 1);

    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void writeInput() {
        in = NOISY.save(folder.resolve("in put.tif"));
        out = folder.resolve("out.tif");
    }

    private void assertFolderHolds(String... names) {
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(names);
    }

    @Test
    void filtersAndSaysWhatItAssumed() {
        CommandLine call =
                CommandLine.run("lee", "--size", 5, "--polish", in, out).succeeded();
        Picture.of(IJ.openImage(out.toString()).getProcessor())
                .assertEquals(NOISY.through("lee", "size=5 polish=true"));
        assertThat(call.err()).contains("Assumed scale=intensity").contains("Estimated sigma=0.");
        assertThat(call.out()).isEmpty();
        assertFolderHolds("in put.tif", "out.tif");
    }

    @Test
    void readsNegatedFlagsAndNegativeValues() {
        CommandLine.run("lee", "--no-polish", "--nodata", -9999, "--size=3", in, out)
                .succeeded();
        Picture.read(out).assertEquals(NOISY.through("lee", "size=3"));
    }

    @ParameterizedTest
    @CsvSource({
        "lee --size 4, size must be an odd number from 3 to 255",
        "lee --size 99999999999, size must be",
        "lee --looks -1, looks must be",
        "lee --radius 3, lee has no option --radius",
        "lee --scale decibel, 'auto, intensity, amplitude, db, log or counts'",
        "lee --size 3 --size 5, only once",
        "leee, no command leee"
    })
    void wrongUsageIsOneSentence(String words, String cause) {
        CommandLine.run(List.of(words.split(" ")), in, out).refused(2, cause);
        assertFolderHolds("in put.tif");
    }

    @Test
    void needsItsFiles() {
        CommandLine.run("lee", in).refused(2, "needs an input and an output");
        CommandLine.run("lee", in, folder.resolve("out.bmp")).refused(2, "must end in .tif");
        CommandLine.run("lee", in, folder.resolve("nowhere/out.tif")).refused(1, "does not exist");
        CommandLine.run("lee", folder.resolve("absent.tif"), out).refused(1, "absent.tif does not exist");
        assertFolderHolds("in put.tif");
    }

    @Test
    void refusesWhatIsNoImage() throws IOException {
        for (String content : List.of("", "II", "just some words")) {
            CommandLine.run("lee", Files.writeString(in, content), out).refused(1, "not an image");
        }
        assertFolderHolds("in put.tif");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "png", "jpg", "gif", "bmp", "pgm"})
    void opensOtherFormatsAndRefusesThemCutOff(String format) throws IOException {
        Path file = folder.resolve("picture." + format);
        ImageProcessor bytes = NOISY.processor().convertToByteProcessor(false);
        if (format.equals("pgm")) {
            Files.write(
                    Files.writeString(file, "P5 60 45 255\n"), (byte[]) bytes.getPixels(), StandardOpenOption.APPEND);
        } else if (format.equals("tif")) {
            new FileSaver(new ImagePlus("", bytes)).saveAsTiff(file.toString());
        } else {
            assertThat(javax.imageio.ImageIO.write(bytes.getBufferedImage(), format, file.toFile()))
                    .isTrue();
        }
        CommandLine.run("median", file, out).succeeded();
        Picture.read(out)
                .assertEquals(
                        Picture.of(IJ.openImage(file.toString()).getProcessor()).through("median", ""));
        byte[] result = Files.readAllBytes(out);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 3 / 4));
        CommandLine.run("median", "--overwrite", file, out).refused(1, "cut off");
        assertThat(out).hasBinaryContent(result);
    }

    @Test
    void replacesAFileOnlyWhenToldTo() {
        CommandLine.run("median", in, in).refused(1, "--overwrite");
        Picture.read(in).assertEquals(NOISY);
        CommandLine.run("median", "--overwrite", in, in).succeeded();
        Picture.read(in).assertEquals(NOISY.through("median", ""));
    }

    @Test
    void aDamagedStripLeavesTheOldOutput() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.compression = 8;
        byte[] bytes = tiff.bytes();
        bytes[300] ^= 0x55;
        Files.write(in, bytes);
        Files.writeString(out, "precious");
        CommandLine.run("median", "--overwrite", in, out).refused(1, "damaged");
        assertThat(out).hasContent("precious");
        assertFolderHolds("in put.tif", "out.tif");
    }

    @Test
    void aHyperstackKeepsItsAxesCalibrationLabelsAndLuts() {
        ImagePlus stack = IJ.createImage("", "16-bit noise composite", 30, 20, 2, 3, 4);
        stack.getCalibration().pixelWidth = 0.25;
        stack.getCalibration().setUnit("mm");
        stack.getCalibration().frameInterval = 1.5;
        stack.getStack().setSliceLabel("2024-01-23 é", 7);
        ((CompositeImage) stack).setChannelLut(LUT.createLutFromColor(java.awt.Color.YELLOW), 2);
        new FileSaver(stack).saveAsTiff(in.toString());
        CommandLine.run("median", "--type", "same", in, out).succeeded();
        ImagePlus result = IJ.openImage(out.toString());
        assertThat(result.getDimensions()).containsExactly(30, 20, 2, 3, 4);
        assertThat(result.getBitDepth()).isEqualTo(16);
        assertThat(result.getCalibration().pixelWidth).isEqualTo(0.25);
        assertThat(result.getCalibration().getUnit()).isEqualTo("mm");
        assertThat(result.getCalibration().frameInterval).isEqualTo(1.5);
        assertThat(result.getStack().getSliceLabel(7)).isEqualTo("2024-01-23 é");
        assertThat(result.getLuts()[1].getRGB(255)).isEqualTo(java.awt.Color.YELLOW.getRGB());
        Picture.of(result.getStack().getProcessor(17))
                .assertEquals(Picture.of(stack.getStack().getProcessor(17)).through("median", ""));
    }

    @Test
    void colourOpensInImageJAsFloatsAndAsRgb() {
        ImagePlus colour = IJ.createImage("", "RGB noise", 30, 20, 1);
        new FileSaver(colour).saveAsTiff(in.toString());
        Picture green = Picture.of(colour.getProcessor().toFloat(1, null)).through("median", "");
        CommandLine.run("median", in, out).succeeded();
        Picture.of(IJ.openImage(out.toString()).getStack().getProcessor(2)).assertEquals(green);
        CommandLine.run("median", "--type", "same", "--overwrite", in, out).succeeded();
        Picture.of(IJ.openImage(out.toString()).getProcessor().toFloat(1, null)).assertEquals(green);
    }

    @Test
    void everyCommandHasHelpForEveryOption() {
        for (CommandSpec command : Catalog.all()) {
            assertThat(CommandLine.run("--help").succeeded().out()).contains(command.name());
            String help = CommandLine.run(command.name(), "--help").succeeded().out();
            command.userOptions().forEach(option -> assertThat(help).containsPattern("--(\\[no-])?" + option.name()));
        }
    }

    @Test
    void drawsASceneWithNoInput() {
        CommandLine.run("simulate", "--scene", "shapes", "--width", 20, out).succeeded();
        Picture.read(out).assertEquals(Run.scene("scene=shapes width=20"));
    }
}
