package org.speckless.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;

/** The colours that indices stand for, each part from 0 to 255. */
public final class Palette {
    private final int first;
    private final int[][] parts;

    /**
     * @param first the index of the first entry; indices beyond either end take the nearest entry
     * @param parts red, green, blue and perhaps alpha, of 8 or 16 bits
     */
    public Palette(int first, int[]... parts) {
        int shift = Stream.of(parts).flatMapToInt(IntStream::of).anyMatch(value -> value > 255) ? 8 : 0;
        this.first = first;
        this.parts = Stream.of(parts)
                .map(part -> IntStream.of(part).map(value -> value >> shift).toArray())
                .toArray(int[][]::new);
    }

    /** Whether the colours change so gradually that they only show the indices, as ImageJ's lookup tables do. */
    public boolean isRamp() {
        long change = 0;
        for (int[] part : parts) {
            for (int i = 1; i < part.length; i++) {
                change += Math.abs(part[i] - part[i - 1]);
            }
        }
        return change <= 24L * parts[0].length;
    }

    private Plane part(Plane indices, int part) {
        int[] table = parts[part];
        return indices.mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = table[Math.max(0, Math.min(table.length - 1, (int) row[x] - first))];
            }
        });
    }

    /** Each picture's first band as three colours, or as one grey if the palette only rises from black to white. */
    public Raster colour(Raster indexed, Opening opening) {
        boolean rises = IntStream.range(1, parts[0].length).allMatch(i -> parts[0][i] >= parts[0][i - 1]);
        int colours = rises && Arrays.equals(parts[0], parts[1]) && Arrays.equals(parts[0], parts[2]) ? 1 : 3;
        int before = indexed.description().bandsInPicture;
        int after = before + colours - 1;
        IntUnaryOperator source = index -> index / after * before + Math.max(0, index % after - colours + 1);
        Hyperstack indices = indexed.stored;
        Axes axes = new Axes(indices.axes().channels / before * after, indices.axes().slices, indices.axes().frames);
        Description description = indices.description().along(axes).with(image -> {
            image.colour = colours == 1 ? Description.Colour.GREY : Description.Colour.RGB;
            image.fromPalette = true;
            image.bandsInPicture = after;
            image.labels = Collections.emptyList();
            image.resetBands(axes.channels);
            for (int i = 0; i < axes.channels; i++) {
                image.band(i).role = indexed.description().band(source.applyAsInt(i)).role;
            }
        });
        SampleFormat format = before == 1 ? SampleFormat.UINT8 : indexed.format;
        Hyperstack planes = indices.withPlanes(description, index -> {
            Plane plane = indices.plane(source.applyAsInt(index));
            return index % after < colours ? part(plane, index % after) : plane;
        });
        if (colours > 1) {
            opening.note("Read the palette's colours in place of their indices.");
        }
        Raster raster = new Raster(planes.withType(format.type()), format);
        if (indexed.masks != null) {
            raster = raster.masked(index -> indexed.mask(source.applyAsInt(index)));
        }
        double mark = indexed.description().band(0).mark();
        if (!Double.isNaN(mark)) {
            raster =
                    raster.masked(index -> indices.plane(index / after * before).map(value -> value == mark ? 0 : 1));
        }
        boolean transparent = parts.length > 3 && IntStream.of(parts[3]).anyMatch(alpha -> alpha == 0);
        return transparent ? raster.masked(index -> part(indices.plane(index / after * before), 3)) : raster;
    }
}
