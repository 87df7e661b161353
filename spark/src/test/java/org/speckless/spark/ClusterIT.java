package org.speckless.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.cli.Main;
import org.speckless.image.Region;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;

/** Runs on a cluster, and through the launcher, must equal plain runs. */
@Timeout(600)
class ClusterIT {
    @TempDir
    static Path folder;

    private static LoopbackCluster cluster;
    private static FileSystem hdfs;

    @BeforeAll
    static void start() throws IOException {
        cluster = new LoopbackCluster(folder);
        hdfs = cluster.files();
        Files.createDirectories(folder.resolve("in"));
        for (int i = 0; i < 8; i++) {
            plain(
                    "simulate",
                    "--scene",
                    "shapes",
                    "--width",
                    900,
                    "--height",
                    900,
                    "--seed",
                    i,
                    folder.resolve("in/scene" + i + ".tif"));
        }
        Files.writeString(folder.resolve("in/scene0.tfw"), "10\n0\n0\n-10\n500005\n4999995\n");
        Files.writeString(folder.resolve("in/scene8.tif"), "II*\0 is all there is");
        plain(
                "simulate",
                "--scene",
                "shapes",
                "--width",
                3000,
                "--height",
                3000,
                "--frames",
                2,
                "--additive",
                20,
                folder.resolve("large.tif"));
        for (String name : List.of("in", "large.tif")) {
            hdfs.copyFromLocalFile(
                    new org.apache.hadoop.fs.Path(folder.resolve(name).toUri()), remote(name));
        }
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static org.apache.hadoop.fs.Path remote(String name) {
        return hdfs.makeQualified(new org.apache.hadoop.fs.Path("/" + name));
    }

    /** Gives what it printed. */
    private static String plain(Object... words) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Main.run(
                Stream.of(words).map(String::valueOf).toList(),
                System.out,
                new PrintStream(printed, true, StandardCharsets.UTF_8));
        return printed.toString(StandardCharsets.UTF_8);
    }

    private static void assertSameImage(Path actual, Path expected) {
        try (Opening opening = new Opening(new Reading(Map.of()))) {
            Raster found = Formats.open(new LocalFile(actual), opening);
            Raster wanted = Formats.open(new LocalFile(expected), opening);
            assertThat(found.description().place.grid())
                    .isEqualTo(wanted.description().place.grid());
            assertThat(notes(found)).isEqualTo(notes(wanted));
            assertThat(found.stored.describeSize()).isEqualTo(wanted.stored.describeSize());
            Region bounds = wanted.stored.bounds();
            for (int i = 0; i < wanted.stored.axes().planes(); i++) {
                assertThat(Arrays.mismatch(
                                found.stored.plane(i).read(bounds).flat(),
                                wanted.stored.plane(i).read(bounds).flat()))
                        .isEqualTo(-1);
            }
        }
    }

    private static String notes(Raster raster) {
        List<String> history = raster.description().history;
        return history.get(history.size() - 1).replaceFirst(".* # Speckless \\S+", "");
    }

    private static Path fetched(String name) throws IOException {
        Path copy = Files.createTempDirectory(folder, "fetched").resolve("copy");
        hdfs.copyToLocalFile(false, remote(name), new org.apache.hadoop.fs.Path(copy.toUri()), true);
        return copy;
    }

    private static void killAnExecutorWhen(Process driver, Callable<Boolean> halfway) throws Exception {
        while (driver.isAlive() && !halfway.call()) {
            Thread.sleep(20);
        }
        assertThat(driver.isAlive()).isTrue();
        cluster.executors().get(0).destroyForcibly();
    }

    @Test
    void aBatchSurvivesTheDeathOfAnExecutor() throws Exception {
        String expected = plain("idan", folder.resolve("in"), folder.resolve("plain"));
        Process driver = cluster.submit(
                "batch", "idan", remote("in").toString(), remote("out").toString());
        killAnExecutorWhen(driver, () -> hdfs.exists(remote("out/scene2.tif")));
        assertThat(driver.waitFor()).as(cluster.log("batch")).isEqualTo(1);
        assertThat(cluster.log("batch")).contains("Lost executor").contains("8 done, 0 skipped, 1 failed.");
        assertThat(cluster.log("batch")
                        .replace(remote("in").toString(), folder.resolve("in").toString()))
                .contains(expected.lines()
                        .filter(line -> !line.endsWith("% done"))
                        .toList());
        Path out = fetched("out");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("plain").toFile().list());
        for (String name : out.toFile().list()) {
            assertSameImage(out.resolve(name), folder.resolve("plain").resolve(name));
        }
        assertThat(cluster.submit(
                                "again",
                                "idan",
                                "--skip-existing",
                                remote("in") + "/scene*.tif",
                                remote("out").toString())
                        .waitFor())
                .isEqualTo(1);
        assertThat(cluster.log("again")).contains("0 done, 8 skipped, 1 failed.");
    }

    @Test
    void soDoesASceneInBands() throws Exception {
        plain("lee-sigma", folder.resolve("large.tif"), folder.resolve("sigma.tif"));
        Process driver = cluster.submit(
                "bands",
                "lee-sigma",
                remote("large.tif").toString(),
                remote("sigma.tif").toString());
        killAnExecutorWhen(driver, () -> cluster.log("bands").contains("Finished task"));
        assertThat(driver.waitFor()).as(cluster.log("bands")).isZero();
        assertThat(cluster.log("bands")).contains("Lost executor").doesNotContain("runs whole");
        assertSameImage(fetched("sigma.tif"), folder.resolve("sigma.tif"));
    }

    @ParameterizedTest
    @CsvSource({"quegan, false", "outliers, false", "frame-average, true"})
    void theLauncherNeedsNoCluster(String command, boolean whole) throws Exception {
        plain(command, folder.resolve("large.tif"), folder.resolve(command + ".tif"));
        Path links = Files.createDirectory(folder.resolve(command + "-links"));
        Files.createSymbolicLink(links.resolve("link"), links);
        Process launcher = new ProcessBuilder(
                        Path.of("../speckless").toAbsolutePath().toString(),
                        command,
                        "--spark",
                        "local[2]",
                        command + "-links/link/../large.tif",
                        command + "-spark.tif")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(launcher.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(launcher.waitFor()).as(printed).isZero();
        assertThat(printed.contains("cannot be split")).as(printed).isEqualTo(whole);
        assertSameImage(folder.resolve(command + "-spark.tif"), folder.resolve(command + ".tif"));
    }
}
