package org.speckless.image.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.speckless.image.Plane;
import org.speckless.testing.Picture;

class ScratchTest {
    @Test
    void planesOnDiskShareOneFileAndKeepTheirPixels() {
        File handles = new File("/proc/self/fd");
        assumeTrue(handles.isDirectory());
        Job job = new Job(2, finding -> {}, 7, 5, 0);
        int before = handles.list().length;
        List<Scratch> kept = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            kept.add(job.scratch.store(Picture.noisy(9 + i % 2, 11, i).plane()));
            if (i % 3 == 2) {
                kept.get(i - 1).close();
            }
        }
        assertThat(handles.list().length - before).isLessThan(20);
        IntStream.range(0, 600).filter(i -> i % 3 != 1).forEach(i -> {
            Plane plane = kept.get(i).plane();
            assertThat(plane.read(plane.bounds()).flat())
                    .isEqualTo(Picture.noisy(9 + i % 2, 11, i).pixels());
        });
        job.scratch.closeFile();
    }
}
