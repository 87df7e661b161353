package org.speckless.filter.stripe.offsets;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speckless.image.Tile;
import org.speckless.order.window.RankOrder;
import org.speckless.order.window.Robust;

/**
 * Evens out the lines' responses (Vo, Atwood and Drakopoulos 2018): each pixel becomes the median, over neighbouring
 * lines, of the values with its own rank. Lines with missing pixels are compared at the same fraction of their ranks.
 */
final class SortedLines {
    private SortedLines() {}

    static void correct(Lines lines, int size, Consumer<Tile> sink) {
        int half = size / 2;
        lines.forEachBatch(batch -> {
            long[][] sorted = new long[batch.height + 2 * half][];
            Arrays.setAll(sorted, i -> sort(lines.line(Tile.mirror(batch.y + i - half, lines.count()))));
            Tile out = lines.plane().read(batch);
            double[] window = new double[size];
            for (int y = 0; y < batch.height; y++) {
                long[] own = sorted[y + half];
                for (int rank = 0; rank < own.length; rank++) {
                    int count = 0;
                    for (int i = y; i < y + size; i++) {
                        if (sorted[i].length > 0) {
                            window[count++] =
                                    RankOrder.value(sorted[i][(int) ((rank + 0.5) * sorted[i].length / own.length)]);
                        }
                    }
                    out.row(y)[RankOrder.position(own[rank])] = (float) Robust.median(window, count);
                }
            }
            sink.accept(out);
        });
    }

    private static long[] sort(float[] line) {
        return RankOrder.sort(IntStream.range(0, line.length)
                .filter(x -> !Float.isNaN(line[x]))
                .mapToLong(x -> RankOrder.entry(line[x], x))
                .toArray());
    }
}
