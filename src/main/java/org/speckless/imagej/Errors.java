package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;

/** Turns failures into one sentence for the user, and stops a running macro. */
final class Errors {
    private Errors() {}

    static void reporting(String title, Runnable work) {
        try {
            work.run();
        } catch (CancellationException e) {
            // A dialog's Cancel button has no message, and needs none.
            if (e.getMessage() != null) {
                StatusMonitor.log(title + ": " + e.getMessage());
                IJ.showStatus(e.getMessage());
            }
            stop(title, null);
        } catch (BadInputException e) {
            stop(title, String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            stop(
                    title,
                    "ImageJ ran out of memory and nothing was changed; close other images, raise Edit > Options > Memory, or use the command line.");
        } catch (RuntimeException e) {
            if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
                throw e;
            }
            IJ.handleException(e);
            stop(title, "A fault in Speckless stopped it (" + e + "); please report this.");
        } finally {
            IJ.showProgress(1.0);
        }
    }

    /** No other exception stops a macro. From the menu none is thrown, since ImageJ would wipe the status bar. */
    private static void stop(String title, @Nullable String sentence) {
        boolean fromMenu = MacroOptions.areFromMenu();
        if (!fromMenu) {
            protectLock();
        }
        if (sentence != null) {
            IJ.error(title, sentence);
        }
        if (!fromMenu) {
            throw new RuntimeException(Macro.MACRO_CANCELED);
        }
    }

    /** On any exception, ImageJ's Executer unlocks the current image, whoever locked it. It gets a stand-in. */
    private static void protectLock() {
        ImagePlus current = WindowManager.getCurrentImage();
        boolean executed = Stream.of(Thread.currentThread().getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals("ij.Executer"));
        if (executed && current != null && current.isLocked()) {
            ImagePlus before = WindowManager.getTempCurrentImage();
            WindowManager.setTempCurrentImage(new ImagePlus() {
                @Override
                public synchronized void unlock() {
                    WindowManager.setTempCurrentImage(before);
                }
            });
        }
    }
}
