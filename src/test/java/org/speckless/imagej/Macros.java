package org.speckless.imagej;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import org.speckless.command.spi.Catalog;

/** Calls the bridge as a macro line does, without a display. */
public final class Macros {
    private Macros() {}

    /** Returns the image that is current afterwards. */
    public static ImagePlus run(ImagePlus image, String command, String options) {
        return run(image, () -> new Bridge().run(Catalog.find(command).className()), options);
    }

    public static ImagePlus run(ImagePlus image, Runnable plugIn, String options) {
        Thread thread = Thread.currentThread();
        String name = thread.getName();
        thread.setName("Run$_test");
        try {
            Macro.setOptions(options);
            WindowManager.setTempCurrentImage(image);
            IJ.redirectErrorMessages();
            plugIn.run();
            return WindowManager.getCurrentImage();
        } finally {
            Macro.setOptions(null);
            WindowManager.setTempCurrentImage(null);
            thread.setName(name);
        }
    }

    /** Returns the sentence with which the macro was stopped. */
    static String refusal(ImagePlus image, String command, String options) {
        assertThatThrownBy(() -> run(image, command, options)).hasMessage(Macro.MACRO_CANCELED);
        return IJ.getErrorMessage();
    }
}
