package org.speckless.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.Task;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;

/** A command with its options, run on pictures the way every front door does. */
public final class Run {
    public final List<String> notes = new ArrayList<>();

    private final Task task;
    private Job job = new Job(2, finding -> notes.add(finding.sentence()));

    /** Options are name=value, with spaces between. */
    public Run(String command, String options) {
        task = task(command, options);
    }

    public static Task task(String command, String options) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String option : options.trim().split(" +")) {
            if (!option.isEmpty()) {
                values.put(option.split("=")[0], option.split("=", 2)[1]);
            }
        }
        return Catalog.find(command).task(values);
    }

    public static Picture scene(String options) {
        return scenes(options).get(0);
    }

    public static List<Picture> scenes(String options) {
        Run run = new Run("simulate", options);
        return run.on(run.task.scene());
    }

    public Run with(Job other) {
        job = other;
        return this;
    }

    public Picture on(Picture picture) {
        return on(Hyperstack.of(picture.plane())).get(0);
    }

    public List<Picture> onFrames(List<Picture> frames) {
        return on(Picture.stack(new Axes(1, 1, frames.size()), frames));
    }

    public List<Picture> onChannels(List<Picture> channels) {
        return on(Picture.stack(new Axes(channels.size(), 1, 1), channels));
    }

    /** The names have spaces between. */
    public List<Picture> onBands(String names, Picture... bands) {
        return on(Picture.bands(names, bands));
    }

    public List<Picture> on(Hyperstack image) {
        return Picture.render(task.apply(image, job), job);
    }
}
