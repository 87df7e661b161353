package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speckless.Speckless;
import org.speckless.testing.CommandLine;
import org.speckless.testing.MapFile;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class FindingsTest {
    private static final Picture SPECKLE = Run.scene("scene=shapes width=96 height=96 looks=4 scale=amplitude");

    @TempDir
    Path folder;

    @Test
    void aScriptGetsThemAsMaps() {
        List<Map<String, Object>> findings = new ArrayList<>();
        Speckless.run("lee", SPECKLE.img(), "findings", findings);
        assertThat(findings)
                .map(finding -> finding.get("kind") + " " + finding.get("topic"))
                .containsExactly("assumed scale", "estimated noise");
        assertThat(findings.get(0))
                .containsEntry("scale", "amplitude")
                .containsEntry("source", "guessed")
                .containsEntry("bands", List.of(1));
        assertThat((Double) findings.get(1).get("looks")).isBetween(3.4, 4.6);
    }

    @Test
    void aBatchNamesEachFileAndItsFailures() throws IOException {
        Path good = MapFile.write(
                folder.resolve("good.tif"), List.of(SPECKLE, SPECKLE), List.of("{looks} \"mask", "Amplitude_VV"));
        Path bad = Files.writeString(folder.resolve("bad.tif"), "no image");
        CommandLine run = CommandLine.run("lee", "--json", good, bad, folder.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).startsWith("{\"findings\": [\n").endsWith("\n]}\n");
        assertThat(run.out().lines())
                .anyMatch(line ->
                        line.contains("\"topic\": \"bands\", \"bands\": [1]") && line.contains("{looks} \\u0022mask"))
                .anyMatch(line -> line.contains(
                                "\"topic\": \"scale\", \"bands\": [2], \"scale\": \"amplitude\", \"source\": \"declared\"")
                        && line.contains("good.tif"))
                .anyMatch(line -> line.contains("\"kind\": \"error\"") && line.contains("bad.tif"));
    }
}
