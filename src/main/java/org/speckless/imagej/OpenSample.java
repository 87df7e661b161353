package org.speckless.imagej;

import ij.ImagePlus;
import ij.plugin.PlugIn;
import java.util.Objects;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.Task;
import org.speckless.host.DescribedImagePlus;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Job;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** Opens a simulated single-look radar scene to try the filters on. */
public final class OpenSample implements PlugIn {
    @Override
    public void run(String unused) {
        Errors.reporting("Speckless Sample Image", () -> {
            Task task = Catalog.find("simulate")
                    .task(MacroOptions.parse("scene=shapes width=512 height=512 scale=amplitude correlation=0.3"));
            Job job = task.job(note -> {});
            Hyperstack drawn = task.result(Objects.requireNonNull(task.scene()), job);
            ImagePlus sample = NewImage.of("sample", drawn, 32, job);
            DescribedImagePlus.remember(sample, new Raster(drawn, SampleFormat.FLOAT32));
            NewImage.show(Contrast.usable(sample, false));
        });
    }
}
