package org.speckless.io.dicom;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.source.Location;

/** DICOM files as the slices or dates of one stack, whose names seldom give their order. */
public final class Slices {
    /** From the first slice to the last, and then those of any later time. */
    public final List<Location> files;

    /** At how many places they lie. */
    public final int count;

    /** In millimetres; NaN unless the files lie at different places. */
    public final double distance;

    /** Files of one series go by their position, and then their number. Files that are each a series keep their order. */
    public Slices(List<Location> given, Consumer<String> notes) {
        List<Slice> slices = given.stream().map(Slice::new).collect(Collectors.toList());
        Location folder = given.get(0).parent();
        long series = slices.stream().map(slice -> slice.series).distinct().count();
        if (series > 1 && series < given.size()) {
            throw new BadInputException(
                    folder + " holds " + series + " DICOM series; put each in a folder of its own.");
        }
        for (Slice slice : slices) {
            if (series == 1 && !slice.liesLike(slices.get(0))) {
                throw new BadInputException(slice.file + " has another orientation or pixel size than " + given.get(0)
                        + ", as a localiser has; move such files out of the folder.");
            }
        }
        if (series == 1) {
            slices.sort(Comparator.comparingDouble(slice -> slice.number));
        }
        Stacking stacking = new Stacking(
                slices.stream()
                        .mapToDouble(slice -> series == 1 ? slice.height : 0)
                        .toArray(),
                notes);
        if (stacking.order.length == 0) {
            throw new BadInputException(
                    folder
                            + " holds more DICOM files at some positions than at others, so they make no stack; move the extra ones out.");
        }
        files = IntStream.of(stacking.order).mapToObj(i -> slices.get(i).file).collect(Collectors.toList());
        count = stacking.slices;
        distance = stacking.distance;
    }

    private static final class Slice {
        final Location file;
        final String series;
        final double height;
        final double number;
        private final double[] plane;

        Slice(Location file) {
            this.file = file;
            try (Opening opening = new Opening(Reading.USUAL)) {
                DataSet data = new DicomFile(opening.bytes(file), opening).data;
                series = data.text(Attribute.SERIES);
                height = Geometry.height(data, data);
                number = data.number(Attribute.INSTANCE_NUMBER, 0);
                plane = Stream.of(Attribute.ORIENTATION, Attribute.PIXEL_SPACING)
                        .flatMapToDouble(attribute -> DoubleStream.of(data.numbers(attribute)))
                        .toArray();
            }
        }

        boolean liesLike(Slice other) {
            return plane.length == other.plane.length
                    && IntStream.range(0, plane.length).noneMatch(i -> Math.abs(plane[i] - other.plane[i]) > 0.02);
        }
    }
}
