package org.speckless.command;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.compare.Comparison;
import org.speckless.command.spi.Analysis;
import org.speckless.command.spi.ReportCommand;
import org.speckless.image.meta.Scale;
import org.speckless.quality.Sheet;

/** Several filters side by side. */
@Plugin(
        type = Command.class,
        label = "Speckless Compare",
        description = "Tries the filters that suit the image on a region, and gives one labelled picture and a table.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class CompareCommand extends ReportCommand {
    @SuppressWarnings("UnusedVariable") // Read as an ImageInput.
    @Parameter(
            label = "Truth",
            required = false,
            autoFill = false,
            description = "The scene without noise, for PSNR and SSIM.")
    private @Nullable Img<?> truth;

    @Parameter(
            label = "Filters (names with commas between)",
            required = false,
            persist = false,
            description = "The filters to try, each with any options, such as lee size=5,frost. Auto chooses them.")
    private @Nullable String filters;

    @SuppressWarnings("UnusedVariable") // SciJava reads it.
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable Img<UnsignedByteType> output;

    @Override
    protected void show(Sheet sheet) {
        output = sheet.isInColour()
                ? ArrayImgs.unsignedBytes(sheet.pixels(), sheet.width(), sheet.height(), 3)
                : ArrayImgs.unsignedBytes(sheet.pixels(), sheet.width(), sheet.height());
    }

    @Override
    protected Analysis analysis(Scale given) {
        return new Comparison(filters, given);
    }
}
