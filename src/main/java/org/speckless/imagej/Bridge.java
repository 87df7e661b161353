package org.speckless.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.PlugIn;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;

/**
 * The one plugin behind every Command's menu entry, in Fiji and in plain ImageJ. It is no PlugInFilter, because those
 * change the image plane by plane, and a run that fails or is cancelled halfway must leave it as it was.
 */
public final class Bridge implements PlugIn {
    /** The argument is the Command's class name. */
    @Override
    public void run(String commandClass) {
        run(Catalog.find(commandClass), WindowManager.getCurrentImage(), Collections.emptyMap());
    }

    /** A dialog starts from the given values, and for other options from those that it remembers. */
    static void run(CommandSpec command, @Nullable ImagePlus image, Map<String, String> start) {
        Errors.reporting(command.title(), () -> {
            if (image == null && command.alwaysNeedsImage()) {
                throw Request.noImage();
            }
            if (!MacroOptions.areAbsent()) {
                new Request(command, MacroOptions.current(), image).run(madeImage -> {});
                return;
            }
            Recording.takeOver();
            if (image != null) {
                PauliOverlay.addTo(image);
            }
            Map<String, String> values = new OptionsDialog(command, image, start).ask();
            Request request = new Request(command, values, image);
            ImagePlus input = request.drawsScene() ? null : image;
            boolean elsewhere = !start.isEmpty() || WindowManager.getCurrentImage() != image;
            request.run(madeImage -> Recording.record(command.menuLabel(), values, input, elsewhere, madeImage));
        });
    }
}
