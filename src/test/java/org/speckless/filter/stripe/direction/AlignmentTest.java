package org.speckless.filter.stripe.direction;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.speckless.image.Plane;
import org.speckless.testing.Picture;

class AlignmentTest {
    private static Picture inner(Plane plane) {
        return new Picture(
                        plane.bounds().width,
                        plane.bounds().height,
                        plane.read(plane.bounds()).flat())
                .crop(0, 50, 40, 20);
    }

    @Property(seed = "1", tries = 40)
    void aSlantedWaveBecomesLevelAndComesBack(
            @ForAll @DoubleRange(min = -1, max = 1) double slope, @ForAll @IntRange(max = 500) int start) {
        Slant slant = new Slant(false, slope).from(start);
        Plane lines = slant.straightened(Picture.of(40, 80, (x, y) -> Math.sin(y + slope * (start + x)))
                .plane());
        Picture aligned = inner(Alignment.aligned(lines, slant));
        aligned.assertCloseTo(Picture.of(40, 20, (x, y) -> aligned.at(0, y)), 0, 0.03);
        inner(Alignment.restored(Alignment.aligned(lines, slant), slant)).assertCloseTo(inner(lines), 0, 0.03);
    }
}
