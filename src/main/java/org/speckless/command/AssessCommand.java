package org.speckless.command;

import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Analysis;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.ReportCommand;
import org.speckless.image.meta.Scale;
import org.speckless.noise.scale.Scales;
import org.speckless.quality.Assessment;

/** Quality figures for a filtered image. */
@Plugin(
        type = Command.class,
        label = "Speckless Assess",
        description = "Measures a result: ENL, ratio image, edge keeping, and PSNR and SSIM against a truth.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class AssessCommand extends ReportCommand {
    @SuppressWarnings("UnusedVariable") // Read as an ImageInput.
    @Parameter(label = "Filtered image", autoFill = false, description = "The filter's result.")
    private @Nullable Img<?> filtered;

    @SuppressWarnings("UnusedVariable")
    @Parameter(
            label = "Truth",
            required = false,
            autoFill = false,
            description = "The scene without noise, for PSNR and SSIM.")
    private @Nullable Img<?> truth;

    @Parameter(
            label = "Peak",
            min = "1e-30",
            max = "1e30",
            required = false,
            persist = false,
            description =
                    "Peak value for PSNR and SSIM. Auto is 255 for a truth within 0 to 255 and above 1, else the truth's largest.")
    private String peak = Option.AUTO;

    @Override
    protected Analysis analysis(Scale given) {
        return Analysis.perPlane(given, Scales.Use.WINDOW, new Assessment(Auto.number(peak)));
    }
}
