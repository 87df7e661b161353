package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.plugin.frame.Recorder;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.Rectangle;
import java.awt.TextField;
import java.awt.event.MouseEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs inside a real ImageJ: does what a user does around a dialog. The argument is a folder that holds map.tif. */
public final class WindowDriver {
    private static final String FIRST_LINE = "run(\"Speckless Median...\"";

    private WindowDriver() {}

    public static void main(String[] arguments) {
        try {
            // Once a window is open, the JDK can deadlock here: this class's initialiser waits for the lock of the X11
            // thread, which waits for the class as soon as the pointer crosses a window.
            Class.forName(MouseEvent.class.getName());
            new ij.ImageJ();
            Menu menu = ij.Menus.getImageJMenu("Plugins>Speckless");
            DialogDriver.check(menu.getItem(0).getLabel().equals("Speckless Despeckle..."), "Despeckle comes first");
            Recorder recorder = new Recorder();
            previewFollowsTheUser(recorder);
            aTileIsUsedAsItWasCompared(recorder, arguments[0]);
            savingIsRecordedSoThatItReplays(recorder, arguments[0]);
            aLockedImageStaysLocked();
            System.exit(0);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private static Rectangle previewed(ImagePlus image) {
        Overlay overlay = image.getOverlay();
        return overlay == null ? new Rectangle() : overlay.get(0).getBounds();
    }

    private static int previewedPixel(ImagePlus image) {
        return ((ImageRoi) image.getOverlay().get(0)).getProcessor().get(5);
    }

    private static void previewFollowsTheUser(Recorder recorder) throws Exception {
        ImagePlus image = IJ.createImage("loop", "32-bit noise", 2000, 2000, 3);
        image.setDimensions(1, 1, 3);
        image.show();
        DialogDriver.await(() -> WindowManager.getCurrentImage() == image, "the image");
        GenericDialog dialog = DialogDriver.open("Speckless Median...");
        Checkbox all = (Checkbox) dialog.getCheckboxes().firstElement();
        DialogDriver.check(all.getLabel().equals("Process all 3 frames"), "frames are called frames");
        DialogDriver.tick(dialog, (Checkbox) dialog.getCheckboxes().lastElement());
        DialogDriver.await(() -> previewed(image).equals(new Rectangle(488, 488, 1024, 1024)), "a bounded patch");
        int first = previewedPixel(image);
        image.setT(2);
        DialogDriver.await(() -> previewed(image).width == 1024 && previewedPixel(image) != first, "another frame");
        image.getCanvas().setSourceRect(new Rectangle(0, 0, 300, 300));
        DialogDriver.await(() -> previewed(image).x == 0, "another view");
        IJ.doCommand("Select None");
        DialogDriver.await(() -> recorder.getText().contains("Select None"), "another command meanwhile");
        DialogDriver.tick(dialog, all);
        DialogDriver.check(
                Stream.of(dialog.getChoices().toArray())
                        .anyMatch(choice -> ((Choice) choice).getSelectedItem().equals("in a new 32-bit image")),
                "what cannot be undone goes to a new image");
        DialogDriver.pressOk(dialog);
        DialogDriver.await(() -> WindowManager.getImage("loop-median") != null, "the result");
        DialogDriver.check(
                recorder.getText().contains(FIRST_LINE), "the line, under its own name, before the result's window");
        DialogDriver.await(() -> !image.isLocked(), "the end of the run");
        IJ.run("Close All");
    }

    private static void aTileIsUsedAsItWasCompared(Recorder recorder, String folder) throws Exception {
        IJ.run("Speckless Open GeoTIFF...", "open=[" + folder + "/map.tif]");
        ImagePlus map = IJ.getImage();
        IJ.run("Speckless Compare...", "filters=[lee size=5] scale=log");
        ImagePlus sheet = WindowManager.getImage("map-compare");
        EventQueue.invokeAndWait(() -> sheet.getCanvas()
                .dispatchEvent(new MouseEvent(
                        sheet.getCanvas(),
                        MouseEvent.MOUSE_CLICKED,
                        0,
                        0,
                        sheet.getWidth() / 2 + 20,
                        40,
                        1,
                        false,
                        MouseEvent.BUTTON1)));
        DialogDriver.await(() -> DialogDriver.dialog() != null, "the tile's dialog");
        GenericDialog dialog = DialogDriver.dialog();
        DialogDriver.check(
                ((TextField) dialog.getStringFields().firstElement()).getText().equals("5"), "the tile's size");
        DialogDriver.pressOk(dialog);
        DialogDriver.await(() -> recorder.getText().contains("Speckless Lee..."), "the tile's line");
        DialogDriver.check(
                recorder.getText()
                        .matches(
                                "(?s).*selectImage\\(\"map.tif\"\\);\nrun\\(\"Speckless Lee...\", \"size=5[^\n]*scale=log[^\n]*output=new[^\n]* stack.*"),
                "the line has the scale, the image and both bands: " + recorder.getText());
        DialogDriver.await(() -> WindowManager.getImage("map-lee") != null, "the tile's result");
        ImagePlus result = WindowManager.getImage("map-lee");
        DialogDriver.await(
                () -> !map.isLocked()
                        && !WindowManager.getWindow("Log")
                                .getBounds()
                                .intersects(result.getWindow().getBounds()),
                "the Log is off the picture");
        WindowManager.setTempCurrentImage(map);
        IJ.runMacro(
                "selectImage('map.tif'); run('Speckless Median...', 'slice'); run('Undo'); print('history: ' + Property.get('speckless.history') + '.');");
        DialogDriver.check(IJ.getLog().contains("history: ."), "a macro's Undo restores the history");
        WindowManager.setTempCurrentImage(null);
    }

    private static void savingIsRecordedSoThatItReplays(Recorder recorder, String folder) throws Exception {
        Prefs.useJFileChooser = true;
        IJ.selectWindow("map.tif");
        IJ.doCommand("Speckless Save GeoTIFF...");
        Supplier<javax.swing.JFileChooser> chooser = () -> Stream.of(java.awt.Window.getWindows())
                .filter(window -> window instanceof javax.swing.JDialog && window.isShowing())
                .map(window -> (javax.swing.JFileChooser)
                        ((javax.swing.JDialog) window).getContentPane().getComponent(0))
                .findAny()
                .orElse(null);
        DialogDriver.await(() -> chooser.get() != null, "the file dialog");
        EventQueue.invokeAndWait(chooser.get()::approveSelection);
        DialogDriver.await(() -> recorder.getText().contains("Save GeoTIFF"), "the saving line");
        Path saved = Path.of(folder, "map-filtered.tif");
        Files.writeString(saved, "", StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        IJ.runMacro(recorder.getText()
                .lines()
                .filter(line -> line.contains("Save GeoTIFF"))
                .findAny()
                .orElseThrow());
        DialogDriver.check(Files.size(saved) > 0, "the line writes the proposed file again");
    }

    private static void aLockedImageStaysLocked() throws InterruptedException {
        ImagePlus image = IJ.getImage();
        image.lock();
        Thread other = new Thread(() -> {
            IJ.redirectErrorMessages();
            IJ.run("Speckless Median...", "size=3");
        });
        other.setUncaughtExceptionHandler((thread, stopped) -> {});
        other.start();
        other.join();
        DialogDriver.check(
                IJ.getLog().contains("in use by another command") && image.isLocked(), "a refusal leaves the lock");
    }
}
