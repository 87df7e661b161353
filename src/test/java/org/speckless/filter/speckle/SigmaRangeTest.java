package org.speckless.filter.speckle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;

class SigmaRangeTest {
    /** From SciPy, by numerical integration of the density. */
    @ParameterizedTest
    @CsvSource({
        "INTENSITY, 1, 0.9, 0.08381, 3.93215, 0.81880",
        "INTENSITY, 4.4, 0.7, 0.57724, 1.59126, 0.26923",
        "AMPLITUDE, 1, 0.9, 0.28521, 2.03962, 0.42647",
        "AMPLITUDE, 3, 0.5, 0.80540, 1.20887, 0.11303"
    })
    void isUnbiasedAndHoldsItsProbability(
            Scale scale, double looks, double probability, double low, double high, double sigma) {
        SigmaRange range = SigmaRange.of(Noise.white(scale, scale.sigmaOf(looks), false), probability);
        assertThat(new double[] {range.low, range.high, range.sigma})
                .containsExactly(new double[] {low, high, sigma}, within(1e-4));
    }
}
