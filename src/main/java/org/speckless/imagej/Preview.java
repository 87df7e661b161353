package org.speckless.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.EventQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Region;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;

/**
 * Shows a part of a result as an overlay, so the image's pixels are never touched. It follows the user's view, and
 * keeps what it has computed. All but the computing happens on the event thread.
 */
final class Preview {
    /** What lies over the image. */
    enum View {
        /** One pixel is computed even so, which is enough to learn what the filter estimates. */
        NONE,
        SPLIT,
        RESULT,
        REMOVED
    }

    private static final int FIRST_SIDE = 224;
    private static final int LARGEST_SIDE = 1024;
    private static final int MOST_KEPT = 24;
    private static final int LOOK_MILLISECONDS = 100;

    private final ImagePlus imp;
    private final @Nullable Overlay original;
    private final boolean wasHidden;
    private final @Nullable PauliOverlay pauli;
    private final Consumer<List<Finding>> status;
    private final Deque<PreviewPatch> kept = new ArrayDeque<>();
    private final javax.swing.Timer timer = new javax.swing.Timer(LOOK_MILLISECONDS, unused -> follow());

    private @Nullable Request request;
    private final Divider divider;
    private View view = View.NONE;
    private boolean withPicture;
    private long startNanos;
    private volatile int percent;
    private volatile @Nullable PreviewPatch computing;
    private String showing = "";

    Preview(ImagePlus imp, Consumer<List<Finding>> status) {
        this.imp = imp;
        this.status = status;
        divider = new Divider(imp);
        original = imp.getOverlay();
        wasHidden = imp.getHideOverlay();
        pauli = wasHidden ? null : PauliOverlay.in(original);
    }

    synchronized void update(Request wanted, View wantedView) {
        request = wanted;
        view = wantedView;
        withPicture = view != View.NONE;
        showing = "";
        timer.start();
        follow();
    }

    synchronized void hide() {
        timer.stop();
        request = null;
        computing = null;
        lay(null);
    }

    private void lay(@Nullable Overlay overlay) {
        if (overlay == null || view != View.SPLIT) {
            divider.remove();
        }
        imp.setOverlay(overlay == null ? original : overlay);
        imp.setHideOverlay(overlay == null && wasHidden);
    }

    private synchronized void follow() {
        if (request == null || imp.getProcessor() == null || request.drawsScene()) {
            return;
        }
        try {
            Selection selection = Selection.of(imp);
            ImageCanvas canvas = imp.getCanvas();
            Region visible = canvas == null
                    ? selection.bounds()
                    : selection.bounds().overlap(Selection.region(canvas.getSrcRect()));
            Region region = (visible.area() == 0 ? selection.bounds() : visible).middle(withPicture ? LARGEST_SIDE : 1);
            follow(new PreviewPatch(request, imp, selection, region), region.area() < visible.area());
        } catch (BadInputException e) {
            lay(null);
            status.accept(Collections.singletonList(Kind.ERROR.of("failure", String.valueOf(e.getMessage()))));
        }
    }

    private void follow(PreviewPatch wanted, boolean isPart) {
        Predicate<PreviewPatch> serves = patch -> withPicture ? patch.covers(wanted) : patch.isLike(wanted);
        PreviewPatch known = kept.stream().filter(serves).findFirst().orElse(null);
        PreviewPatch running = computing;
        if (known != null) {
            show(known, isPart);
        } else if (running == null || !serves.test(running)) {
            if (!withPicture || kept.stream().noneMatch(wanted::isLike)) {
                lay(null);
            }
            showing = "";
            computing = wanted;
            startNanos = System.nanoTime();
            percent = 0;
            boolean sketch = withPicture;
            Thread worker = new Thread(() -> compute(wanted, sketch), "Speckless preview");
            worker.setDaemon(true);
            worker.start();
        } else if (withPicture) {
            showWork();
        }
    }

    /** The seconds go on counting through the long steps of a series, in which the percentage stands still. */
    private void showWork() {
        Finding work = Kind.NOTE
                .of(
                        "preview",
                        "Computing the preview: {seconds} s, {percent}%. A first patch may come sooner, with estimates of its own.")
                .with("seconds", TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos))
                .with("percent", percent);
        if (!work.sentence().equals(showing)) {
            showing = work.sentence();
            status.accept(Collections.singletonList(work));
        }
    }

    private void compute(PreviewPatch patch, boolean sketch) {
        BooleanSupplier outdated = () -> computing != patch;
        if (sketch && patch.isCostly(FIRST_SIDE)) {
            PreviewPatch first = patch.sketch(FIRST_SIDE, outdated);
            publish(patch, () -> lay(overlay(first, true)));
        }
        patch.compute(outdated, done -> publish(patch, () -> percent = done));
        publish(patch, () -> {
            computing = null;
            kept.push(patch);
            if (kept.size() > MOST_KEPT) {
                kept.removeLast();
            }
            follow();
        });
    }

    private void publish(PreviewPatch patch, Runnable action) {
        EventQueue.invokeLater(() -> {
            synchronized (this) {
                if (computing == patch) {
                    action.run();
                }
            }
        });
    }

    private void show(PreviewPatch patch, boolean isPart) {
        String state = System.identityHashCode(patch) + " " + isPart + " "
                + Stream.of(imp.getLuts())
                        .map(lut -> lut.min + " " + lut.max + " " + Arrays.hashCode(lut.getBytes()))
                        .collect(Collectors.toList())
                + imp.getDisplayRangeMin() + imp.getDisplayRangeMax();
        if (!state.equals(showing)) {
            showing = state;
            lay(withPicture ? overlay(patch, isPart) : null);
            List<Finding> notes = new ArrayList<>(patch.notes());
            if (view == View.REMOVED && patch.removed() != null) {
                notes.add(
                        0,
                        Kind.NOTE.of(
                                "preview",
                                "This is the image " + (patch.removedIsRatio() ? "divided by" : "minus")
                                        + " the result. Any of the scene that shows in it is being removed too."));
            }
            if (withPicture && isPart) {
                notes.add(Kind.NOTE.of("preview", "The preview shows the framed part; zoom in or pan to see another."));
            }
            status.accept(notes);
        }
    }

    private @Nullable Overlay overlay(PreviewPatch patch, boolean framed) {
        ImageRoi picture = view == View.REMOVED && patch.removed() != null ? patch.removed() : patch.picture(pauli);
        if (picture == null) {
            return null;
        }
        Overlay overlay = pauli == null ? new Overlay() : new Overlay(pauli);
        overlay.add(view == View.SPLIT ? divider.split(picture) : picture);
        if (framed) {
            Roi frame = new Roi(picture.getBounds());
            frame.setStrokeColor(Color.CYAN);
            overlay.add(frame);
        }
        overlay.selectable(false);
        return overlay;
    }
}
