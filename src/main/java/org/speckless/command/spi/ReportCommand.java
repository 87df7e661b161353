package org.speckless.command.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.meta.Scale;
import org.speckless.quality.Sheet;

/** A Command whose result is figures: a list with one map for each plane, keyed as the command line's JSON is. */
public abstract class ReportCommand extends SpecklessCommand {
    @Parameter
    private @Nullable Img<?> input;

    @Parameter(
            label = "Scale",
            choices = {"auto", "intensity", "amplitude", "db", "log", "counts"},
            persist = false,
            description = ScaleCommand.SCALE_HELP)
    private String scale = "auto";

    @Parameter(
            label = "Region (x,y,width,height)",
            required = false,
            persist = false,
            description =
                    "Rectangle to look at, in pixels from the top left. Auto takes ImageJ's selection, if there is one.")
    private @Nullable String region;

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable List<Map<String, Object>> results;

    protected abstract Analysis analysis(Scale given);

    @Override
    public final void run() {
        Map<String, Object> images = new HashMap<>();
        ImageInput.allOf(getClass()).forEach(image -> images.put(image.name(), image.get(this)));
        Measurements measurements = report().run(input, images, monitor());
        results = measurements.rows();
        Optional.ofNullable(measurements.sheet()).ifPresent(this::show);
    }

    /** For a Command whose figures come with a picture, which it declares as its output. */
    protected void show(Sheet sheet) {}

    final @Nullable List<Map<String, Object>> results() {
        return results;
    }

    final Report report() {
        Setup setup = setup();
        return new Report(
                setup,
                analysis(Words.toChoice(Scale.class, scale)),
                ImageInput.allOf(getClass()),
                region == null ? null : Region.parse(region));
    }
}
