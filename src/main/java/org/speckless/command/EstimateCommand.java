package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Analysis;
import org.speckless.command.spi.ReportCommand;
import org.speckless.image.meta.Scale;
import org.speckless.noise.scale.Scales;
import org.speckless.quality.NoiseReport;

/** The noise of an image. */
@Plugin(
        type = Command.class,
        label = "Speckless Estimate",
        description = "Measures the speckle: its scale, number of looks and correlation between neighbours.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class EstimateCommand extends ReportCommand {
    @Override
    protected Analysis analysis(Scale given) {
        return Analysis.perPlane(given, Scales.Use.DISPLAY_IF_BYTES, new NoiseReport(given != Scale.AUTO));
    }
}
