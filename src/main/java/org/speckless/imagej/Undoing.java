package org.speckless.imagej;

import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.Undo;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.host.ImageProperties;
import org.speckless.image.Region;

/**
 * Lets Speckless's properties follow ImageJ's Undo, which swaps pixels and tells no one. A few of the pixels that a
 * filter changed show which state the image is in.
 */
final class Undoing {
    private static final String KEY = "speckless.undoing";
    private static final int MOST_SAMPLES = 64;

    static {
        Listener listener = new Listener();
        ImagePlus.addImageListener(listener);
        Executer.addCommandListener(listener);
    }

    private final ImagePlus imp;
    private final Map<String, String> before;
    private Map<String, String> after;

    /** Each is a stack position, a pixel's index, and its bits before and after. */
    private final List<int[]> samples = new ArrayList<>();

    /** Made before the pixels change. */
    Undoing(ImagePlus imp) {
        this.imp = imp;
        before = properties();
        after = before;
    }

    /** Looks for pixels of a stack position that a patch is about to change. */
    void compare(int position, ImageProcessor patch, Region region) {
        ImageProcessor plane = imp.getStack().getProcessor(position);
        int step = 1 + patch.getPixelCount() / MOST_SAMPLES;
        for (int i = 0; i < patch.getPixelCount(); i++) {
            int index = (region.y + i / region.width) * imp.getWidth() + region.x + i % region.width;
            if (plane.get(index) != patch.get(i)) {
                samples.add(new int[] {position, index, plane.get(index), patch.get(i)});
                i += step;
            }
        }
    }

    /** Once pixels and properties have changed. */
    void finish() {
        after = properties();
        imp.setProperty(KEY, this);
    }

    static void catchUp(ImagePlus imp) {
        Undoing last = of(imp);
        if (last != null && (last.shows(2) || last.shows(3))) {
            last.restore(last.shows(2));
        }
    }

    private static @Nullable Undoing of(@Nullable ImagePlus imp) {
        Object last = imp == null || imp.isLockedByAnotherThread() ? null : imp.getProperty(KEY);
        return last instanceof Undoing && ((Undoing) last).imp == imp ? (Undoing) last : null;
    }

    private boolean shows(int state) {
        return !samples.isEmpty()
                && imp.getProcessor() != null
                && samples.stream().allMatch(sample -> {
                    ImageProcessor plane =
                            sample[0] <= imp.getStackSize() ? imp.getStack().getProcessor(sample[0]) : null;
                    return plane != null && sample[1] < plane.getPixelCount() && plane.get(sample[1]) == sample[state];
                });
    }

    private Map<String, String> properties() {
        Map<String, String> properties = new HashMap<>();
        ImageProperties.NAMES.forEach(name -> properties.put(name, Objects.toString(imp.getProp(name), "")));
        return properties;
    }

    private void restore(boolean undone) {
        if (properties().equals(undone ? after : before)) {
            (undone ? before : after).forEach(imp::setProp);
        }
    }

    /** ImageJ reports an update later, and only of an image in a window; so a macro's Undo is made here. */
    private static final class Listener implements ImageListener, CommandListener {
        @Override
        public @Nullable String commandExecuting(String command) {
            Undoing last = command.equals("Undo") && IJ.isMacro() ? of(WindowManager.getCurrentImage()) : null;
            if (last == null) {
                return command;
            }
            Undo.undo();
            catchUp(last.imp);
            return null;
        }

        @Override
        public void imageUpdated(ImagePlus imp) {
            catchUp(imp);
        }

        @Override
        public void imageOpened(ImagePlus imp) {}

        @Override
        public void imageClosed(ImagePlus imp) {}
    }
}
