package org.speckless.noise.mask;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.testing.Picture;

class PlateausTest {
    @Property(tries = 60, seed = "1")
    void hidesWhatAPlainSearchFinds(
            @ForAll @IntRange(min = 2, max = 6) int width,
            @ForAll @IntRange(min = 2, max = 6) int height,
            @ForAll long seed) {
        Random random = new Random(seed);
        Picture squares = Picture.of(8, 8, (x, y) -> random.nextInt(2));
        Picture picture = Picture.of(31, 23, (x, y) -> random.nextInt(40) == 0 ? 7 : squares.at(x / 4, y / 3))
                .withHoles(0.01, seed, Double.NaN);
        Picture.Formula isCorner = (x, y) -> IntStream.range(0, width * height)
                        .allMatch(i -> picture.at(x + i % width, y + i / width) == picture.at(x, y))
                ? 1
                : 0;
        Picture plain = Picture.of(
                31,
                23,
                (x, y) ->
                        IntStream.range(0, width * height).anyMatch(i -> isCorner.at(x - i % width, y - i / width) > 0)
                                ? Double.NaN
                                : picture.at(x, y));
        Plane hidden = Plateaus.hidden(picture.plane(), width, height);
        new Picture(31, 23, hidden.read(hidden.bounds()).flat()).assertEquals(plain);
        new Picture(9, 7, hidden.read(new Region(11, 8, 9, 7)).flat()).assertEquals(plain.crop(11, 8, 9, 7));
    }
}
