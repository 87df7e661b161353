package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.io.DicomBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

@DisabledOnOs(OS.WINDOWS)
class WholeSceneIT {
    private static final Path LAUNCHER = InstalledImageJ.LAUNCHER;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"lee", "destripe", "kalman --variant paper", "vector-median"})
    void anImageLargerThanTheHeapStreamsToTheSamePixels(String command) throws Exception {
        CommandLine.run(
                        "simulate",
                        "--scene",
                        "shapes",
                        "--width",
                        2000,
                        "--height",
                        7000,
                        "--compress",
                        "zstd",
                        folder.resolve("in.tif"))
                .succeeded();
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        List<String> words = List.of(command.split(" "));
        CommandLine.launch(
                        folder,
                        "env",
                        "SPECKLESS_OPTS=-Xmx52m -Djava.io.tmpdir=" + temporary,
                        LAUNCHER,
                        words,
                        "--threads",
                        2,
                        "in.tif",
                        "small.tif")
                .succeeded();
        CommandLine.run(words, folder.resolve("in.tif"), folder.resolve("large.tif"))
                .succeeded();
        Picture.read(folder.resolve("small.tif")).assertEquals(Picture.read(folder.resolve("large.tif")));
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theNetworkTakesAWideSceneInASmallHeapWithoutTemporaryFiles() throws Exception {
        CommandLine.run("simulate", "--scene", "shapes", "--width", 25_000, "--height", 340, folder.resolve("in.tif"))
                .succeeded();
        CommandLine.launch(
                        folder,
                        "env",
                        "SPECKLESS_OPTS=-Xmx256m -Djava.io.tmpdir=" + folder.resolve("absent"),
                        LAUNCHER,
                        List.of("despeckle", "--quality", "fast", "--threads", 8, "in.tif", "out.tif"))
                .succeeded();
        assertThat(Picture.read(folder.resolve("out.tif"))
                        .crop(24_860, 30, 70, 70)
                        .enl())
                .isGreaterThan(100);
    }

    @Test
    void aLoopLargerThanTheHeapStreams() throws Exception {
        DicomBuilder loop = new DicomBuilder();
        loop.width = 320;
        loop.height = 240;
        loop.frames = 1000;
        loop.write(folder.resolve("loop"));
        CommandLine.launch(
                        folder,
                        "env",
                        "SPECKLESS_OPTS=-Xmx48m",
                        LAUNCHER,
                        "frame-average",
                        "--type",
                        "same",
                        "loop",
                        "out.tif")
                .succeeded();
        assertThat(Files.size(folder.resolve("out.tif"))).isGreaterThan(320 * 240 * 1000);
    }

    @Test
    void aFileThatCannotGrowLeavesTheOldOne() throws Exception {
        Picture picture = Picture.noisy(1000, 1000, 1);
        picture.save(folder.resolve("both.tif"));
        CommandLine.launch(
                        folder,
                        "sh",
                        "-c",
                        "trap '' XFSZ; ulimit -f 2000; exec \"$0\" median --overwrite both.tif both.tif",
                        LAUNCHER)
                .refused(1, "cannot be written");
        assertThat(folder.toFile().list()).containsExactly("both.tif");
        Picture.read(folder.resolve("both.tif")).assertEquals(picture);
    }

    @Test
    void theRecordedLineRunsAgainWithAccentsUnderTheCLocale() throws Exception {
        Picture.noisy(50, 40, 1).save(folder.resolve("in.tif"));
        Files.writeString(
                folder.resolve("run.sh"),
                "set -e; export LC_ALL=C; PATH=$1:$PATH; mv in.tif \"l'été.TIF\"; speckless lee --size 5 \"l'été.TIF\" out.tif");
        CommandLine.launch(folder, "sh", "run.sh", LAUNCHER.getParent()).succeeded();
        Path first = Files.move(folder.resolve("out.tif"), folder.resolve("first.tif"));
        String line = Stored.read(first).description().history.get(0);
        assertThat(line)
                .startsWith("speckless lee --size 5 --no-polish --like speckless --looks auto")
                .containsPattern("# Speckless \\d.*Estimated sigma=");
        Files.writeString(folder.resolve("again.sh"), "PATH=$1:$PATH; " + line);
        CommandLine.launch(folder, "sh", "again.sh", LAUNCHER.getParent()).succeeded();
        assertThat(folder.resolve("out.tif")).hasSameBinaryContentAs(first);
    }
}
