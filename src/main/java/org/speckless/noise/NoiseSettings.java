package org.speckless.noise;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.meta.Scale;

/** What the user said about the noise. With neither looks nor sigma, it is estimated for each plane. */
public final class NoiseSettings {
    /** A smaller sigma is a coefficient of variation, unless the scale is given as log. */
    private static final double FEWEST_GREY_LEVELS = 1.5;

    private final Scale scale;
    private final @Nullable Double looks;
    private final @Nullable Double sigma;

    public NoiseSettings(Scale scale, @Nullable Double looks, @Nullable Double sigma) {
        if (looks != null && sigma != null) {
            throw new BadInputException("looks and sigma both say how strong the noise is; give only one of them.");
        }
        if (looks != null && scale == Scale.LOG) {
            throw new BadInputException(
                    "looks cannot say how strong the noise is on a log scale of unknown gain; give sigma in grey levels, or neither.");
        }
        if ((looks != null || sigma != null) && scale == Scale.COUNTS) {
            throw new BadInputException(
                    "Photon noise grows with the brightness, so neither looks nor sigma can say how strong it is; leave both at auto.");
        }
        this.scale = scale;
        this.looks = looks;
        this.sigma = sigma;
    }

    /** For work that needs no noise, or estimates it. */
    public static NoiseSettings of(Scale scale) {
        return new NoiseSettings(scale, null, null);
    }

    public Scale scale() {
        return scale;
    }

    public NoiseSettings withScale(Scale settled) {
        return new NoiseSettings(settled, looks, sigma);
    }

    /** As a filter without a noise model of its own takes them; NaN if not given. */
    public double givenLooks() {
        return looks != null ? looks : sigma != null ? scale.looksOf(sigma) : Double.NaN;
    }

    public boolean isGiven() {
        return looks != null || sigma != null;
    }

    public boolean saysNoiseMultiplies() {
        return looks != null || (sigma != null && sigma < FEWEST_GREY_LEVELS);
    }

    /** On the settled scale; null if it is to be estimated. */
    public @Nullable Noise given() {
        return sigma != null
                ? Noise.white(scale, sigma, false)
                : looks != null ? Noise.white(scale, scale.sigmaOf(looks), false) : null;
    }
}
