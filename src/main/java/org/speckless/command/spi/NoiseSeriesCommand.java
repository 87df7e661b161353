package org.speckless.command.spi;

import org.scijava.plugin.Parameter;
import org.speckless.noise.NoiseSettings;

/** A filter along time that needs to know how strong the noise is. */
public abstract class NoiseSeriesCommand extends SeriesCommand {
    @Parameter(
            label = "Looks",
            min = "0.01",
            max = "1000000",
            required = false,
            persist = false,
            description = NoiseCommand.LOOKS_HELP)
    private String looks = Option.AUTO;

    @Parameter(
            label = "Sigma",
            min = "0",
            max = "1e30",
            required = false,
            persist = false,
            description = NoiseCommand.SIGMA_HELP)
    private String sigma = Option.AUTO;

    protected final NoiseSettings noise() {
        return new NoiseSettings(scale(), Auto.number(looks), Auto.number(sigma));
    }
}
