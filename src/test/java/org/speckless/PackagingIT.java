package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.util.FileUtils;
import org.speckless.io.Products;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;
import org.speckless.testing.ScriptDriver;

/** What users are given, run outside the checkout. */
class PackagingIT {
    private static final Path SAMPLE = Path.of("test-images/shapes-4-looks.tif").toAbsolutePath();
    private static final String MAIN_JOB = """
            open("%s");
            run("Speckless Despeckle...", "quality=fast");
            run("Speckless Save GeoTIFF...", "save=[" + getArgument() + "packed.tif] compress=zstd overwrite");
            run("Speckless Open...", "open=[" + getArgument() + "packed.tif]");
            saveAs("Tiff", getArgument() + "out.tif");
            """.formatted(SAMPLE);

    @TempDir
    Path folder;

    private void assertMainJobWasDone() {
        Picture.read(folder.resolve("out.tif"))
                .assertEquals(Picture.read(SAMPLE).through("despeckle", "quality=fast"));
    }

    @Test
    void theOneJarFiltersAndInstallsItself() throws Exception {
        Files.copy(Path.of("target/speckless-all.jar"), folder.resolve("speckless.jar"));
        CommandLine.launch(
                        folder,
                        InstalledImageJ.JAVA,
                        "-jar",
                        "speckless.jar",
                        "despeckle",
                        "--quality",
                        "fast",
                        SAMPLE,
                        "out.tif")
                .succeeded();
        assertMainJobWasDone();
        Files.delete(folder.resolve("out.tif"));
        Files.copy(Path.of("target/lib/ij.jar"), folder.resolve("ij.jar"));
        CommandLine.launch(folder, InstalledImageJ.JAVA, "-jar", "speckless.jar", "install", ".")
                .succeeded();
        try (ZipFile plugin =
                new ZipFile(folder.resolve("plugins/Speckless_.jar").toFile())) {
            assertThat(plugin.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.startsWith("ij/") || name.startsWith("net/"));
        }
        assertHasTemplates(folder.resolve("plugins/Speckless_.jar"));
        new InstalledImageJ(folder).runMacro(MAIN_JOB).succeeded();
        assertMainJobWasDone();
    }

    @Test
    void theScriptEditorFindsEveryExample() throws Exception {
        assertHasTemplates(Path.of("target/Speckless_.jar"));
    }

    /** Looks as the Script Editor does, which needs the jar to have an entry for the folder itself. */
    private static void assertHasTemplates(Path jar) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Map<String, URL> found =
                    FileUtils.findResources(null, Collections.list(loader.getResources("script_templates/")));
            String[] examples = new File("macros").list();
            assertThat(found).isNotEmpty().hasSameSizeAs(examples);
            for (String name : examples) {
                try (InputStream template = found.get("Speckless/" + name).openStream()) {
                    assertThat(template).hasBinaryContent(Files.readAllBytes(Path.of("macros", name)));
                }
            }
        }
    }

    @Test
    void theZipWorksBesideFijisLibraries() throws Exception {
        CommandLine.launch(
                        folder,
                        InstalledImageJ.JAVA.resolveSibling("jar"),
                        "xf",
                        Path.of("target/speckless-fiji.zip").toAbsolutePath())
                .succeeded();
        Files.copy(Path.of("target/lib/ij.jar"), folder.resolve("ij.jar"));
        Path jars = Files.createDirectory(folder.resolve("plugins/jars"));
        for (String library : List.of("imglib2.jar", "scijava-common.jar", "commons-math3.jar")) {
            Files.copy(Path.of("target/lib", library), jars.resolve(library));
        }
        // Fiji 2.16 has this one too, in a version without the ZSTD streams.
        Files.copy(Path.of("target/fiji-libraries/aircompressor-0.21.jar"), jars.resolve("aircompressor.jar"));
        new InstalledImageJ(folder).runMacro(MAIN_JOB).succeeded();
        assertMainJobWasDone();
    }

    @Test
    void theBundledLibrariesWorkUnderTheirNewNames() throws Exception {
        TiffBuilder tiff = new TiffBuilder();
        tiff.compression = 34925;
        for (List<?> input : List.of(
                List.of(tiff.write(folder.resolve("lzma.tif"))), List.of("--dataset", "HVHV", Products.hdf(folder)))) {
            assertThat(CommandLine.launch(folder, InstalledImageJ.LAUNCHER, "convert", "--overwrite", input, "out.tif")
                            .succeeded()
                            .err())
                    .isEmpty();
        }
        try (ZipFile plugin = new ZipFile("target/Speckless_.jar")) {
            assertThat(plugin.stream().map(ZipEntry::getName))
                    .allMatch(name -> name.startsWith("org/speckless/") || !name.endsWith(".class"));
        }
    }

    @Test
    void theUpdateSiteListsTheJarThatItHolds() throws Exception {
        try (InputStream index = new GZIPInputStream(Files.newInputStream(Path.of("target/update-site/db.xml.gz")))) {
            Matcher version = Pattern.compile(
                            "<version checksum=\"\\p{XDigit}{40}\" timestamp=\"(\\d{14})\" filesize=\"(\\d+)\"")
                    .matcher(new String(index.readAllBytes(), StandardCharsets.UTF_8));
            assertThat(version.find()).isTrue();
            assertThat(Path.of("target/update-site/plugins/Speckless_.jar-" + version.group(1)))
                    .hasSize(Long.parseLong(version.group(2)))
                    .hasSameBinaryContentAs(Path.of("target/Speckless_.jar"));
        }
    }

    @ParameterizedTest
    @CsvSource({"Despeckle_And_Assess.groovy, Median edge ratio 0.", "Live_Kalman.py, Fused estimate 0.8"})
    void theExampleScriptsRun(String script, String printed) throws Exception {
        assumeTrue(Files.isDirectory(Path.of("target/script-engines")), "Add -Pscripts to fetch Groovy and Jython.");
        String classPath = System.getProperty("java.class.path") + File.pathSeparator
                + Path.of("target/script-engines").toAbsolutePath() + "/*";
        CommandLine run = CommandLine.launch(
                folder,
                InstalledImageJ.JAVA,
                "-cp",
                classPath,
                ScriptDriver.class.getName(),
                Path.of("macros", script).toAbsolutePath(),
                SAMPLE);
        assertThat(run.succeeded().out()).contains(printed, "output [256, 256]");
    }

    /** Every line of the README and the manual that calls the launcher on our own images. */
    @Test
    void theManualsCommandLinesRun() throws Exception {
        Files.createSymbolicLink(folder.resolve("speckless"), InstalledImageJ.LAUNCHER);
        Path images = Files.createDirectory(folder.resolve("test-images"));
        for (File image : SAMPLE.getParent().toFile().listFiles()) {
            Files.copy(image.toPath(), images.resolve(image.getName()));
        }
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("README.md")));
        for (File page : new File("docs").listFiles((unused, name) -> name.endsWith(".md"))) {
            lines.addAll(Files.readAllLines(page.toPath()));
        }
        lines.removeIf(line -> !line.matches("\\./speckless .*test-images/.*"));
        assertThat(lines).hasSizeGreaterThan(4);
        for (String line : lines) {
            CommandLine.launch(folder, "sh", "-c", line).succeeded();
        }
    }
}
