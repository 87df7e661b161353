package org.speckless.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.io.tiff.TiffWriterTest;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** The packaged jars in a real ImageJ outside the checkout. */
class RealImageJIT {
    @TempDir
    static Path folder;

    private static InstalledImageJ imageJ;

    @BeforeAll
    static void install() throws Exception {
        imageJ = InstalledImageJ.in(folder);
    }

    @Test
    void aMacroGivesTheCommandLinesPixels() throws Exception {
        CommandLine.run(
                        "simulate",
                        "--scene",
                        "shapes",
                        "--frames",
                        3,
                        "--scale",
                        "amplitude",
                        folder.resolve("frames.tif"))
                .succeeded();
        imageJ.runMacro("""
                folder = getArgument();
                open(folder + "frames.tif");
                run("Speckless Lee...", "size=5 looks=4 scale=amplitude stack");
                saveAs("Tiff", folder + "macro.tif");
                width = 3;
                run("Speckless Median...", "size=&width output=new");
                saveAs("Tiff", folder + "variable.tif");
                """).succeeded();
        CommandLine.run(
                        "lee",
                        "--size",
                        5,
                        "--looks",
                        4,
                        "--scale",
                        "amplitude",
                        folder.resolve("frames.tif"),
                        folder.resolve("cli.tif"))
                .succeeded();
        List<Picture> expected = Picture.readAll(folder.resolve("cli.tif"));
        for (int frame = 0; frame < 3; frame++) {
            Picture.readAll(folder.resolve("macro.tif")).get(frame).assertEquals(expected.get(frame));
        }
        Picture.read(folder.resolve("variable.tif"))
                .assertEquals(expected.get(0).through("median", "size=3"));
    }

    @Test
    void anErrorStopsTheMacro() throws Exception {
        CommandLine result = imageJ.runMacro("""
                newImage("noise", "32-bit noise", 30, 30, 1);
                run("Speckless Lee...", "size=4");
                print("went on");
                """);
        assertThat(result.out() + result.err())
                .contains("size must be an odd number")
                .doesNotContain("went on")
                .doesNotContain("Exception");
        assertThat(result.status()).isEqualTo(1);
    }

    @Test
    void everyDialogPreviewsRecordsAndReplays() throws Exception {
        Path mild = folder.resolve("mild.tif");
        CommandLine.run(
                        "simulate",
                        "--scene",
                        "shapes",
                        "--width",
                        90,
                        "--height",
                        70,
                        "--looks",
                        25,
                        "--frames",
                        2,
                        mild)
                .succeeded();
        List<String> labels = Catalog.all().stream().map(CommandSpec::menuLabel).toList();
        List<Object> arguments = new ArrayList<>(List.of(DialogDriver.class.getName(), mild));
        arguments.addAll(labels);
        assertThat(imageJ.java(arguments.toArray()).succeeded().out())
                .contains(
                        "run(\"Speckless Lee...\", \"size=9 polish=false like=speckless looks=auto sigma=auto scale=auto to=same bands=auto matrix=auto nodata=auto factor=auto offset=auto threads=0 output=same slice\");");
    }

    private static String example(String name, String argument) throws IOException {
        return "runMacro(\"" + Path.of("macros", name).toAbsolutePath() + "\", \"" + argument + "\");\n";
    }

    @Test
    void theExampleMacrosRun() throws Exception {
        TiffBuilder map = TiffWriterTest.map();
        map.width = 80;
        map.height = 70;
        Picture speckle = Run.scene("scene=shapes scale=amplitude looks=4 width=80 height=70");
        map.samples = (page, band, x, y, part) -> Math.rint(speckle.at(x, y));
        Path in = map.write(folder.resolve("map.tif"));
        CommandLine result = imageJ.runMacro(example("Radar_GeoTIFF.ijm", in + "|" + folder.resolve("map-db.tif"))
                + example("Filter_Sequence.ijm", "") + "print('frames ' + nSlices);\nclose('*');\n"
                + example("Compare_Filters.ijm", "")
                + "print('compared ' + getResultString('filter', nResults - 1));\n");
        assertThat(result.succeeded().out()).contains("frames 12", "compared frost");
        assertThat(TiffWriterTest.description(folder.resolve("map-db.tif"))
                        .place
                        .isKnown())
                .isTrue();
        assertThat(Picture.read(folder.resolve("map-db.tif"))
                        .crop(25, 25, 40, 40)
                        .mean())
                .isCloseTo(20 * Math.log10(160), within(0.3));
    }

    @Test
    void escapeCancelsAndChangesNothing() throws Exception {
        CommandLine result = imageJ.java(EscapeDriver.class.getName());
        assertThat(result.succeeded().out()).contains("cancelled, unchanged");
    }

    @Test
    void theLaunchersImageJRunsTheFolderMacro() throws Exception {
        Path input = Files.createDirectory(folder.resolve("in"));
        Path output = Files.createDirectory(folder.resolve("out"));
        Path scene = TiffWriterTest.map().write(input.resolve("scene.tif"));
        Path macro = Path.of("macros/Filter_Folder.ijm").toAbsolutePath();
        CommandLine.launch(
                        folder,
                        InstalledImageJ.onDisplay(),
                        InstalledImageJ.LAUNCHER,
                        "imagej",
                        "-batch",
                        macro,
                        input + "|" + output)
                .succeeded();
        Stored result = Stored.read(output.resolve("scene.tif"));
        Stored expected = Stored.after("lee", "--polish", scene);
        result.assertValues(expected.values());
        assertThat(result.liesWith(expected)).isTrue();
    }

    @Test
    void dialogsKeepUpWithTheUser() throws Exception {
        TiffWriterTest.map().write(folder.resolve("map.tif"));
        imageJ.java(WindowDriver.class.getName(), folder).succeeded();
    }

    @Test
    void aNewUsersFirstStepsWorkAndTheirMacroReplays() throws Exception {
        String macro = imageJ.java(
                        FirstHourDriver.class.getName(), Files.createDirectory(folder.resolve("first steps")))
                .succeeded()
                .out();
        assertThat(macro)
                .containsSubsequence(
                        "Speckless Sample Image...",
                        "Speckless Compare...",
                        "Speckless Despeckle...",
                        "Speckless Open...",
                        "Speckless Convert...");
        Stored result = Stored.read(folder.resolve("first steps/decibels.tif"));
        assertThat(result.description().place.isKnown()).isTrue();
        // The sea, whose amplitude is 500 times the root of about 0.012.
        assertThat(result.value(0).crop(234, 216, 22, 40).mean()).isCloseTo(34.8, within(0.7));
    }
}
