package org.speckless.image.rows;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.speckless.testing.Picture;

class LogarithmsTest {
    @Property(seed = "1", tries = 2000)
    void areAsExactAsAFloat(@ForAll int bits, @ForAll @IntRange(min = -100_000, max = 100_000) int thousandths) {
        float[] row = {Float.intBitsToFloat(bits), 0, Float.NaN, 1};
        Picture values = new Picture(4, 1, row.clone());
        Logarithms.log(row, row.length);
        new Picture(4, 1, row).assertCloseTo(values.map(Math::log), 1.2e-7, 1e-9);
        float[] exponents = {thousandths / 1000f, Float.NaN};
        Picture before = new Picture(2, 1, exponents.clone());
        Logarithms.exp(exponents, 2);
        new Picture(2, 1, exponents).assertCloseTo(before.map(Math::exp), 1.2e-7);
    }
}
