package org.speckless.host;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.function.IntFunction;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.meta.Axes;

/** Between tiles and the four kinds of ImageJ pixel array. The colour, 0 to 2, matters for RGB only. */
public final class Pixels {
    private Pixels() {}

    /** 3 for RGB, else 1. */
    static int colours(ImagePlus imp) {
        return imp.getBitDepth() == 24 ? 3 : 1;
    }

    static SampleType storedType(ImagePlus imp) {
        return imp.getBitDepth() == 32
                ? SampleType.FLOAT
                : SampleType.integer(0, imp.getBitDepth() == 16 ? 65535 : 255);
    }

    /** A straight line is also how ImageJ holds signed 16-bit data. */
    static SampleType calibratedType(ImagePlus imp) {
        SampleType stored = storedType(imp);
        Calibration calibration = imp.getCalibration();
        if (imp.getBitDepth() > 16 || !calibration.calibrated()) {
            return stored;
        }
        double[] line = calibration.getCoefficients();
        if (calibration.getFunction() == Calibration.STRAIGHT_LINE && !calibration.zeroClip()) {
            return line == null || line[1] == 0 ? stored : stored.calibrated(line[1], line[0]);
        }
        float[] table = calibration.getCTable();
        return table == null ? stored : stored.calibrated(table);
    }

    /** The stored numbers of every plane. Each position of an RGB image is three channels. */
    static Hyperstack planes(ImagePlus imp) {
        IntFunction<ImageProcessor> processors = processors(imp);
        int colours = colours(imp);
        return new Hyperstack(
                imp.getWidth(),
                imp.getHeight(),
                new Axes(imp.getNChannels() * colours, imp.getNSlices(), imp.getNFrames()),
                storedType(imp),
                index -> plane(processors.apply(index / colours + 1), index % colours));
    }

    /** By stack position, from 1. */
    static IntFunction<ImageProcessor> processors(ImagePlus imp) {
        ImageStack stack = imp.getStack();
        return stack.isVirtual() ? new VirtualPlanes(stack)::at : stack::getProcessor;
    }

    public static Plane plane(ImageProcessor processor, int colour) {
        int width = processor.getWidth();
        if (processor instanceof FloatProcessor) {
            return Plane.of((float[]) processor.getPixels(), 0, width, processor.getHeight());
        }
        int shift = shift(processor, colour);
        int mask = mask(processor);
        return new Plane(width, processor.getHeight(), tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                float[] row = tile.row(y);
                int start = (region.y + y) * width + region.x;
                for (int x = 0; x < region.width; x++) {
                    row[x] = (float) ((processor.get(start + x) >> shift) & mask);
                }
            }
        });
    }

    /** The processor covers the given extent of the image. */
    public static void store(Tile tile, Hyperstack image, ImageProcessor processor, int colour, Region extent) {
        Region region = tile.region();
        int shift = shift(processor, colour);
        int others = ~(mask(processor) << shift);
        for (int y = 0; y < region.height; y++) {
            float[] row = tile.row(y);
            int start = (region.y - extent.y + y) * extent.width + region.x - extent.x;
            if (processor instanceof FloatProcessor) {
                System.arraycopy(row, 0, processor.getPixels(), start, region.width);
                continue;
            }
            for (int x = 0; x < region.width; x++) {
                int stored = (int) image.type().stored(row[x], image.nodata());
                processor.set(start + x, (processor.get(start + x) & others) | (stored << shift));
            }
        }
    }

    private static int shift(ImageProcessor processor, int colour) {
        return processor instanceof ColorProcessor ? 16 - 8 * colour : 0;
    }

    private static int mask(ImageProcessor processor) {
        return processor instanceof ShortProcessor ? 0xFFFF : 0xFF;
    }
}
