package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class StrengthTest {
    @Test
    void twoSmoothsMoreThanOneThoughTheCentreIsBlank() {
        Picture noise = Run.scene("scene=flat width=640 height=48 looks=2 scale=amplitude correlation=0.3");
        Picture display =
                Picture.of(640, 48, (x, y) -> x >= 56 && x < 584 ? 0 : 100 + 40 * Math.log(noise.at(x, y) / 100));
        DoubleUnaryOperator left = strength -> display.through("despeckle", "scale=log strength=" + strength)
                .crop(0, 0, 50, 48)
                .variance();
        assertThat(left.applyAsDouble(2)).isLessThan(left.applyAsDouble(1));
    }
}
