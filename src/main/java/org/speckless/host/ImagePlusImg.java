package org.speckless.host;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.AbstractImg;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** An ImagePlus's stored numbers as an Img, with the axes X, Y, C, Z and T, less any of the last three that has length 1. */
public final class ImagePlusImg<T extends NativeType<T>> extends AbstractImg<T> {
    private final ImagePlus imp;
    private final Img<T> view;

    private ImagePlusImg(ImagePlus imp, Img<T> view) {
        super(view.dimensionsAsLongArray());
        this.imp = imp;
        this.view = view;
    }

    public static ImagePlusImg<?> of(ImagePlus imp) {
        long[] size = {imp.getWidth(), imp.getHeight()};
        if (imp.getBitDepth() == 32) {
            return of(imp, new FloatType(), (plane, colour) -> ArrayImgs.floats((float[]) plane.getPixels(), size));
        }
        if (imp.getBitDepth() == 16) {
            return of(
                    imp,
                    new UnsignedShortType(),
                    (plane, colour) -> ArrayImgs.unsignedShorts((short[]) plane.getPixels(), size));
        }
        return of(
                imp,
                new UnsignedByteType(),
                (plane, colour) -> ArrayImgs.unsignedBytes(
                        plane instanceof ColorProcessor
                                ? ((ColorProcessor) plane).getChannel(colour + 1)
                                : (byte[]) plane.getPixels(),
                        size));
    }

    private static <T extends NativeType<T>> ImagePlusImg<T> of(
            ImagePlus imp, T type, BiFunction<ImageProcessor, Integer, RandomAccessibleInterval<T>> wrap) {
        int colours = Pixels.colours(imp);
        List<RandomAccessibleInterval<T>> planes = IntStream.range(0, imp.getStackSize() * colours)
                .mapToObj(i -> wrap.apply(imp.getStack().getProcessor(i / colours + 1), i % colours))
                .collect(Collectors.toList());
        return new ImagePlusImg<>(imp, ImgView.wrap(stacked(planes, sizes(imp), 0), new PlanarImgFactory<>(type)));
    }

    private static int[] sizes(ImagePlus imp) {
        return new int[] {imp.getNChannels() * Pixels.colours(imp), imp.getNSlices(), imp.getNFrames()};
    }

    private static <T> RandomAccessibleInterval<T> stacked(
            List<RandomAccessibleInterval<T>> parts, int[] sizes, int axis) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = sizes[axis];
        return stacked(
                size == 1
                        ? parts
                        : IntStream.range(0, parts.size() / size)
                                .mapToObj(i -> Views.stack(parts.subList(i * size, (i + 1) * size)))
                                .collect(Collectors.toList()),
                sizes,
                axis + 1);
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
        return view.randomAccess();
    }

    @Override
    public Cursor<T> cursor() {
        return view.cursor();
    }

    @Override
    public Cursor<T> localizingCursor() {
        return view.localizingCursor();
    }

    @Override
    public Object iterationOrder() {
        return view.iterationOrder();
    }

    @Override
    public ImgFactory<T> factory() {
        return view.factory();
    }

    @Override
    public Img<T> copy() {
        return view.copy();
    }

    @Override
    public T getType() {
        return view.getType();
    }
}
