package org.speckless.host;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.meta.Axes;

/** Some of an ImagePlus's stack positions as a hyperstack. Each position of an RGB image is three channels. */
public final class SourcePlanes {
    private final ImagePlus imp;
    private final Hyperstack whole;
    private final int[] positions;
    private final Hyperstack image;

    private SourcePlanes(ImagePlus imp, Hyperstack whole, int[] positions, int channels, int slices, int frames) {
        this.imp = imp;
        this.whole = whole;
        this.positions = positions;
        Axes axes = new Axes(channels * colours(), slices, frames);
        image = axes.channels == whole.axes().channels
                        && axes.planes() == whole.axes().planes()
                ? whole
                : whole.picked(axes, index -> (position(index) - 1) * colours() + index % colours());
    }

    public static SourcePlanes all(DescribedImagePlus described) {
        ImagePlus imp = described.imp();
        int[] positions = IntStream.rangeClosed(1, imp.getStackSize()).toArray();
        return new SourcePlanes(
                imp,
                described.describe(Pixels.planes(imp)),
                positions,
                imp.getNChannels(),
                imp.getNSlices(),
                imp.getNFrames());
    }

    public SourcePlanes at(int position) {
        return new SourcePlanes(imp, whole, new int[] {position}, 1, 1, 1);
    }

    /** The plane at a stack position, and those that a filter takes together with it. */
    public SourcePlanes joined(Join join, int position) {
        int[] at = imp.convertIndexToPosition(position);
        if (join == Join.NOTHING) {
            return at(position);
        }
        if (join == Join.CHANNELS) {
            int[] channels = IntStream.rangeClosed(1, imp.getNChannels())
                    .map(c -> imp.getStackIndex(c, at[1], at[2]))
                    .toArray();
            return new SourcePlanes(imp, whole, channels, channels.length, 1, 1);
        }
        boolean frames = imp.getNFrames() > 1;
        int[] dates = IntStream.rangeClosed(1, frames ? imp.getNFrames() : imp.getNSlices())
                .map(t -> imp.getStackIndex(at[0], frames ? at[1] : t, frames ? t : 1))
                .toArray();
        return new SourcePlanes(imp, whole, dates, 1, frames ? 1 : dates.length, frames ? dates.length : 1);
    }

    /** The index here of one of the other's planes, which must be among these. */
    public int planeOf(SourcePlanes other, int plane) {
        return Arrays.binarySearch(positions, other.position(plane)) * colours() + plane % colours();
    }

    public ImagePlus imp() {
        return imp;
    }

    public Hyperstack image() {
        return image;
    }

    public int colours() {
        return Pixels.colours(imp);
    }

    public int positions() {
        return positions.length;
    }

    /** The stack position, from 1, that a plane belongs to. */
    public int position(int plane) {
        return positions[plane / colours()];
    }
}
