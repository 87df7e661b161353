package org.speckless.io.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The failures are those that Java throws on Windows when another program has one of the two files open. */
class PendingFileTest {
    private final AtomicInteger tries = new AtomicInteger();

    @Test
    void aFileThatIsOpenForAMomentIsWaitedFor() throws IOException {
        PendingFile.patiently(() -> {
            switch (tries.incrementAndGet()) {
                case 1 -> throw new FileSystemException("a", "b", "It is being used by another process.");
                case 2 -> throw new AccessDeniedException("b");
                default -> {}
            }
        });
        assertThat(tries).hasValue(3);
    }

    @Test
    void oneThatStaysOpenIsGivenUpAndAMissingOneAtOnce() {
        assertThatThrownBy(() -> PendingFile.patiently(() -> {
                    throw new AccessDeniedException("b");
                }))
                .isInstanceOf(AccessDeniedException.class);
        assertThatThrownBy(() -> PendingFile.patiently(() -> {
                    tries.incrementAndGet();
                    throw new NoSuchFileException("a");
                }))
                .isInstanceOf(NoSuchFileException.class);
        assertThat(tries).hasValue(1);
    }
}
