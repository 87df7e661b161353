package org.speckless.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.command.spi.Task;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.meta.Axes;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** Filters poll for cancellation as they go, so the number of polls measures their work without a clock. */
class PartialRenderTest {
    private static final int SIDE = 640;

    @ParameterizedTest
    @CsvSource({
        "despeckle, '', 1",
        "despeckle, scale=log quality=fast, 1",
        "despeckle-series, quality=fast, 2",
        "srad, '', 1"
    })
    void aCornerCostsLessThanTheWholeAndHasItsPixels(String command, String options, int dates) {
        List<Picture> frames =
                Run.scenes("scene=shapes correlation=0.5 width=" + SIDE + " height=" + SIDE + " frames=" + dates);
        Hyperstack image = new Hyperstack(
                SIDE,
                SIDE,
                new Axes(1, 1, dates),
                SampleType.FLOAT,
                index -> frames.get(index).plane());
        Task task = Run.task(command, options);
        AtomicLong polls = new AtomicLong();
        float whole = lastPixel(task, image, image.bounds(), polls, Long.MAX_VALUE);
        long budget = polls.getAndSet(0);
        assertThat(lastPixel(task, image, new Region(SIDE - 8, SIDE - 8, 8, 8), polls, budget))
                .isEqualTo(whole);
    }

    /** Cancels a run that polls more often than the budget. */
    private static float lastPixel(Task task, Hyperstack image, Region region, AtomicLong polls, long budget) {
        Job job = task.job(new Monitor() {
            @Override
            public void note(Finding finding) {}

            @Override
            public boolean isCancelled() {
                return polls.incrementAndGet() > budget;
            }
        });
        float[] last = new float[1];
        job.render(task.apply(image, job), region, (plane, tile) -> {
            if (tile.region().x + tile.width() == SIDE && tile.region().y + tile.height() == SIDE) {
                last[0] = tile.row(tile.height() - 1)[tile.width() - 1];
            }
        });
        return last[0];
    }
}
