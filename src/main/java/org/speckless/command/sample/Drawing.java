package org.speckless.command.sample;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.speckless.image.Plane;

/** For drawing a plane from a formula. */
final class Drawing {
    private Drawing() {}

    static Plane of(int side, DoubleBinaryOperator value) {
        return new Plane(side, side, tile -> {
            for (int y = 0; y < tile.height(); y++) {
                for (int x = 0; x < tile.width(); x++) {
                    tile.row(y)[x] = (float) value.applyAsDouble(tile.region().x + x, tile.region().y + y);
                }
            }
        });
    }

    /** From 0 to 1, and the same throughout each unit cell. */
    static double random(double x, double y, int seed) {
        return new SplittableRandom(
                        ((long) Math.floor(x) * 73_856_093 ^ (long) Math.floor(y) * 19_349_663) + 83_492_791L * seed)
                .nextDouble();
    }

    /** From 0 to 1, and changing smoothly over about one unit. */
    static double smooth(double x, double y, int seed) {
        double right = ease(x - Math.floor(x));
        double down = ease(y - Math.floor(y));
        double upper = (1 - right) * random(x, y, seed) + right * random(x + 1, y, seed);
        double lower = (1 - right) * random(x, y + 1, seed) + right * random(x + 1, y + 1, seed);
        return (1 - down) * upper + down * lower;
    }

    /** Rises smoothly from 0 to 1 as its argument does. */
    static double ease(double share) {
        double within = Math.max(0, Math.min(1, share));
        return within * within * (3 - 2 * within);
    }
}
