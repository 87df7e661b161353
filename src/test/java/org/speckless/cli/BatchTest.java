package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class BatchTest {
    private static final List<Picture> DATES =
            IntStream.range(0, 3).mapToObj(i -> Picture.noisy(37, 21, i)).toList();

    @TempDir
    Path folder;

    private Path in;
    private Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        in = Files.createDirectory(folder.resolve("in"));
        out = folder.resolve("out");
        DATES.get(0).save(in.resolve("date 2.tif"));
        Files.move(DATES.get(1).save(in.resolve("x.tif")), in.resolve("date 9.TIF"));
        DATES.get(2).save(in.resolve("date 10.tif"));
        Files.writeString(in.resolve("notes.txt"), "not an image");
    }

    @Test
    void oneBadFileDoesNotStopTheRestAndARerunSkipsWhatIsDone() throws IOException {
        Files.writeString(in.resolve("date 5.tif"), "broken");
        CommandLine first = CommandLine.run("median", in, out);
        assertThat(first.status()).isEqualTo(1);
        assertThat(first.err())
                .contains("date 5.tif is not an image")
                .endsWith("3 done, 0 skipped, 1 failed." + System.lineSeparator());
        Picture.read(out.resolve("date 9.TIF")).assertEquals(DATES.get(1).through("median", ""));
        DATES.get(0).save(in.resolve("date 5.tif"));
        assertThat(CommandLine.run("median", "--skip-existing", in, out)
                        .succeeded()
                        .err())
                .contains("1 done, 3 skipped, 0 failed.");
    }

    @ParameterizedTest
    @CsvSource({"0/2, 1/2", "1/2, 2/2"})
    void shardsTogetherDoEachFileOnce(String first, String second) {
        String summaries =
                CommandLine.run("median", "--shard", first, in, out).succeeded().err()
                        + CommandLine.run("median", "--shard", second, in, out)
                                .succeeded()
                                .err();
        assertThat(summaries).contains("1 done, 0 skipped", "2 done, 0 skipped");
        assertThat(out.toFile().list()).hasSize(3);
        CommandLine.run("median", "--shard", "3/2", in, out).refused(2, "I/N");
        CommandLine.run("kalman", "--shard", first, in, out).refused(2, "one series");
    }

    @Test
    void filesSideBySideGiveTheSameFilesAndLinesAsInTurn() {
        String lines =
                CommandLine.run("lee", "--threads", 3, in, out).succeeded().err();
        assertThat(lines)
                .isEqualTo(CommandLine.run("lee", "--threads", 1, in, folder.resolve("single"))
                        .err());
        Picture.read(out.resolve("date 10.tif")).assertEquals(DATES.get(2).through("lee", ""));
    }

    @Test
    void twoInputsNeverShareAnOutput() {
        Path twin = DATES.get(2).save(folder.resolve("date 2.tif"));
        CommandLine run = CommandLine.run("median", "--overwrite", in.resolve("date 2.tif"), twin, out);
        assertThat(run.err()).contains("rename one of them").contains("1 done, 0 skipped, 1 failed.");
        Picture.read(out.resolve("date 2.tif")).assertEquals(DATES.get(0).through("median", ""));
        CommandLine.run("median", in.resolve("date 2.tif"), twin, in.resolve("date 10.tif"))
                .refused(2, "need a folder");
    }

    @Test
    void filesAreTheDatesOfASeriesInNaturalOrder() {
        List<Picture> expected = new Run("kalman", "").onFrames(DATES);
        CommandLine.run("kalman", in, out).succeeded();
        Picture.read(out.resolve("date 10.tif")).assertEquals(expected.get(2));
        CommandLine.run("kalman", in, folder.resolve("stack.tif")).succeeded();
        Picture.readAll(folder.resolve("stack.tif")).get(1).assertEquals(expected.get(1));
    }

    @Test
    void datesOnDifferentGridsAreRefused() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.tags.putAll(Map.of(33550, new double[] {10, 10, 0}, 33922, new double[] {0, 0, 0, 100, 200, 0}));
        Path here = tiff.write(folder.resolve("here.tif"));
        tiff.tags.put(33922, new double[] {0, 0, 0, 105, 200, 0});
        CommandLine.run("kalman", here, tiff.write(folder.resolve("there.tif")), out)
                .refused(1, "another grid");
        CommandLine.run("kalman", here, Picture.noisy(30, 21, 1).save(folder.resolve("narrow.tif")), out)
                .refused(1, "30 x 21 pixels");
        assertThat(out).doesNotExist();
    }

    @Test
    void numbersMeanTheSameInAGermanLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(CommandLine.run("lee", in, out).succeeded().err()).contains("sigma=0.");
            CommandLine.run("lee", "--looks", "4.4", "--overwrite", in, out).succeeded();
            Picture.read(out.resolve("date 2.tif"))
                    .assertEquals(DATES.get(0).through("lee", "sigma=" + 1 / Math.sqrt(4.4)));
            CommandLine.run("lee", "--looks", "4,4", in, out).refused(2, "with a point");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void namesWithASchemeRunHereIfTheyAreFilesAndElseAskForSpark() {
        CommandLine.run("median", "file:" + in.resolve("date 2.tif"), "file://" + folder.resolve("a.tif"))
                .succeeded();
        assertThat(folder.resolve("a.tif")).exists();
        CommandLine.run("median", in, "s3a://bucket/out/").refused(2, "add --spark");
    }

    @Test
    void aPatternThatNoShellExpandedIsExpanded() throws IOException {
        Path scenes = Files.createDirectories(folder.resolve("scenes/2020"));
        Stream.of("a1.tif", "a2.tif", "b1.tif", "a[3].tif")
                .forEach(name -> Picture.noisy(9, 9, 1).save(scenes.resolve(name)));
        CommandLine.run("median", folder + "/sc*/20??/{a,c}[0-9].tif", scenes + "/a[3].tif", folder + "/matched/")
                .succeeded();
        assertThat(folder.resolve("matched").toFile().list()).containsExactlyInAnyOrder("a1.tif", "a2.tif", "a[3].tif");
    }
}
