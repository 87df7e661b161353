package org.speckless.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.host.Pixels;
import org.speckless.host.SourcePlanes;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Axes;

/** A result as a new image. */
final class NewImage {
    private NewImage() {}

    /** Without a display, and outside batch mode, the image can only become the current one. */
    static void show(ImagePlus image) {
        try {
            PauliOverlay.addTo(image);
            image.show();
            StatusMonitor.keepLogOff(image);
        } catch (java.awt.HeadlessException e) {
            WindowManager.setTempCurrentImage(image);
        }
    }

    static ImagePlus of(String title, Hyperstack result, int bits, Job job) {
        Region bounds = result.bounds();
        if (bounds.area() > Integer.MAX_VALUE - 8) {
            throw new BadInputException(
                    "ImageJ cannot hold planes of more than 2 billion pixels; make it smaller, or use the command line.");
        }
        Axes axes = result.axes();
        ImageProcessor[] planes = new ImageProcessor[axes.planes()];
        Arrays.setAll(
                planes,
                i -> bits == 32
                        ? new FloatProcessor(bounds.width, bounds.height)
                        : bits == 16
                                ? new ShortProcessor(bounds.width, bounds.height)
                                : new ByteProcessor(bounds.width, bounds.height));
        job.render(result, bounds, (plane, tile) -> Pixels.store(tile, result, planes[plane], 0, bounds));
        ImageStack stack = new ImageStack(bounds.width, bounds.height);
        Arrays.stream(planes).forEach(plane -> stack.addSlice(null, plane.getPixels()));
        ImagePlus image = new ImagePlus(WindowManager.makeUniqueName(title), stack);
        image.setDimensions(axes.channels, axes.slices, axes.frames);
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        image.resetDisplayRange();
        return image;
    }

    /** With the source's calibration, labels, LUTs and contrast. */
    static ImagePlus like(SourcePlanes source, String title, Hyperstack result, Job job) {
        ImagePlus original = source.imp();
        ImagePlus image = of(title, result, 32, job);
        for (int plane = 0; plane < image.getStackSize(); plane++) {
            image.getStack()
                    .setSliceLabel(
                            original.getStack()
                                    .getSliceLabel(
                                            source.position(source.image().sourceOf(result, plane))),
                            plane + 1);
        }
        for (MatrixLayout layout : MatrixLayout.in(result.description())) {
            IntStream.range(0, layout.kind.elements)
                    .map(layout::plane)
                    .forEach(plane ->
                            image.getStack().setSliceLabel(result.description().label(plane), plane + 1));
        }
        Calibration calibration = original.getCalibration().copy();
        boolean sameQuantity = result.type().canStoreResults();
        String unit = calibration.getValueUnit();
        calibration.disableDensityCalibration();
        if (sameQuantity
                && (!original.getCalibration().calibrated() || result.type().isCalibrated())) {
            calibration.setValueUnit(unit);
        }
        image.setCalibration(calibration);
        image.setProperty("Info", original.getProperty("Info"));
        image.setProperties(original.getPropertiesAsArray());
        boolean unpacked = original.getCalibration().calibrated()
                && !result.type().storesLike(source.image().type());
        return !sameQuantity || unpacked ? Contrast.usable(image, false) : withColours(image, original, result.type());
    }

    private static ImagePlus withColours(ImagePlus image, ImagePlus original, SampleType type) {
        boolean rgb = original.getBitDepth() == 24;
        if (image.getNChannels() > 1 && (rgb || original.isComposite())) {
            CompositeImage composite = new CompositeImage(image, rgb ? IJ.COMPOSITE : original.getDisplayMode());
            for (int channel = 1; channel <= image.getNChannels(); channel++) {
                LUT lut = rgb ? composite.getChannelLut(channel) : ((CompositeImage) original).getChannelLut(channel);
                composite.setChannelLut(withRange(lut, rgb ? 0 : lut.min, rgb ? 255 : lut.max, type), channel);
            }
            return composite;
        }
        LUT lut = original.isComposite()
                ? ((CompositeImage) original).getChannelLut()
                : original.getProcessor().getLut();
        image.setLut(withRange(lut, original.getDisplayRangeMin(), original.getDisplayRangeMax(), type));
        return image;
    }

    private static LUT withRange(LUT lut, double min, double max, SampleType type) {
        LUT copy = (LUT) lut.clone();
        copy.min = Math.min(type.value(min), type.value(max));
        copy.max = Math.max(type.value(min), type.value(max));
        return copy;
    }
}
