package org.speckless.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Undo;
import java.util.function.Supplier;

/** Images whose File > Revert goes through Speckless, since ImageJ's own opener would lose or refuse their file. */
final class Reverting {
    private Reverting() {}

    /** The same planes, as a composite if they have channels. */
    static ImagePlus of(ImagePlus plain, boolean colour, Supplier<ImagePlus> saved) {
        if (plain.getNChannels() > 1) {
            return new CompositeImage(plain, colour ? IJ.COMPOSITE : IJ.GRAYSCALE) {
                @Override
                public void revert() {
                    restore(this, saved);
                }
            };
        }
        ImagePlus image = new ImagePlus(plain.getTitle(), plain.getStack()) {
            @Override
            public void revert() {
                restore(this, saved);
            }
        };
        image.setDimensions(1, plain.getNSlices(), plain.getNFrames());
        image.setOpenAsHyperStack(plain.getOpenAsHyperStack());
        return image;
    }

    private static void restore(ImagePlus image, Supplier<ImagePlus> saved) {
        boolean asks = image.changes && image.getWindow() != null && !IJ.isMacro();
        if (asks
                && !IJ.showMessageWithCancel(
                        "Revert?", "Revert to the saved version of\n\"" + image.getTitle() + "\"?")) {
            return;
        }
        Errors.reporting("Revert", () -> {
            ImagePlus again = saved.get();
            again.setTitle(image.getTitle());
            image.setImage(again);
            if (!image.isComposite()) {
                image.setDisplayRange(again.getDisplayRangeMin(), again.getDisplayRangeMax());
            }
            image.changes = false;
            Undo.reset();
            image.updateAndRepaintWindow();
        });
    }
}
