package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.stream.Stream;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** Notes go to the Log window and progress to the status bar; Esc cancels. */
final class StatusMonitor implements Monitor, AutoCloseable {
    private static final int COLUMNS = 80;
    private static final int WIDTH = 680;

    private final String title;
    private final PlaneNotes planes = new PlaneNotes();

    StatusMonitor(String title) {
        this.title = title;
        IJ.resetEscape();
        IJ.showStatus(title + "... (Esc cancels)");
    }

    @Override
    public synchronized void note(Finding finding) {
        if (!planes.take(finding)) {
            log(title + ": " + finding.sentence());
        }
    }

    /** ImageJ opens its Log in the middle of the screen, which is where the picture is. */
    static void log(String line) {
        boolean wasOpen = WindowManager.getWindow("Log") != null;
        ImagePlus image = WindowManager.getCurrentImage();
        // The Log does not wrap its lines. Without a window they go to a file or a program, and stay whole.
        String[] lines = (IJ.getInstance() == null
                        ? line
                        : line.replaceAll("(?=.{" + (COLUMNS + 1) + "})(.{1," + COLUMNS + "}) ", "$1\n    "))
                .split("\n", -1);
        IJ.log(lines[0]);
        Window log = WindowManager.getWindow("Log");
        if (!wasOpen && log != null) {
            log.setSize(Math.max(log.getWidth(), (int) (WIDTH * Prefs.getGuiScale())), log.getHeight());
            if (image != null) {
                keepLogOff(image);
            }
        }
        Stream.of(lines).skip(1).forEach(IJ::log);
    }

    /** Moves the Log beside or below the picture if it lies on it, or else behind it. */
    static void keepLogOff(ImagePlus image) {
        Window log = WindowManager.getWindow("Log");
        Window window = image.getWindow();
        if (log == null || window == null || !log.getBounds().intersects(window.getBounds())) {
            return;
        }
        Rectangle picture = window.getBounds();
        Rectangle screen = ij.gui.GUI.getMaxWindowBounds(window);
        int bottom = screen.y + screen.height - log.getHeight();
        if (picture.y + picture.height <= bottom) {
            log.setBounds(
                    picture.x, picture.y + picture.height, Math.max(log.getWidth(), picture.width), log.getHeight());
        } else if (picture.x - screen.x > screen.x + screen.width - picture.x - picture.width) {
            log.setLocation(Math.max(screen.x, picture.x - log.getWidth()), bottom);
        } else {
            log.setLocation(Math.min(screen.x + screen.width - log.getWidth(), picture.x + picture.width), bottom);
        }
        window.toFront();
    }

    @Override
    public void progress(double fraction) {
        IJ.showProgress(fraction);
        if (fraction == 1) {
            IJ.showStatus(title + ": done");
        }
    }

    @Override
    public boolean isCancelled() {
        return IJ.escapePressed();
    }

    @Override
    public synchronized void close() {
        planes.summaries().forEach(finding -> log(title + ": " + finding.sentence()));
    }
}
