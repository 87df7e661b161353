package org.speckless.command.spi;

import org.scijava.plugin.Parameter;
import org.speckless.noise.NoiseSettings;

/** A filter that also needs to know how strong the noise is. */
public abstract class NoiseCommand extends ScaleCommand {
    private static final String LOOKS_HELP =
            "Equivalent number of looks. With neither looks nor sigma, the noise is estimated.";
    private static final String SIGMA_HELP =
            "The speckle's coefficient of variation, instead of looks; on the log scale, its standard deviation.";

    @Parameter(
            label = "Looks",
            min = "0.01",
            max = "1000000",
            required = false,
            persist = false,
            description = LOOKS_HELP)
    private String looks = Option.AUTO;

    @Parameter(label = "Sigma", min = "0", max = "1e30", required = false, persist = false, description = SIGMA_HELP)
    private String sigma = Option.AUTO;

    protected final NoiseSettings noise() {
        return new NoiseSettings(scale(), Auto.number(looks), Auto.number(sigma));
    }
}
