package org.speckless.host;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.FlatIterationOrder;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.AbstractImg;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.ImgUtil;
import net.imglib2.view.RandomAccessibleIntervalCursor;
import org.jspecify.annotations.Nullable;

/**
 * An ImagePlus's stored numbers as an Img, with the axes X, Y, C, Z and T, less any of the last three that has length 1.
 * A plane is fetched only when one of its pixels is asked for, since a virtual stack may not fit in memory.
 */
public final class ImagePlusImg<T extends NativeType<T>> extends AbstractImg<T> {
    private final ImagePlus imp;
    private final T type;
    private final IntFunction<RandomAccessibleInterval<T>> planes;

    private ImagePlusImg(ImagePlus imp, T type, BiFunction<ImageProcessor, Integer, RandomAccessibleInterval<T>> wrap) {
        super(IntStream.concat(
                        IntStream.of(imp.getWidth(), imp.getHeight()),
                        IntStream.of(sizes(imp)).filter(size -> size > 1))
                .asLongStream()
                .toArray());
        this.imp = imp;
        this.type = type;
        int colours = Pixels.colours(imp);
        IntFunction<ImageProcessor> processors = Pixels.processors(imp);
        planes = index -> wrap.apply(processors.apply(index / colours + 1), index % colours);
    }

    public static ImagePlusImg<?> of(ImagePlus imp) {
        long[] size = {imp.getWidth(), imp.getHeight()};
        if (imp.getBitDepth() == 32) {
            return new ImagePlusImg<>(
                    imp, new FloatType(), (plane, colour) -> ArrayImgs.floats((float[]) plane.getPixels(), size));
        }
        if (imp.getBitDepth() == 16) {
            return new ImagePlusImg<>(
                    imp,
                    new UnsignedShortType(),
                    (plane, colour) -> ArrayImgs.unsignedShorts((short[]) plane.getPixels(), size));
        }
        return new ImagePlusImg<>(
                imp,
                new UnsignedByteType(),
                (plane, colour) -> plane instanceof ColorProcessor
                        ? Converters.argbChannel(ArrayImgs.argbs((int[]) plane.getPixels(), size), colour + 1)
                        : ArrayImgs.unsignedBytes((byte[]) plane.getPixels(), size));
    }

    private static int[] sizes(ImagePlus imp) {
        return new int[] {imp.getNChannels() * Pixels.colours(imp), imp.getNSlices(), imp.getNFrames()};
    }

    boolean hasShapeOf(RandomAccessibleInterval<?> other, String otherLabels) {
        return labels().equals(otherLabels) && Arrays.equals(dimensionsAsLongArray(), other.dimensionsAsLongArray());
    }

    ImagePlus imagePlus() {
        return imp;
    }

    String labels() {
        return IntStream.range(0, 3)
                .filter(i -> sizes(imp)[i] > 1)
                .mapToObj(i -> "CZT".substring(i, i + 1))
                .collect(Collectors.joining("", "XY", ""));
    }

    /** In ImageJ2's classes, as imagej-legacy would make them. */
    List<Object> axes() {
        Calibration sizes = imp.getCalibration();
        List<Object> all = Arrays.asList(
                ImgPlusAccess.axis('X', sizes.getXUnit(), sizes.pixelWidth, sizes.xOrigin),
                ImgPlusAccess.axis('Y', sizes.getYUnit(), sizes.pixelHeight, sizes.yOrigin),
                ImgPlusAccess.axis('C', null, 1, 0),
                ImgPlusAccess.axis('Z', sizes.getZUnit(), sizes.pixelDepth, sizes.zOrigin),
                ImgPlusAccess.axis('T', sizes.getTimeUnit(), sizes.frameInterval, 0));
        return labels().chars()
                .mapToObj(letter -> all.get("XYCZT".indexOf(letter)))
                .collect(Collectors.toList());
    }

    @Override
    public RandomAccess<T> randomAccess() {
        return new Access(new long[n]);
    }

    @Override
    public Cursor<T> cursor() {
        return new RandomAccessibleIntervalCursor<>(this);
    }

    @Override
    public Cursor<T> localizingCursor() {
        return cursor();
    }

    @Override
    public Object iterationOrder() {
        return new FlatIterationOrder(this);
    }

    @Override
    public ImgFactory<T> factory() {
        return new PlanarImgFactory<>(type);
    }

    @Override
    public Img<T> copy() {
        Img<T> copy = factory().create(this);
        ImgUtil.copy(this, copy);
        return copy;
    }

    @Override
    public T getType() {
        return type;
    }

    private final class Access extends Point implements RandomAccess<T> {
        private @Nullable RandomAccess<T> inPlane;
        private long plane;

        Access(long[] position) {
            super(position);
        }

        @Override
        public T get() {
            long wanted = 0;
            for (int d = position.length - 1; d >= 2; d--) {
                wanted = wanted * dimension[d] + position[d];
            }
            if (inPlane == null || wanted != plane) {
                inPlane = planes.apply((int) wanted).randomAccess();
                plane = wanted;
            }
            inPlane.setPosition(position[0], 0);
            inPlane.setPosition(position[1], 1);
            return inPlane.get();
        }

        @Override
        public T getType() {
            return type;
        }

        @Override
        public Access copy() {
            return new Access(position);
        }
    }
}
