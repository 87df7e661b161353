package org.speckless.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs inside a real ImageJ: takes every menu entry through its dialog and preview, and replays what was recorded. */
public final class DialogDriver {
    private DialogDriver() {}

    public static void main(String[] arguments) {
        try {
            new ImageJ();
            Recorder recorder = new Recorder();
            for (String label : List.of(arguments).subList(1, arguments.length)) {
                check(Menus.getCommands().containsKey(label), label + " is in the menu");
                drive(label, arguments[0], recorder);
            }
            System.exit(0);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private static void drive(String label, String file, Recorder recorder) throws Exception {
        ImagePlus image = show(file);
        GenericDialog dialog = open(label);
        long options = Stream.of(dialog.getComponents())
                .filter(part -> part.isVisible()
                        && (part instanceof TextField
                                || part instanceof java.awt.Choice
                                || (part instanceof Checkbox box
                                        && !box.getLabel().matches("Preview|More options"))))
                .count();
        check(options <= 4, label + " opens with at most four options");
        Checkbox preview = (Checkbox) dialog.getCheckboxes().lastElement();
        if (preview.getLabel().equals("Preview")) {
            EventQueue.invokeAndWait(() -> {
                TextField first = (TextField) dialog.getStringFields().firstElement();
                first.setText(first.isVisible() && first.getText().matches("[357]") ? "9" : first.getText());
            });
            tick(dialog, preview);
            await(() -> image.getOverlay() != null, label + "'s preview");
            check(Arrays.equals(pixels(image), pixels(IJ.openImage(file))), "the preview leaves the pixels alone");
        }
        pressOk(dialog);
        await(() -> recorder.getText().contains(label), label + "'s macro line");
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals(label)) {
                thread.join();
            }
        }
        check(image.getOverlay() == null, "the preview is gone");
        List<String> lines =
                recorder.getText().lines().filter(text -> text.contains(label)).toList();
        System.out.println(lines.get(0));
        String fromDialog = outcome();
        show(file);
        IJ.runMacro(lines.get(0));
        check(fromDialog.equals(outcome()), label + " replays to the same result");
        check(
                recorder.getText().lines().filter(text -> text.contains(label)).count() == 1,
                label + " is recorded once");
    }

    static GenericDialog open(String label) throws InterruptedException {
        IJ.doCommand(label);
        await(() -> dialog() != null, label + "'s dialog");
        return dialog();
    }

    static void tick(GenericDialog dialog, Checkbox box) throws Exception {
        EventQueue.invokeAndWait(() -> {
            box.setState(true);
            dialog.itemStateChanged(new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, box, ItemEvent.SELECTED));
        });
    }

    static void pressOk(GenericDialog dialog) throws Exception {
        Button ok = dialog.getButtons()[0];
        EventQueue.invokeAndWait(() -> dialog.actionPerformed(new ActionEvent(ok, ActionEvent.ACTION_PERFORMED, "")));
    }

    private static ImagePlus show(String file) throws InterruptedException {
        ImagePlus image = IJ.openImage(file);
        image.show();
        await(() -> WindowManager.getCurrentImage() == image, "the image");
        return image;
    }

    /** Every open image's last plane and the results table, all of which it then closes. */
    private static String outcome() {
        ij.measure.ResultsTable table = ij.measure.ResultsTable.getResultsTable();
        if (table.columnExists("seconds")) {
            table.deleteColumn("seconds");
        }
        StringBuilder outcome = new StringBuilder(table.size() == 0 ? "" : table.getRowAsString(0));
        table.reset();
        for (int id : WindowManager.getIDList()) {
            ImagePlus image = WindowManager.getImage(id);
            outcome.append(Arrays.deepHashCode(new Object[] {image.getStack().getPixels(image.getStackSize())}))
                    .append(' ');
            image.changes = false;
            image.close();
        }
        return outcome.toString();
    }

    private static float[] pixels(ImagePlus image) {
        return (float[]) image.getProcessor().getPixels();
    }

    static GenericDialog dialog() {
        return (GenericDialog) Stream.of(Window.getWindows())
                .filter(window -> window instanceof GenericDialog && window.isShowing())
                .findAny()
                .orElse(null);
    }

    static void await(BooleanSupplier condition, String what) throws InterruptedException {
        for (int tries = 0; tries < 3000 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(10);
        }
        check(condition.getAsBoolean(), "waiting for " + what);
    }

    static void check(boolean condition, String what) {
        if (!condition) {
            Thread.getAllStackTraces()
                    .forEach((thread, trace) -> System.err.println(
                            thread.getName() + " " + Stream.of(trace).limit(12).toList()));
            throw new AssertionError(what + "; the log says: " + IJ.getLog());
        }
    }
}
