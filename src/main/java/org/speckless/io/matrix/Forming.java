package org.speckless.io.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** Forms single-look matrices from complex channels. */
public final class Forming {
    private static final List<String> ORDER = Arrays.asList("HH", "HV", "VH", "VV");

    private Forming() {}

    /** The name is the file's. */
    public static Raster of(ComplexImage image, MatrixKind kind, Object name, Opening opening) {
        Description before = image.powers.description();
        if (opening.reading.subtractsNoise) {
            throw new BadInputException(
                    "Subtracting noise would make matrices physically impossible; leave out subtract-noise, or matrix.");
        }
        int[] channels = channels(before, kind, name, opening);
        double[][] weights = weights(kind, channels.length);
        Axes axes = new Axes(kind.elements, before.axes.slices, before.axes.frames);
        Description described = MatrixLayout.named(
                before.along(axes).with(all -> {
                    all.resetBands(kind.elements);
                    all.bands.forEach(band -> band.nodata = before.band(0).nodata == null && image.powers.masks == null
                            ? null
                            : Double.valueOf(Double.NaN));
                    all.labels = Collections.emptyList();
                    all.acquisitions = Collections.emptyList();
                    all.bandsInPicture = kind.elements;
                    all.colour = Description.Colour.GREY;
                    all.extras = null;
                    Items.add(all.items, "", PolsarproFormat.TYPE, polarType(before, channels));
                }),
                kind);
        Hyperstack planes = image.powers.stored.replaced(image.powers.stored.bounds(), described, index -> {
            int first = index / kind.elements * before.axes.channels;
            BiFunction<Integer, ComplexPart, Plane> vector = (row, part) -> IntStream.range(0, channels.length)
                    .filter(c -> weights[row][c] != 0)
                    .mapToObj(c -> image.part(first + channels[c], part).times(weights[row][c]))
                    .reduce((a, b) -> a.plus(b, 1))
                    .orElseThrow(IllegalStateException::new);
            return element(kind.names().get(index % kind.elements), vector);
        });
        return new Raster(planes.withType(SampleType.FLOAT).withNodata(Double.NaN), SampleFormat.FLOAT32);
    }

    /** Element ij is kᵢ conj(kⱼ). */
    private static Plane element(String name, BiFunction<Integer, ComplexPart, Plane> vector) {
        int row = name.charAt(1) - '1';
        int column = name.charAt(2) - '1';
        Plane a = vector.apply(row, ComplexPart.REAL);
        Plane b = vector.apply(row, ComplexPart.IMAGINARY);
        Plane c = vector.apply(column, ComplexPart.REAL);
        Plane d = vector.apply(column, ComplexPart.IMAGINARY);
        if (row == column) {
            return a.squared().plus(b.squared(), 1);
        }
        return name.endsWith("real")
                ? a.times(c).plus(b.times(d), 1)
                : b.times(c).plus(a.times(d), -1);
    }

    /** Of three channels, the middle one stands for both HV and VH. */
    private static double[][] weights(MatrixKind kind, int channels) {
        return kind.order == 2
                ? new double[][] {{1, 0}, {0, 1}}
                : Stream.of(kind.fromChannels())
                        .map(row -> channels == 4 ? row : new double[] {row[0], row[1] + row[2], row[3]})
                        .toArray(double[][]::new);
    }

    /** In the order HH, HV, VH, VV; of two, the co-polarised one goes first. */
    private static int[] channels(Description image, MatrixKind kind, Object name, Opening opening) {
        int count = image.axes.channels;
        if (kind.order == 2 ? count != 2 : count != 3 && count != 4) {
            throw new BadInputException(name + " has " + count + " complex channels, and " + kind + " is formed from "
                    + (kind.order == 2 ? "two" : "three or four")
                    + "; choose another matrix, or name the channels with the option dataset.");
        }
        List<String> names = IntStream.range(0, count)
                .mapToObj(channel -> image.band(channel).polarisation)
                .collect(Collectors.toList());
        if (!ORDER.containsAll(names)) {
            opening.note("Formed " + kind + " from the complex channels, which have no names, taking them in the order "
                    + (count == 2 ? "that they have" : count == 3 ? "HH, HV, VV" : "HH, HV, VH, VV") + ".");
            return IntStream.range(0, count).toArray();
        }
        if (new HashSet<>(names).size() < count || (count > 2 && !names.containsAll(Arrays.asList("HH", "VV")))) {
            throw new BadInputException(name + " has the channels " + String.join(", ", names) + ", which make no "
                    + kind + "; name those of one acquisition with the option dataset.");
        }
        List<String> sorted = new ArrayList<>(names);
        sorted.sort(Comparator.comparing(
                word -> (count == 2 && word.charAt(0) != word.charAt(1) ? ORDER.size() : 0) + ORDER.indexOf(word)));
        opening.note("Formed " + kind + " from the complex channels " + String.join(", ", sorted) + ".");
        return sorted.stream().mapToInt(names::indexOf).toArray();
    }

    private static String polarType(Description image, int[] channels) {
        return channels.length > 2
                ? ""
                : PolsarproFormat.typeOf(image.band(channels[0]).polarisation, image.band(channels[1]).polarisation);
    }
}
