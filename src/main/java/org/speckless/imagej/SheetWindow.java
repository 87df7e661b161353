package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Map;
import java.util.stream.Stream;
import org.speckless.command.compare.Comparison;
import org.speckless.command.spi.Option;
import org.speckless.image.Words;
import org.speckless.image.meta.KnownScale;
import org.speckless.quality.Sheet;

/** Shows a comparison. A click on a result opens that filter's dialog on the original image. */
final class SheetWindow {
    private SheetWindow() {}

    /** The options are those of the comparison. */
    static void show(Sheet sheet, ImagePlus original, Map<String, String> options) {
        ImagePlus picture = new ImagePlus(
                WindowManager.makeUniqueName(original.getShortTitle() + "-compare"),
                sheet.isInColour()
                        ? new ColorProcessor(sheet.draw())
                        : new ByteProcessor(sheet.width(), sheet.height(), sheet.pixels()));
        picture.getStack().setSliceLabel("Click a result to use its filter", 1);
        NewImage.show(picture);
        ImageCanvas canvas = picture.getCanvas();
        if (canvas == null) {
            return;
        }
        canvas.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                String label = sheet.labelAt(canvas.offScreenX(click.getX()), canvas.offScreenY(click.getY()));
                boolean navigating = IJ.getToolName().matches("zoom|hand");
                if (label != null
                        && click.getButton() == MouseEvent.BUTTON1
                        && !navigating
                        && original.getWindow() != null) {
                    use(new Comparison.Candidate(label), sheet, original, options);
                }
            }
        });
    }

    /** The dialog starts from all that the filter was told, so that it gives what was shown. */
    private static void use(Comparison.Candidate filter, Sheet sheet, ImagePlus original, Map<String, String> options) {
        Map<String, String> values = filter.command().defaults();
        // Filters part ways only where the guess is unsure. Any other stays a guess, and is stored as one.
        boolean isUnsure = sheet.scale().certainty == KnownScale.Certainty.UNSURE;
        values.replace("scale", isUnsure ? Words.of(sheet.scale().scale) : options.getOrDefault("scale", Option.AUTO));
        Stream.of("nodata", "factor", "offset")
                .filter(options::containsKey)
                .forEach(name -> values.put(name, options.get(name)));
        values.putAll(filter.options());
        original.getWindow().toFront();
        new Thread(
                        () -> Bridge.run(filter.command(), original, values),
                        filter.command().title())
                .start();
    }
}
