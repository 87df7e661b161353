package org.speckless.image;

import java.util.Comparator;
import java.util.stream.IntStream;

/** What the stored numbers stand for: a straight line, perhaps after a table. */
final class Curve {
    static final Curve IDENTITY = line(1, 0);

    private final float[] table;
    private final double gain;
    private final double offset;

    /** The table's indices in the order of their entries. */
    private final int[] rising;

    private Curve(float[] table, int[] rising, double gain, double offset) {
        this.table = table;
        this.rising = rising;
        this.gain = gain;
        this.offset = offset;
    }

    static Curve line(double gain, double offset) {
        return new Curve(new float[0], new int[0], gain, offset);
    }

    static Curve table(float[] table) {
        int[] rising = IntStream.range(0, table.length)
                .filter(i -> Float.isFinite(table[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> table[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Curve(table, rising, 1, 0);
    }

    Curve then(double laterGain, double laterOffset) {
        return new Curve(table, rising, laterGain * gain, laterGain * offset + laterOffset);
    }

    boolean isIdentity() {
        return table.length == 0 && gain == 1 && offset == 0;
    }

    double apply(double stored) {
        boolean listed = table.length > 0 && !Double.isNaN(stored);
        return gain * (listed ? table[(int) Math.max(0, Math.min(table.length - 1, stored))] : stored) + offset;
    }

    /** With a table, the index of the nearest entry. */
    double invert(double value) {
        double entry = (value - offset) / gain;
        if (rising.length == 0) {
            return entry;
        }
        int low = 0;
        int high = rising.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (table[rising[middle]] < entry) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return entry - table[rising[low]] < table[rising[high]] - entry ? rising[low] : rising[high];
    }
}
