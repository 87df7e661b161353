package org.speckless.image.img;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import net.imglib2.FinalDimensions;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.util.Util;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.rows.Rows;

/** Between ImgLib2 images and hyperstacks. The first two dimensions are x and y; the rest number the planes. */
public final class Imgs {
    private static final int MAX_SIDE = 1 << 24;

    private Imgs() {}

    public static Hyperstack wrap(RandomAccessibleInterval<?> image) {
        long width = image.dimension(0);
        long height = image.numDimensions() > 1 ? image.dimension(1) : 1;
        double planes = 1;
        for (int d = 2; d < image.numDimensions(); d++) {
            planes *= Math.max(0, image.dimension(d));
        }
        if (Math.min(width, height) < 1 || planes < 1) {
            throw new BadInputException("The image has no pixels; give one that is at least 1 x 1.");
        }
        if (Math.max(width, height) > MAX_SIDE || planes > MAX_SIDE) {
            throw new BadInputException(
                    "The image has more than " + MAX_SIDE + " rows, columns or planes; filter it in parts.");
        }
        SampleType type = typeOf(firstSample(image));
        float[] array = floatArray(image);
        int w = (int) width;
        int h = (int) height;
        return new Hyperstack(
                w,
                h,
                new Axes(1, (int) planes, 1),
                type,
                index -> array != null
                        ? Plane.of(array, index * w * h, w, h)
                        : new Plane(w, h, tile -> read(image, index, tile, type.isComplex())));
    }

    /** Runs a filter that keeps the axes. */
    public static Img<FloatType> filterToFloats(
            RandomAccessibleInterval<?> image, UnaryOperator<Hyperstack> filter, Job job) {
        Hyperstack result = filter.apply(wrap(image));
        Img<FloatType> output = createFloats(Intervals.dimensionsAsLongArray(image));
        render(result, output, SampleType.FLOAT, job);
        return output;
    }

    /** With the planes, if there are several, along a third dimension. */
    public static Img<FloatType> floatsOf(Hyperstack result, Job job) {
        long[] dimensions = {
            result.bounds().width, result.bounds().height, result.axes().planes()
        };
        Img<FloatType> output = createFloats(Arrays.copyOf(dimensions, dimensions[2] > 1 ? 3 : 2));
        render(result, output, SampleType.FLOAT, job);
        return output;
    }

    static Img<FloatType> createFloats(long[] dimensions) {
        return create(dimensions, new FloatType());
    }

    @SuppressWarnings("unchecked") // Every NativeType is its own type parameter.
    static <T extends NativeType<T>> Img<?> createLike(Object sample, long[] dimensions) {
        if (!(sample instanceof NativeType)) {
            throw new BadInputException(
                    "No new image can be made of " + sample.getClass().getSimpleName() + "; use type float.");
        }
        return create(dimensions, ((T) sample).createVariable());
    }

    private static <T extends NativeType<T>> Img<T> create(long[] dimensions, T type) {
        return Util.getArrayOrCellImgFactory(new FinalDimensions(dimensions), type)
                .create(dimensions);
    }

    static void render(Hyperstack result, RandomAccessibleInterval<?> output, SampleType type, Job job) {
        float[] array = floatArray(output);
        Region bounds = result.bounds();
        job.render(result, bounds, (index, tile) -> {
            if (array == null) {
                write(tile, output, index, type, result.nodata());
                return;
            }
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                int start = (index * bounds.height + region.y + y) * bounds.width + region.x;
                System.arraycopy(tile.row(y), 0, array, start, region.width);
            }
        });
    }

    private static void read(RandomAccessibleInterval<?> image, int plane, Tile tile, boolean complex) {
        RandomAccess<?> access = image.randomAccess();
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            access.setPosition(position(image, tile.region().x, tile.region().y + y, plane));
            for (int x = 0; x < tile.width(); x++) {
                if (x > 0) {
                    access.fwd(0);
                }
                ComplexType<?> sample = (ComplexType<?>) access.get();
                double real = sample.getRealDouble();
                double imaginary = sample.getImaginaryDouble();
                row[x] = Rows.toFloat(complex ? real * real + imaginary * imaginary : real);
            }
        }
    }

    private static void write(Tile tile, RandomAccessibleInterval<?> image, int plane, SampleType type, double nodata) {
        // Types of a few bits share words between tiles.
        synchronized (image) {
            RandomAccess<?> access = image.randomAccess();
            for (int y = 0; y < tile.height(); y++) {
                access.setPosition(position(image, tile.region().x, tile.region().y + y, plane));
                for (int x = 0; x < tile.width(); x++) {
                    if (x > 0) {
                        access.fwd(0);
                    }
                    ((RealType<?>) access.get()).setReal(type.stored(tile.row(y)[x], nodata));
                }
            }
        }
    }

    private static long[] position(RandomAccessibleInterval<?> image, int x, int y, int plane) {
        long[] position = new long[image.numDimensions()];
        long rest = plane;
        for (int d = 0; d < position.length; d++) {
            if (d < 2) {
                position[d] = image.min(d) + (d == 0 ? x : y);
            } else {
                position[d] = image.min(d) + rest % image.dimension(d);
                rest /= image.dimension(d);
            }
        }
        return position;
    }

    /** Not getType(), which the ImgLib2 of older Fijis lacks. */
    public static Object firstSample(RandomAccessibleInterval<?> image) {
        RandomAccess<?> access = image.randomAccess();
        access.setPosition(position(image, 0, 0, 0));
        return access.get();
    }

    private static SampleType typeOf(Object sample) {
        if (sample instanceof IntegerType) {
            IntegerType<?> integer = (IntegerType<?>) sample;
            return SampleType.integer(integer.getMinValue(), integer.getMaxValue());
        }
        if (sample instanceof ComplexType) {
            return sample instanceof RealType ? SampleType.FLOAT : SampleType.COMPLEX;
        }
        throw new BadInputException("Pixels of " + sample.getClass().getSimpleName()
                + " are not numbers; convert the image to a real type, with colours along a third dimension.");
    }

    private static float @Nullable [] floatArray(RandomAccessibleInterval<?> image) {
        if (image instanceof ArrayImg && firstSample(image).getClass() == FloatType.class) {
            Object storage = ((ArrayImg<?, ?>) image).update(null);
            if (storage instanceof FloatArray) {
                return ((FloatArray) storage).getCurrentStorageArray();
            }
        }
        return null;
    }
}
