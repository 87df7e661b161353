package org.speckless.imagej;

import ij.plugin.PlugIn;
import java.util.Objects;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.Task;
import org.speckless.image.job.Job;

/** Opens a simulated single-look radar scene to try the filters on. */
public final class OpenSample implements PlugIn {
    @Override
    public void run(String unused) {
        Errors.reporting("Speckless Sample Image", () -> {
            Task task = Catalog.find("simulate")
                    .task(MacroOptions.parse("scene=shapes width=512 height=512 scale=amplitude correlation=0.3"));
            Job job = task.job(note -> {});
            NewImage.show(Contrast.usable(
                    NewImage.of("sample", task.apply(Objects.requireNonNull(task.scene()), job), 32, job), false));
        });
    }
}
