package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.meta.Scale;
import org.speckless.testing.Stored;

/** Files that the releases wrote from simulated scenes: the first (commit 0cfb5de), and in its own folder the second. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"despeckle", "destripe", "kalman", "lee"})
    void theyOpenWholeAndTheirLinesRunAgain(String command) throws IOException {
        Stored released = Stored.read(RELEASED.resolve("out-" + command + ".tif"));
        List<String> history = released.description().history;
        List<String> words = new ArrayList<>(
                List.of(history.get(history.size() - 1).split(" # ")[0].split(" ")));
        assertThat(words).startsWith("speckless", command);
        words.remove(words.size() - 1);
        Path input = Files.copy(RELEASED.resolve(words.remove(words.size() - 1)), folder.resolve("in.tif"));
        Stored again = Stored.after(words.subList(1, words.size()), input);
        assertThat(again.shape()).isEqualTo(released.shape());
        assertThat(again.description().place.grid())
                .isEqualTo(released.description().place.grid());
        assertThat(again.description().band(0).nodata)
                .isEqualTo(released.description().band(0).nodata);
        again.value(0)
                .map(value -> 0 * value * value)
                .assertEquals(released.value(0).map(value -> 0 * value * value));
        if (command.equals("lee")) {
            // The first release filtered the band of angles too.
            Stored.after(words.subList(1, words.size()), "--bands", "all", input)
                    .assertValues(released.values());
            again.assertValues(List.of(
                    released.value(0), released.value(1), Stored.read(input).value(2)));
        }
        assertThat(Stored.after(
                                "convert",
                                Files.copy(RELEASED.resolve("out-" + command + ".tif"), folder.resolve("old.tif")))
                        .description()
                        .history)
                .startsWith(history.toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"convert", "despeckle", "destripe", "lee", "outliers", "series"})
    void theSecondReleasesFilesComeThroughWhole(String command) throws IOException {
        Path old = Files.copy(RELEASED.resolve("d254e0e/out-" + command + ".tif"), folder.resolve("old.tif"));
        Stored before = Stored.read(old);
        Stored after = Stored.after("convert", old);
        after.assertValues(before.values());
        assertThat(after.shape()).isEqualTo(before.shape());
        assertThat(after.description().place.grid())
                .isEqualTo(before.description().place.grid());
        assertThat(after.description().history)
                .startsWith(before.description().history.toArray(String[]::new))
                .hasSizeGreaterThan(1);
        if (command.equals("convert")) {
            assertThat(before.description().scale(0).scale).isEqualTo(Scale.INTENSITY);
        }
    }
}
