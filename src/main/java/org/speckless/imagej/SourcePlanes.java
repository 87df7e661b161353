package org.speckless.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.Axes;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;

/** Some of an ImagePlus's stack positions as a hyperstack. Each position of an RGB image is three channels. */
final class SourcePlanes {
    private final ImagePlus imp;
    private final int[] positions;
    private final Hyperstack image;

    private SourcePlanes(ImagePlus imp, int[] positions, int channels, int slices, int frames) {
        this.imp = imp;
        this.positions = positions;
        SampleType type = typeOf(imp);
        ImageStack stack = imp.getStack();
        Axes axes = new Axes(channels * colours(), slices, frames);
        Hyperstack planes = new Hyperstack(imp.getWidth(), imp.getHeight(), axes, type, index -> {
            Plane plane = Pixels.plane(stack.getProcessor(position(index)), index % colours());
            return type.isCalibrated() ? plane.then(type::toValues) : plane;
        });
        image = axes.channels == imp.getNChannels() * colours() && positions.length == imp.getStackSize()
                ? planes.withWords(channel -> ImageNotes.words(imp, channel / colours()))
                : planes.partOf(all(imp).image(), index -> (position(index) - 1) * colours() + index % colours());
    }

    static SourcePlanes all(ImagePlus imp) {
        int[] positions = IntStream.rangeClosed(1, imp.getStackSize()).toArray();
        return new SourcePlanes(imp, positions, imp.getNChannels(), imp.getNSlices(), imp.getNFrames());
    }

    static SourcePlanes at(ImagePlus imp, int position) {
        return new SourcePlanes(imp, new int[] {position}, 1, 1, 1);
    }

    /** The current plane, and those that a filter takes together with it. */
    static SourcePlanes joined(ImagePlus imp, Join join) {
        if (join == Join.NOTHING) {
            return at(imp, imp.getCurrentSlice());
        }
        if (join == Join.CHANNELS) {
            int[] channels = IntStream.rangeClosed(1, imp.getNChannels())
                    .map(c -> imp.getStackIndex(c, imp.getZ(), imp.getT()))
                    .toArray();
            return new SourcePlanes(imp, channels, channels.length, 1, 1);
        }
        boolean frames = imp.getNFrames() > 1;
        int[] dates = IntStream.rangeClosed(1, frames ? imp.getNFrames() : imp.getNSlices())
                .map(t -> imp.getStackIndex(imp.getC(), frames ? imp.getZ() : t, frames ? t : 1))
                .toArray();
        return new SourcePlanes(imp, dates, 1, frames ? 1 : dates.length, frames ? dates.length : 1);
    }

    /** The index here of one of the other's planes, which must be among these. */
    int planeOf(SourcePlanes other, int plane) {
        return Arrays.binarySearch(positions, other.position(plane)) * colours() + plane % colours();
    }

    /** Only a straight-line calibration is applied; under a curve the stored values are filtered, as ImageJ does. */
    private static SampleType typeOf(ImagePlus imp) {
        if (imp.getBitDepth() == 32) {
            return SampleType.FLOAT;
        }
        SampleType stored = SampleType.integer(0, imp.getBitDepth() == 16 ? 65535 : 255);
        Calibration calibration = imp.getCalibration();
        double[] line = calibration.getCoefficients();
        boolean isLine = imp.getBitDepth() != 24
                && calibration.getFunction() == Calibration.STRAIGHT_LINE
                && line != null
                && line[1] != 0;
        return isLine ? stored.calibrated(line[1], line[0]) : stored;
    }

    ImagePlus imp() {
        return imp;
    }

    Hyperstack image() {
        return image;
    }

    /** 3 for RGB, else 1. */
    int colours() {
        return imp.getBitDepth() == 24 ? 3 : 1;
    }

    int positions() {
        return positions.length;
    }

    /** The stack position, from 1, that a plane belongs to. */
    int position(int plane) {
        return positions[plane / colours()];
    }
}
