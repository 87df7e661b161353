package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Task;
import org.speckless.image.meta.Scale;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.MapFile;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** The options region, bbox, multilook and to. */
class AreaTest {
    private static final Picture NOISY = Run.scene("scene=details looks=4 width=96 height=80");

    @TempDir
    Path folder;

    private Path map(String name, Picture picture, int column) throws IOException {
        TiffBuilder tiff = MapFile.floats(picture);
        tiff.samples = (page, band, x, y, part) -> picture.at(x, y);
        tiff.place(5e5 + 10 * column);
        Files.createDirectories(folder.resolve(name).getParent());
        return tiff.write(folder.resolve(name));
    }

    private Picture through(Path input, Object... words) {
        CommandLine.run(List.of(words), "--overwrite", input, folder.resolve("out.tif"))
                .succeeded();
        return Picture.read(folder.resolve("out.tif"));
    }

    private double[] grid(String name) {
        return Stored.read(folder.resolve(name)).description().place.grid();
    }

    static Stream<String> filters() {
        return Catalog.all().stream()
                .filter(command -> command.alwaysNeedsImage() && !command.isReport())
                .map(CommandSpec::name);
    }

    static Stream<String> converting() {
        return filters().filter(name -> !name.equals("edges"));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void aRegionIsThatCropOfTheWholeInItsPlace(String command) throws IOException {
        Path input = map("in.tif", NOISY, 0);
        Picture whole = through(input, command);
        through(input, command, "--region", "20,30,40,50").assertEquals(whole.crop(20, 30, 40, 50));
        assertThat(grid("out.tif")).containsExactly(500_200, 10, 0, 3_999_700, 0, -10);
    }

    /** Some also have a figure of the whole image that no option gives. */
    @ParameterizedTest
    @MethodSource("filters")
    void theMarginIsAllThatAnAreaNeeds(String command) {
        boolean takesNoise = Catalog.find(command).defaults().containsKey("looks");
        String options = (takesNoise ? "looks=5 " : "")
                + (Catalog.find(command).defaults().containsKey("scale") ? "scale=intensity " : "")
                + (Catalog.find(command).defaults().containsKey("law") ? "law=gaussian " : "")
                + (command.equals("srad") ? "iterations=9" : "");
        int margin = Run.task(command, options).margin();
        if (margin < Task.UNBOUNDED) {
            Picture scene = Run.scene("scene=flat looks=4 width=%s height=40".formatted(2 * margin + 100));
            boolean hasOwnFigure = command.matches("despeckle|idf|lee-sigma|outliers|adaptive-aperture");
            Picture part = scene.crop(32, 0, 2 * margin + 20, 40)
                    .through(command, options)
                    .crop(margin, 0, 20, 40);
            Picture whole = scene.through(command, options).crop(32 + margin, 0, 20, 40);
            assertThat(part.rmsError(whole)).isLessThanOrEqualTo(hasOwnFigure ? 0.02 * whole.mean() : 0);
        }
    }

    @ParameterizedTest
    @MethodSource("converting")
    void theResultIsConvertedAndSaysSo(String command) throws IOException {
        Path input = map("in.tif", NOISY, 0);
        Picture result = through(input, command);
        through(input, command, "--to", "db").assertCloseTo(result.decibels(), 1e-5);
        assertThat(Stored.read(folder.resolve("out.tif")).description().scale(0).scale)
                .isEqualTo(Scale.DB);
    }

    @Test
    void whatIsNoBackscatterIsNotConverted() throws IOException {
        Path input = map("in.tif", NOISY, 0);
        assertThat(CommandLine.run("edges", "--to", "db", input, folder.resolve("out.tif"))
                        .err())
                .contains("cannot be converted");
        CommandLine.run("outliers", "--result", "map", "--to", "db", input, folder.resolve("out.tif"))
                .refused(2, "cannot be converted");
        assertThat(folder.resolve("out.tif")).doesNotExist();
    }

    @Test
    void onlyTheAreaOfALargeFileIsRead() throws IOException {
        Picture scene = Picture.noisy(1200, 1000, 1);
        TiffBuilder tiff = MapFile.floats(scene);
        tiff.samples = (page, band, x, y, part) -> scene.at(x, y);
        tiff.compression = 8;
        tiff.stripRows = 50;
        AtomicInteger strip = new AtomicInteger();
        tiff.packer = packed -> strip.incrementAndGet() < 3 || strip.get() > 15 ? new byte[packed.length] : packed;
        through(tiff.write(folder.resolve("in.tif")), "lee", "--looks", 4, "--region", "900,650,50,60")
                .assertEquals(scene.through("lee", "looks=4").crop(900, 650, 50, 60));
    }

    @Test
    void longPlainRowsAreReadInPieces() throws IOException {
        Picture scene = Picture.of(9000, 9, (x, y) -> x + 0.25 * y);
        through(map("in.tif", scene, 0), "convert").assertEquals(scene);
    }

    @Test
    void aBoxOutsideIsRefusedWithTheImagesOwn() throws IOException {
        CommandLine.run("lee", "--bbox", "-11,48,-10,49", map("in.tif", NOISY, 0), folder.resolve("out.tif"))
                .refused(1, "which spans 15,36.1375,15.0107,36.1447;");
        CommandLine.run("lee", "--bbox", "1,2,3,4", NOISY.save(folder.resolve("plain.tif")), folder.resolve("out.tif"))
                .refused(1, "has no georeferencing");
        CommandLine.run(
                        "lee",
                        "--bbox",
                        "1,2,3,4",
                        "--region",
                        "0,0,1,1",
                        folder.resolve("in.tif"),
                        folder.resolve("out.tif"))
                .refused(2, "only one of them");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lee", "quegan"})
    void filesThatMissTheBoxArePassedOver(String command) throws IOException {
        map("in/20200101.tif", NOISY, 0);
        map("in/20200113.tif", Run.scene("scene=details looks=4 width=96 height=80 seed=2"), 7);
        map("in/20200125.tif", NOISY, 5000);
        CommandLine run = CommandLine.run(
                        command,
                        "--bbox",
                        "15.003,36.14,15.008,36.143",
                        "--to",
                        "db",
                        folder.resolve("in"),
                        folder + "/part/")
                .succeeded();
        assertThat(run.err()).contains("Passed over " + folder.resolve("in/20200125.tif"));
        Files.delete(folder.resolve("in/20200125.tif"));
        CommandLine.run(command, folder.resolve("in"), folder + "/whole/").succeeded();
        assertThat(folder.resolve("part").toFile().list()).hasSize(2);
        assertThat(grid("part/20200113.tif")).containsExactly(500_260, 10, 0, 3_999_810, 0, -10);
        Picture.read(folder.resolve("part/20200113.tif"))
                .assertCloseTo(
                        Picture.read(folder.resolve("whole/20200113.tif"))
                                .crop(19, 19, 46, 34)
                                .decibels(),
                        1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"intensity", "amplitude", "db"})
    void multilookingAveragesIntensityOnAnyScale(String scale) throws IOException {
        Path input = map("in.tif", NOISY.through("convert", "scale=intensity to=" + scale), 0);
        Picture blocks =
                Picture.of(19, 40, (x, y) -> NOISY.crop(5 * x, 2 * y, 5, 2).mean());
        through(input, "convert", "--scale", scale, "--multilook", "5x2", "--to", "intensity")
                .assertCloseTo(blocks, 1e-5);
        through(input, "lee", "--scale", scale, "--looks", 4, "--multilook", "5x2", "--region", "3,4,9,9")
                .assertCloseTo(
                        blocks.through("convert", "scale=intensity to=" + scale)
                                .through("lee", "looks=40 scale=" + scale)
                                .crop(3, 4, 9, 9),
                        1e-4);
        assertThat(grid("out.tif")).containsExactly(500_150, 50, 0, 3_999_920, 0, -20);
        assertThat(Stored.read(folder.resolve("out.tif")).description().history.get(0))
                .contains("--looks 4 ", "--multilook 5x2 --region 3,4,9,9");
    }
}
