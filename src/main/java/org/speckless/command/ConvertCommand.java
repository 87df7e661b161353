package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.ScaleCommand;
import org.speckless.filter.speckle.Conversion;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;

/** Conversion between scales, and from any TIFF layout to a plain one. */
@Plugin(
        type = Command.class,
        label = "Speckless Convert",
        description =
                "Converts between intensity, amplitude and dB, between C3 and T3, or from one file format to another.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class ConvertCommand extends ScaleCommand {

    @Override
    protected boolean changesValues() {
        return to() != null;
    }

    @Override
    protected Filter finished(Filter filter) {
        return filter;
    }

    @Override
    protected int margin() {
        return 0;
    }

    @Override
    protected Filter filter() {
        return Conversion.filter(scale(), to());
    }

    @Override
    protected MatrixFilter matrixFilter() {
        return MatrixFilter.COPY;
    }
}
