package org.speckless.filter;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;
import net.jqwik.api.Combinators;
import org.speckless.image.job.Job;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** Small pictures of any shape, with ties, zeros and holes, and windows for both the networks and the sliding structure. */
final class Cases implements ArbitrarySupplier<Cases.Case> {
    record Case(int width, int height, int size, double holes, boolean ties, long seed) {
        Picture picture() {
            Picture noisy = Picture.noisy(width, height, seed);
            return (ties ? noisy.map(value -> Math.floor(value / 35)) : noisy).withHoles(holes, seed + 1, Double.NaN);
        }

        /** Of both signs, and 60 decades apart. */
        Picture wildPicture() {
            Random random = new Random(seed);
            return picture().map(value -> ties ? value - 2 : (value - 60) * Math.pow(10, random.nextInt(60) - 30));
        }

        Picture through(Picture input, String command, String options) {
            return new Run(command, "size=" + size + " " + options)
                    .with(new Job(2, note -> {}, 70, 9, 0))
                    .on(input);
        }
    }

    @Override
    public Arbitrary<Case> get() {
        return Combinators.combine(
                        Arbitraries.of(1, 2, 7, 19, 33, 67),
                        Arbitraries.integers().between(1, 14),
                        Arbitraries.of(3, 5, 7, 9, 11, 13, 15, 17, 21),
                        Arbitraries.of(0.0, 0.0, 0.02, 0.6),
                        Arbitraries.of(false, true),
                        Arbitraries.longs())
                .as(Case::new);
    }
}
