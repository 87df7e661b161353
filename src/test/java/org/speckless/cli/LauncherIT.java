package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;

@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final Path LAUNCHER = InstalledImageJ.LAUNCHER;
    private static final Path IMAGES = Path.of("test-images").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void worksThroughALinkFromAFolderWithSpaces() throws Exception {
        Path place = Files.createDirectory(folder.resolve("my data"));
        Files.createSymbolicLink(place.resolve("speckless"), place.relativize(LAUNCHER));
        Path input = Files.copy(IMAGES.resolve("shapes-4-looks.tif"), place.resolve("a scene.tif"));
        CommandLine.launch(place, "./speckless", "lee", "a scene.tif", "the result.tif")
                .succeeded();
        Picture truth = Picture.read(IMAGES.resolve("shapes-truth.tif"));
        assertThat(Picture.read(place.resolve("the result.tif")).rmsError(truth))
                .isLessThan(Picture.read(input).rmsError(truth) / 2.5);
        CommandLine.launch(place, "./speckless", "lee", "a scene.tif", "the result.tif")
                .refused(1, "exists already");
    }

    @Test
    void theRecordedCommandMakesTheTestImages() throws Exception {
        CommandLine.launch(folder, IMAGES.resolve("make.sh"), folder).succeeded();
        String[] committed = IMAGES.toFile().list((unused, name) -> name.endsWith(".tif"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(committed);
        Stream.of(committed)
                .forEach(name ->
                        Picture.read(folder.resolve(name)).assertCloseTo(Picture.read(IMAGES.resolve(name)), 1e-6));
    }

    @Test
    void anInterruptedRunLeavesNothingBehind() throws Exception {
        Picture.noisy(1500, 1500, 1).save(folder.resolve("in.tif"));
        Files.writeString(folder.resolve("out.tif"), "precious");
        Process process = new ProcessBuilder(
                        LAUNCHER.toString(), "wilcoxon", "--size", "25", "--overwrite", "in.tif", "out.tif")
                .directory(folder.toFile())
                .start();
        assertThat(process.errorReader().readLine()).endsWith("% done");
        process.destroy();
        assertThat(process.waitFor()).isNotZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.tif", "out.tif");
        assertThat(folder.resolve("out.tif")).hasContent("precious");
    }

    @Test
    void fijiGetsNoSecondCopyOfItsLibraries() throws Exception {
        for (String jar : List.of(
                "jars/imglib2-7.1.2.jar",
                "jars/scijava-common-2.99.0.jar",
                "jars/commons-math3-3.6.1.jar",
                "plugins/Speckless_-0.0.1.jar")) {
            Files.createDirectories(folder.resolve(jar).getParent());
            Files.createFile(folder.resolve(jar));
        }
        CommandLine.launch(folder, LAUNCHER, "install", folder).succeeded();
        assertThat(folder.resolve("plugins").toFile().list()).containsExactly("Speckless_.jar");
        assertThat(folder.resolve("jars").toFile().list()).hasSize(3);
        CommandLine.launch(folder, LAUNCHER, "install", folder.resolve("jars")).refused(1, "no plugins folder");
    }

    /** The newer layout of macOS, its older one, the folder that a zip unpacks into, and a quote left by Windows. */
    @ParameterizedTest
    @CsvSource({
        "Fiji, Fiji/Fiji.app",
        "Fiji, Fiji",
        "Fiji/Fiji.app, Fiji/Fiji.app",
        "Fiji/Fiji.app, Fiji",
        "Fiji, Fiji\""
    })
    void installFindsTheFolderWithThePlugins(String home, String given) throws Exception {
        Path place = folder.resolve("My Apps (x86) [new]");
        Files.createDirectories(place.resolve("Fiji/Fiji.app/Contents/MacOS"));
        Files.createDirectories(place.resolve(home).resolve("jars"));
        CommandLine.launch(folder, LAUNCHER, "install", place + "/" + given).succeeded();
        try (Stream<Path> files = Files.walk(place)) {
            assertThat(files.filter(file -> file.endsWith("Speckless_.jar")))
                    .containsExactly(place.resolve(home).resolve("plugins/Speckless_.jar"));
        }
    }

    @Test
    void anOlderJarThatCannotBeRemovedGetsNoNewOneBesideIt() throws Exception {
        // A folder that is not empty resists deletion, as an open jar does on Windows.
        Files.createDirectories(folder.resolve("plugins/Speckless_-0.0.1.jar/held"));
        CommandLine run = CommandLine.launch(folder, LAUNCHER, "install", folder);
        assertThat(run.err()).contains("close ImageJ");
        assertThat(folder.resolve("plugins").toFile().list()).containsExactlyInAnyOrder("Speckless_-0.0.1.jar", "jars");
    }

    @Test
    void aCodecIsNoFolder(@TempDir Path here) throws Exception {
        Files.createDirectory(here.resolve("zstd"));
        Picture.noisy(20, 20, 1).save(here.resolve("a.tif"));
        CommandLine.launch(here, InstalledImageJ.LAUNCHER, "median", "--compress", "zstd", "a.tif", "b.tif")
                .succeeded();
        CommandLine.launch(here, InstalledImageJ.LAUNCHER, "median", "a.tif", "c.tif", "--compress", "zstd")
                .succeeded();
        Picture.read(here.resolve("c.tif")).assertEquals(Picture.read(here.resolve("b.tif")));
        assertThat(here.resolve("zstd")).isEmptyDirectory();
    }
}
