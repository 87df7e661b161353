package org.speckless.io.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "may/s*.tif         | s1.tif s2.tif s10.tif s[1].tif",
                "may/s?.tif         | s1.tif s2.tif",
                "may/s[!1].tif      | s2.tif",
                "may/s1.{tif,tfw}   | s1.tfw s1.tif",
                "*/s[2-3].tif       | s3.tif s2.tif",
                "may/s[1].tif       | s[1].tif",
                "may/s[3-1].tif     | s[3-1].tif",
                "may/none*.tif      | none*.tif"
            })
    void aPatternGivesItsMatchesInOrderOrElseItself(String pattern, String names) throws IOException {
        for (String name :
                List.of("may/s1.tif", "may/s1.tfw", "may/s2.tif", "may/s10.tif", "may/s[1].tif", "june/s3.tif")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
        assertThat(Wildcards.expand(folder + "/" + pattern, name -> new LocalFile(Path.of(name))))
                .extracting(Location::name)
                .containsExactly(names.split(" "));
    }
}
