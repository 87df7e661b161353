package org.speckless.filter;

import static org.speckless.testing.Picture.expected;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.testing.Picture;

/** Pixels computed by other programs; src/test/resources/expected says how. */
class ExpectedValuesTest {
    @ParameterizedTest
    @CsvSource({"lee, looks=4", "kuan, looks=4", "gamma-map, looks=4", "frost, damping=1.4"})
    void matchesOrfeoToolBoxAtAnyBrightness(String command, String options) {
        for (double factor : new double[] {1, 1e-9}) {
            Picture result =
                    expected("input-4-looks").map(value -> value * factor).through(command, options);
            result.inset(3).assertCloseTo(expected("otb-" + command).inset(3).map(value -> value * factor), 1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "lee-blind, 4-looks, lee, ''",
        "frost-blind, 4-looks, frost, ''",
        "sigma, impulses, sigma, sigma=0.1",
        "modified-sigma, impulses, modified-sigma, sigma=0.1",
        "fmh, impulses, fmh, ''",
        "fmh-three-level, impulses, fmh, variant=three-level",
        "median, impulses, median, ''",
        "wilcoxon, impulses, wilcoxon, ''",
        "trimmed-mean, impulses, trimmed-mean, ''",
        "weighted-median, impulses, weighted-median, ''",
        "sum-rank, 1-look, sum-rank, ''",
        "quasi-range, impulses, quasi-range, sigma=0.1",
        "quasi-range-sharpen, 1-look, quasi-range, law=rayleigh mode=sharpen",
        "quasi-range-three-rank, 1-look, quasi-range, mode=three-rank"
    })
    void matchesNumPy(String result, String input, String command, String options) {
        expected("input-" + input).through(command, options).assertCloseTo(expected("numpy-" + result), 1e-6);
    }

    /** IDF's weights come from tables, and the others sum in floats. */
    @ParameterizedTest
    @CsvSource({
        "edges, 4-looks, edges, '', 3e-6",
        "srad, 4-looks, srad, '', 1e-4",
        "idf, 4-looks, idf, iterations=1, 2e-3",
        "destripe-robust, 4-looks, destripe, method=robust threshold=1, 1e-5",
        "destripe-dense, 4-looks, destripe, method=dense, 1e-5",
        "aperture, impulses, adaptive-aperture, '', 1e-6",
        "aperture-paper, impulses, adaptive-aperture, variant=paper, 1e-6",
        "kalman-paper, 4-looks, kalman, variant=paper, 1e-5"
    })
    void matchesNumPyClosely(String result, String input, String command, String options, double error) {
        expected("input-" + input).through(command, options).assertCloseTo(expected("numpy-" + result), error, error);
    }
}
