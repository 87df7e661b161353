package org.speckless.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.speckless.image.job.Job;
import org.speckless.order.window.SharedMedian;

class SharedMedianTest {
    @Property(seed = "1", tries = 30)
    void itIsTheMiddleOfTheSortedValues(@ForAll long seed) {
        Random random = new Random(seed);
        int levels = 1 << random.nextInt(24);
        double[][] parts = Stream.generate(() -> random.doubles(random.nextInt(9000))
                        .map(value -> Math.rint(value * levels))
                        .toArray())
                .limit(1 + random.nextInt(40))
                .toArray(double[][]::new);
        double[] all =
                Stream.of(parts).flatMapToDouble(DoubleStream::of).sorted().toArray();
        assertThat(SharedMedian.of(parts, new Job(2, note -> {})))
                .isEqualTo((all[(all.length - 1) / 2] + all[all.length / 2]) / 2);
    }
}
