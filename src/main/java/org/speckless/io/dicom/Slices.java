package org.speckless.io.dicom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speckless.image.BadInputException;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.source.Location;

/** DICOM files as the slices or dates of one stack, whose names seldom give their order. */
public final class Slices {
    /** From the first slice to the last. */
    public final List<Location> files;

    /** In millimetres; NaN unless the files lie at different places. */
    public final double distance;

    /** Files of one series go by their position, or else their number. Files that are each a series keep their order. */
    public Slices(List<Location> given, Consumer<String> notes) {
        Map<Location, double[]> keys = new HashMap<>();
        Set<String> series = new HashSet<>();
        for (Location location : given) {
            try (Opening opening = new Opening(Reading.USUAL)) {
                DataSet data = new DicomFile(opening.bytes(location), opening).data;
                keys.put(location, new double[] {Geometry.height(data), data.number(Attribute.INSTANCE_NUMBER, 0)});
                series.add(data.text(Attribute.SERIES));
            }
        }
        if (series.size() > 1 && series.size() < given.size()) {
            throw new BadInputException(given.get(0).parent() + " holds " + series.size()
                    + " DICOM series; put each in a folder of its own.");
        }
        double[] heights = keys.values().stream()
                .mapToDouble(key -> key[0])
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        boolean placed = heights.length == given.size() && heights.length > 1 && series.size() == 1;
        files = new ArrayList<>(given);
        if (series.size() == 1) {
            files.sort(Comparator.comparingDouble(file -> Objects.requireNonNull(keys.get(file))[placed ? 0 : 1]));
        }
        double mean = placed ? (heights[heights.length - 1] - heights[0]) / (heights.length - 1) : Double.NaN;
        if (placed
                && IntStream.range(1, heights.length)
                        .anyMatch(i -> Math.abs(heights[i] - heights[i - 1] - mean) > 0.05 * mean)) {
            notes.accept("The slices are unevenly spaced, or some are missing; the result has their mean distance.");
        }
        distance = mean;
    }
}
