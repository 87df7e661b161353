package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Tutorial;

class TutorialsIT {
    @ParameterizedTest
    @MethodSource("org.speckless.testing.Tutorial#all")
    void itsCommandsRunAndWriteItsPictures(Tutorial tutorial, @TempDir Path folder) throws Exception {
        assumeTrue(CommandLine.isOnPath("sh"), "The tutorials are written for a POSIX shell.");
        assertThat(tutorial.run(folder))
                .isNotEmpty()
                .allSatisfy(picture -> assertThat(picture).isNotEmptyFile());
    }
}
