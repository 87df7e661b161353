package org.speckless.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Undo;
import ij.gui.ImageRoi;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import org.speckless.host.Pixels;
import org.speckless.host.SourcePlanes;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.job.Job;

/** One region of a result in the source's own pixel type, held apart from the image until all of it is computed. */
final class Patches {
    /** ImageJ's own limit, in bytes. */
    private static final int LARGEST_UNDO = 200 << 20;

    private final SourcePlanes source;
    private final Region region;
    private final ImageStack patches;

    private Patches(SourcePlanes source, Region region, ImageStack patches) {
        this.source = source;
        this.region = region;
        this.patches = patches;
    }

    static Patches render(SourcePlanes source, Hyperstack result, Region region, Job job) {
        ImageStack patches = ImageStack.create(
                region.width, region.height, source.positions(), source.imp().getBitDepth());
        if (patches.getSize() < source.positions()) {
            throw new OutOfMemoryError();
        }
        ImageProcessor[] processors = new ImageProcessor[source.positions()];
        Arrays.setAll(processors, i -> patches.getProcessor(i + 1));
        int colours = source.colours();
        job.render(
                result,
                region,
                (plane, tile) -> Pixels.store(tile, result, processors[plane / colours], plane % colours, region));
        return new Patches(source, region, patches);
    }

    /** As with ImageJ's own filters, one plane or one composite picture can be undone, and a stack cannot. */
    static boolean canUndo(ImagePlus imp, int positions) {
        return positions == 1
                || (Request.showsAllChannels(imp)
                        && positions == imp.getNChannels()
                        && imp.getSizeInBytes() < LARGEST_UNDO);
    }

    /** The step changes the image's properties, which Undo then restores with its pixels. */
    void paste(Runnable describe) {
        ImagePlus imp = source.imp();
        Undoing undoing = new Undoing(imp);
        boolean undoable = canUndo(imp, source.positions());
        for (int i = 0; undoable && i < source.positions(); i++) {
            undoing.compare(source.position(i * source.colours()), patches.getProcessor(i + 1), region);
        }
        if (source.positions() == 1) {
            imp.getProcessor().snapshot();
            Undo.setup(Undo.FILTER, imp);
        } else if (undoable) {
            Undo.setup(Undo.TRANSFORM, imp);
        } else {
            // Undo would otherwise bring back what an earlier filter had left of one plane.
            imp.getProcessor().setSnapshotPixels(null);
            Undo.reset();
        }
        for (int i = 0; i < source.positions(); i++) {
            Object pixels = imp.getStack().getPixels(source.position(i * source.colours()));
            for (int y = 0; y < region.height; y++) {
                System.arraycopy(
                        patches.getPixels(i + 1),
                        y * region.width,
                        pixels,
                        (region.y + y) * imp.getWidth() + region.x,
                        region.width);
            }
        }
        describe.run();
        undoing.finish();
        imp.changes = true;
        imp.updateAndDraw();
    }

    /** As the source would show it, to lay over the image. */
    ImageRoi picture() {
        ImagePlus imp = source.imp();
        if (source.positions() == 1) {
            ImageProcessor patch = patches.getProcessor(1);
            if (source.colours() == 1) {
                patch.setColorModel(imp.getProcessor().getColorModel());
                patch.setMinAndMax(imp.getDisplayRangeMin(), imp.getDisplayRangeMax());
            }
            return new ImageRoi(region.x, region.y, patch);
        }
        CompositeImage channels = new CompositeImage(new ImagePlus("", patches), IJ.COMPOSITE);
        channels.setLuts(imp.getLuts());
        channels.updateImage();
        boolean[] shown = ((CompositeImage) imp).getActiveChannels();
        System.arraycopy(shown, 0, channels.getActiveChannels(), 0, shown.length);
        channels.updateImage();
        return new ImageRoi(region.x, region.y, new ColorProcessor(channels.getImage()));
    }
}
