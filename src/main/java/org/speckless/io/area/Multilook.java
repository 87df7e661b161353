package org.speckless.io.area;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Scale;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.Scales;

/** Averages intensity in blocks. Pixels that fill no block, at the right and the bottom, are dropped. */
public final class Multilook {
    public static final String OPTION = "multilook";
    private static final int LARGEST = 256;

    /** Blocks are read about this many pixels at a time. */
    private static final int STRIP = 1 << 18;

    public final int across;
    public final int down;

    /** Such as 4x1; a single number is a square. */
    public Multilook(String text) {
        int[] sides = text.trim().matches("(?i)\\d{1,3}( ?[x\\u00d7] ?\\d{1,3})?")
                ? Stream.of(text.trim().split("\\D+", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray()
                : new int[] {0};
        across = sides[0];
        down = sides[sides.length - 1];
        if (Math.min(across, down) < 1 || Math.max(across, down) > LARGEST) {
            throw new BadInputException(OPTION + " must be range by azimuth, such as 4x1, each from 1 to " + LARGEST
                    + ", not " + text + ".");
        }
    }

    public int looks() {
        return across * down;
    }

    public Region bounds(Region stored) {
        if (stored.width < across || stored.height < down) {
            throw new BadInputException("The image is " + stored.width + " x " + stored.height
                    + " pixels, less than one block of " + across + "x" + down + "; give a smaller " + OPTION + ".");
        }
        return new Region(0, 0, stored.width / across, stored.height / down);
    }

    /** The blocks that lie wholly in those stored pixels. */
    public Region blocksIn(Region stored) {
        int left = (stored.x + across - 1) / across;
        int top = (stored.y + down - 1) / down;
        return new Region(
                left, top, (stored.x + stored.width) / across - left, (stored.y + stored.height) / down - top);
    }

    /** The stored pixels of those blocks. */
    public Region stored(Region blocks) {
        return new Region(blocks.x * across, blocks.y * down, blocks.width * across, blocks.height * down);
    }

    /** Floats on the scale that the image has. A block with a missing pixel is NaN, so that all others have the same looks. */
    public Raster of(Hyperstack image, Scale given, Job job) {
        int[] measured = IntStream.range(0, image.axes().channels)
                .filter(channel -> image.description().band(channel).role == Role.MEASUREMENT)
                .toArray();
        if (given != Scale.AUTO
                && given != Scale.INTENSITY
                && !MatrixLayout.in(image.description()).isEmpty()) {
            throw new BadInputException("A polarimetric matrix is linear in intensity, so scale cannot be "
                    + Words.of(given) + "; leave it at auto.");
        }
        Hyperstack values = MatrixPlane.hidden(image)
                .map(image.type()::inUnits)
                .withType(image.type().isComplex() ? image.type() : image.type().withUnits(1, 0));
        Description settled = measured.length == 0
                ? image.description()
                : Scales.settle(values.withChannels(measured), NoiseSettings.of(given), Scales.Use.CONVERSION, job)
                        .description();
        IntFunction<@Nullable KnownScale> scales = channel -> Arrays.binarySearch(measured, channel) < 0
                ? null
                : settled.scale(Arrays.binarySearch(measured, channel));
        Hyperstack coarse = values.withScales(scales)
                .regridded(bounds(image.bounds()), place -> place.coarser(across, down), this::mean);
        Spacing spacing = image.description().spacing;
        return new Raster(
                coarse.withPlanes(
                                image.axes(),
                                index -> averaged(
                                        values.plane(index),
                                        coarse.description().band(index)))
                        .withType(SampleType.FLOAT)
                        .withNodata(Double.NaN)
                        .described(averaged -> {
                            averaged.spacing = new Spacing(
                                    spacing.width * across,
                                    spacing.height * down,
                                    spacing.depth,
                                    spacing.unit,
                                    spacing.seconds);
                            for (Band.Builder band : averaged.bands) {
                                band.pack(1, 0);
                                band.nodata = Double.NaN;
                            }
                        }),
                SampleFormat.FLOAT32);
    }

    private Plane averaged(Plane plane, Band band) {
        if (band.role == Role.MASK || band.role == Role.ALPHA || band.role == Role.OTHER) {
            return blocks(plane, (rows, top, left) -> rows.row(top + down / 2)[left + across / 2]);
        }
        switch (band.scale == null ? Scale.INTENSITY : band.scale.scale) {
            case AMPLITUDE:
                return mean(plane.squared()).sqrt();
            case DB:
                return mean(plane.map(value -> Scale.dbToIntensity((float) value)))
                        .map(Scale::intensityToDb);
            default:
                return mean(plane);
        }
    }

    private Plane mean(Plane plane) {
        return blocks(plane, (rows, top, left) -> {
            double sum = 0;

            for (int y = top; y < top + down; y++) {
                float[] row = rows.row(y);
                for (int x = left; x < left + across; x++) {
                    sum += row[x];
                }
            }
            return (float) (sum / looks());
        });
    }

    @FunctionalInterface
    private interface Block {
        float of(Tile rows, int top, int left);
    }

    private Plane blocks(Plane plane, Block block) {
        Region bounds = bounds(plane.bounds());
        return new Plane(bounds.width, bounds.height, tile -> {
            Region all = tile.region();
            for (Region part : all.cut(Math.max(1, STRIP / looks()), Math.max(1, STRIP / looks() / all.width))) {
                Tile rows = plane.read(stored(part));
                for (int y = 0; y < part.height; y++) {
                    float[] row = tile.row(part.y - all.y + y);
                    for (int x = 0; x < part.width; x++) {
                        row[part.x - all.x + x] = block.of(rows, y * down, x * across);
                    }
                }
            }
        });
    }
}
