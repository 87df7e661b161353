package org.speckless.command.spi;

import java.util.Objects;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.speckless.quality.Sheet;

/** A measuring Command that also draws a picture. */
public abstract class SheetCommand extends ReportCommand {
    @SuppressWarnings("UnusedVariable") // SciJava reads it.
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable Img<UnsignedByteType> output;

    @Override
    final void give(Measurements measurements) {
        super.give(measurements);
        Sheet sheet = Objects.requireNonNull(measurements.sheet());
        output = ArrayImgs.unsignedBytes(sheet.pixels(), sheet.width(), sheet.height());
    }
}
