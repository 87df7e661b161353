package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.filter.speckle.Conversion;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.meta.Scale;

/** Conversion between scales, and from any TIFF layout to a plain one. */
@Plugin(
        type = Command.class,
        label = "Speckless Convert",
        description =
                "Converts between intensity, amplitude and dB, or turns any file that Speckless reads into a TIFF.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class ConvertCommand extends ScaleCommand {
    @Parameter(
            label = "Convert to",
            choices = {"same", "intensity", "amplitude", "db"},
            persist = false,
            description = "The scale of the result.")
    private String to = "same";

    @Override
    protected boolean changesValues() {
        return !to.equals("same");
    }

    @Override
    protected Filter filter() {
        return Conversion.filter(scale(), to.equals("same") ? null : Words.toChoice(Scale.class, to));
    }
}
