package org.speckless.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import org.speckless.host.Pixels;
import org.speckless.image.job.Job;
import org.speckless.image.survey.DisplayRange;
import org.speckless.image.survey.Survey;

/** A display range that a few very bright targets cannot spoil. */
final class Contrast {
    private Contrast() {}

    /** A composite if the image has channels. */
    static ImagePlus withChannels(ImagePlus image, boolean colour) {
        return image.getNChannels() > 1 && !image.isComposite()
                ? new CompositeImage(image, colour ? IJ.COMPOSITE : IJ.GRAYSCALE)
                : image;
    }

    /** Returns the image to show. */
    static ImagePlus usable(ImagePlus image, boolean colour) {
        int channels = image.getNChannels();
        ImagePlus shown = withChannels(image, colour);
        for (int channel = channels; channel >= 1 && image.getBitDepth() != 8; channel--) {
            Job job = new Job(0, note -> {});
            double[] range =
                    DisplayRange.of(Survey.of(Pixels.plane(image.getStack().getProcessor(channel), 0), job));
            shown.setPositionWithoutUpdate(channel, 1, 1);
            shown.setDisplayRange(range[0], range[1]);
        }
        return shown;
    }
}
