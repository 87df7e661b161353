package org.speckless.io.dicom;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.meta.Spacing;

/** How pictures make a volume, or several in time, by their heights along the normal of their plane. */
final class Stacking {
    /** Heights nearer than this, in millimetres, are one. */
    private static final double SAME = 1e-3;

    /** The number of different heights; 1 if any is unknown. */
    final int slices;

    /** In millimetres; NaN for one slice. */
    final double distance;

    /** The pictures' indices, upwards through one volume after another. Empty if some heights are commoner than others. */
    final int[] order;

    /** Pictures at one height are in the order of time. */
    Stacking(double[] heights, Consumer<String> notes) {
        TreeMap<Double, List<Integer>> levels = new TreeMap<>();
        boolean known = DoubleStream.of(heights).allMatch(Double::isFinite);
        for (int i = 0; i < heights.length; i++) {
            double height = known ? heights[i] : 0;
            Double near = levels.ceilingKey(height - SAME);
            levels.computeIfAbsent(near != null && near < height + SAME ? near : height, unused -> new ArrayList<>())
                    .add(i);
        }
        slices = levels.size();
        distance = (levels.lastKey() - levels.firstKey()) / (slices - 1);
        List<List<Integer>> upwards = new ArrayList<>(levels.values());
        order = upwards.stream()
                        .allMatch(level -> level.size() == upwards.get(0).size())
                ? IntStream.range(0, heights.length)
                        .map(i -> upwards.get(i % slices).get(i / slices))
                        .toArray()
                : new int[0];
        List<Double> sorted = new ArrayList<>(levels.keySet());
        double[] steps = IntStream.range(1, slices)
                .mapToDouble(i -> sorted.get(i) - sorted.get(i - 1))
                .toArray();
        if (order.length > 0 && Spacing.isUneven(steps)) {
            notes.accept("The slices are unevenly spaced, or some are missing; the result has their mean distance.");
        }
    }
}
