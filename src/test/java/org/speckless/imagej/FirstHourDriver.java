package org.speckless.imagej;

import static org.speckless.imagej.DialogDriver.await;
import static org.speckless.imagej.DialogDriver.check;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageRoi;
import ij.plugin.frame.Recorder;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Graphics2D;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.AdjustmentEvent;
import java.awt.event.InputEvent;
import java.awt.event.ItemEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JDialog;
import javax.swing.JFileChooser;

/**
 * Runs inside a real ImageJ: a new user's first steps by the menus alone, and then the macro that they recorded. The
 * arguments are a folder to work in and, if screenshots are wanted, one for those.
 */
public final class FirstHourDriver {
    private final Path folder;
    private final Path pictures;
    private final Robot robot = new Robot();
    private final Recorder recorder = new Recorder();

    private FirstHourDriver(Path folder, Path pictures) throws java.awt.AWTException {
        this.folder = folder;
        this.pictures = pictures;
        recorder.setLocation(940, 780);
    }

    public static void main(String[] arguments) {
        try {
            if (arguments.length > 1 && new File("/usr/bin/openbox").exists()) {
                // For the windows' titles. It ends with the display.
                new ProcessBuilder("/usr/bin/openbox").start();
                Thread.sleep(2000);
            }
            // As in WindowDriver.
            Class.forName(MouseEvent.class.getName());
            new ij.ImageJ().setLocation(10, 10);
            Prefs.useJFileChooser = true;
            ij.io.OpenDialog.setDefaultDirectory(arguments[0]);
            new FirstHourDriver(Path.of(arguments[0]), arguments.length > 1 ? Path.of(arguments[1]) : null).run();
            System.exit(0);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private void run() throws Exception {
        Menu menu = ij.Menus.getImageJMenu("Plugins>Speckless");
        List<String> labels = IntStream.range(0, menu.getItemCount())
                .mapToObj(i -> menu.getItem(i).getLabel().replaceAll("Speckless |\\.\\.\\.", ""))
                .toList();
        check(
                String.join(",", labels)
                        .matches("Despeckle,Compare,Open,Save,-,Spots.*,Window Filters,-,Sample Image,Guide,About"),
                "the menu: " + labels);

        ImagePlus sample = finish(dialog("Sample Image..."), "sample");
        place(sample, 10, 140);
        ImagePlus sheet = finish(dialog("Compare..."), "sample-compare");
        photograph("compare", sheet.getWindow());
        sheet.getCanvas()
                .dispatchEvent(
                        mouse(sheet, MouseEvent.MOUSE_CLICKED, sheet.getCanvas().screenX(300), 60));
        await(() -> DialogDriver.dialog() != null, "the dialog of the first tile");
        EventQueue.invokeAndWait(
                () -> List.of(sheet.getWindow(), WindowManager.getWindow("Results"), WindowManager.getWindow("Log"))
                        .forEach(window -> window.setLocation(1000, 800)));
        GenericDialog dialog = DialogDriver.dialog();
        preview(sample, dialog);
        choose(
                dialog,
                (Choice) dialog.getChoices()
                        .get(Stream.of(dialog.getChoices().toArray())
                                .map(choice -> ((Choice) choice).getItem(0))
                                .toList()
                                .indexOf("in this image")),
                1);
        finish(dialog, "sample-despeckle");
        assess(sample);
        select("sample-despeckle");
        DialogDriver.pressOk(dialog("Save..."));
        chooseFile("clean.tif");
        await(() -> recorder.getText().contains("clean.tif"), "the saving line");
        inFileDialog("Open...", "clean.tif");
        drawArea();

        dialog = dialog("Convert...");
        choose(dialog, (Choice) dialog.getChoices().get(1), 3);
        finish(dialog, "clean-convert");
        inFileDialog("Save GeoTIFF...", "decibels.tif");
        await(() -> recorder.getText().contains("decibels.tif"), "the second saving line");
        check(
                IJ.getLog().contains("Took scale=amplitude from the image")
                        && IJ.getLog().lines().allMatch(line -> line.length() < 90),
                "the Log's lines fit its window");
        replay();
        polarimetry();
        for (String page : List.of("Guide", "About")) {
            click(page);
            await(() -> window(ij.gui.HTMLDialog.class) != null, page);
            photograph(page.toLowerCase(Locale.ROOT), window(ij.gui.HTMLDialog.class));
            window(ij.gui.HTMLDialog.class).dispose();
        }
    }

    private void polarimetry() throws Exception {
        IJ.run("Speckless Sample Image...", "kind=polarimetry");
        ImagePlus matrices = WindowManager.getImage("sample-polarimetry");
        place(matrices, 10, 140);
        select(matrices.getTitle());
        int pixel = drawn(matrices, true)[500];
        check((pixel & 255) > (pixel >> 16 & 255), "the sea is blue");
        GenericDialog dialog = dialog("Despeckle...");
        Checkbox preview = (Checkbox) dialog.getCheckboxes().lastElement();
        if (!preview.getState()) {
            DialogDriver.tick(dialog, preview);
        }
        await(
                () -> matrices.getOverlay().size() == 2
                        && ((ImageRoi) matrices.getOverlay().get(1))
                                        .getProcessor()
                                        .getBitDepth()
                                == 24,
                "the preview in colour");
        photograph("polarimetry", matrices.getWindow(), dialog);
        DialogDriver.pressOk(dialog);
        await(() -> IJ.getLog().contains("polarimetric T3"), "the filtered matrices");
    }

    private void preview(ImagePlus sample, GenericDialog dialog) throws Exception {
        Scrollbar slider = (Scrollbar) Stream.of(dialog.getComponents())
                .filter(part -> part.isVisible()
                        && part instanceof Container panel
                        && panel.getComponent(0) instanceof Scrollbar)
                .map(panel -> ((Container) panel).getComponent(0))
                .findFirst()
                .orElseThrow();
        for (int step : new int[] {7, 10}) {
            EventQueue.invokeAndWait(() -> slider.dispatchEvent(new AdjustmentEvent(
                    slider, AdjustmentEvent.ADJUSTMENT_VALUE_CHANGED, AdjustmentEvent.TRACK, step)));
            check(
                    Double.parseDouble(((TextField) dialog.getStringFields().firstElement()).getText()) == step / 10.0,
                    "the slider sets the strength");
        }
        check(
                Stream.of(dialog.getComponents())
                        .anyMatch(part -> part.isVisible() && part instanceof ij.gui.MultiLineLabel),
                "the network's caution");
        DialogDriver.tick(dialog, (Checkbox) dialog.getCheckboxes().lastElement());
        await(() -> sample.getOverlay() != null && sample.getOverlay().get(0).getBounds().width == 512, "the preview");
        float[] before = pixels(sample);
        int[] raw = drawn(sample, false);
        check(
                drawn(sample, true)[200] == raw[200] && !Arrays.equals(drawn(sample, true), raw),
                "the left half is the input");
        for (int[] step : new int[][] {
            {MouseEvent.MOUSE_PRESSED, 256}, {MouseEvent.MOUSE_DRAGGED, 170}, {MouseEvent.MOUSE_RELEASED, 170}
        }) {
            EventQueue.invokeAndWait(() -> sample.getCanvas().dispatchEvent(mouse(sample, step[0], step[1], 100)));
        }
        check(
                sample.getRoi() == null && !Arrays.equals(drawn(sample, true), 190, 250, raw, 190, 250),
                "the drag moves the line, and selects nothing");
        photograph("preview", sample.getWindow(), dialog, IJ.getInstance());
        choose(dialog, (Choice) dialog.getChoices().lastElement(), 2);
        await(
                () -> Math.abs(((ImageRoi) sample.getOverlay().get(0))
                                        .getProcessor()
                                        .getStats()
                                        .mean
                                - 0.886)
                        < 0.03,
                "the ratio image, whose mean is that of single-look amplitude");
        photograph("removed", sample.getWindow(), dialog);
        check(Arrays.equals(before, pixels(sample)), "the pixels are untouched");
    }

    /** One row of the window. */
    private static int[] drawn(ImagePlus image, boolean withOverlay) throws Exception {
        BufferedImage screen = new BufferedImage(512, 512, BufferedImage.TYPE_INT_RGB);
        EventQueue.invokeAndWait(() -> {
            image.setHideOverlay(!withOverlay);
            image.getCanvas().paint(screen.getGraphics());
            image.setHideOverlay(false);
        });
        return screen.getRGB(0, 100, 512, 1, null, 0, 512);
    }

    private void assess(ImagePlus sample) throws Exception {
        select(sample.getTitle());
        GenericDialog dialog = dialog("Assess...");
        Choice filtered = (Choice) dialog.getChoices().firstElement();
        filtered.select("sample-despeckle");
        DialogDriver.pressOk(dialog);
        await(() -> recorder.getText().contains("Assess") && !sample.isLocked(), "the figures");
        ij.measure.ResultsTable table = ij.measure.ResultsTable.getResultsTable();
        check(table.getValue("enl", table.size() - 1) > 30, "the result is smooth");
    }

    private void drawArea() throws Exception {
        await(() -> DialogDriver.dialog() != null && aCommandWaitsForItsDialog(), "the overview");
        GenericDialog dialog = DialogDriver.dialog();
        Component overview = ((Container) dialog.getComponent(1)).getComponent(0);
        for (int[] step : new int[][] {{MouseEvent.MOUSE_PRESSED, 100, 50}, {MouseEvent.MOUSE_DRAGGED, 300, 250}}) {
            EventQueue.invokeAndWait(() -> overview.dispatchEvent(new MouseEvent(
                    overview,
                    step[0],
                    0,
                    InputEvent.BUTTON1_DOWN_MASK,
                    step[1],
                    step[2],
                    1,
                    false,
                    MouseEvent.BUTTON1)));
        }
        check(
                ((TextField) dialog.getStringFields().firstElement()).getText().equals("128,64,258,258"),
                "dragging fills in the region");
        photograph("area", dialog);
        DialogDriver.pressOk(dialog);
        await(
                () -> WindowManager.getImage("clean.tif") != null
                        && WindowManager.getCurrentImage() == WindowManager.getImage("clean.tif")
                        && WindowManager.getImage("clean.tif").getWidth() == 258,
                "the area that was drawn");
    }

    private void replay() throws Exception {
        await(FirstHourDriver::noCommandRuns, "the end of the last command");
        String macro = recorder.getText();
        System.out.println(macro);
        Path result = folder.resolve("decibels.tif");
        float[] first = pixels(IJ.openImage(result.toString()));
        Files.delete(result);
        Files.delete(folder.resolve("clean.tif"));
        for (int id : WindowManager.getIDList()) {
            WindowManager.getImage(id).changes = false;
            WindowManager.getImage(id).close();
        }
        IJ.runMacro(macro);
        check(Arrays.equals(first, pixels(IJ.openImage(result.toString()))), "the macro writes the same file");
    }

    private static float[] pixels(ImagePlus image) {
        return (float[]) image.getProcessor().getPixelsCopy();
    }

    private static MouseEvent mouse(ImagePlus image, int kind, int x, int y) {
        return new MouseEvent(
                image.getCanvas(), kind, 0, InputEvent.BUTTON1_DOWN_MASK, x, y, 1, false, MouseEvent.BUTTON1);
    }

    private static MenuItem find(Menu menu, String label) {
        return IntStream.range(0, menu.getItemCount())
                .mapToObj(i -> menu.getItem(i) instanceof Menu group ? find(group, label) : menu.getItem(i))
                .filter(item -> item != null && item.getLabel().equals("Speckless " + label))
                .findFirst()
                .orElse(null);
    }

    private static void click(String label) throws Exception {
        // ImageJ's recorder holds one command, so one that ends late would record the next without its options.
        await(FirstHourDriver::noCommandRuns, "the end of the command before " + label);
        MenuItem item = find(ij.Menus.getImageJMenu("Plugins>Speckless"), label);
        EventQueue.invokeAndWait(
                () -> item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, item.getLabel())));
    }

    private GenericDialog dialog(String label) throws Exception {
        click(label);
        // The JDK never wakes a modal dialog's thread if the dialog is closed before that thread has begun to wait.
        await(() -> DialogDriver.dialog() != null && aCommandWaitsForItsDialog(), label);
        if (label.startsWith("Sample")) {
            photograph("samples", DialogDriver.dialog());
        }
        return DialogDriver.dialog();
    }

    private static void choose(GenericDialog dialog, Choice choice, int index) throws Exception {
        EventQueue.invokeAndWait(() -> {
            choice.select(index);
            dialog.itemStateChanged(new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, choice, ItemEvent.SELECTED));
        });
    }

    private static ImagePlus finish(GenericDialog dialog, String title) throws Exception {
        DialogDriver.pressOk(dialog);
        await(() -> WindowManager.getImage(title) != null && noCommandRuns(), title);
        return select(title);
    }

    private static boolean aCommandWaitsForItsDialog() {
        return Thread.getAllStackTraces().values().stream()
                .anyMatch(stack ->
                        Stream.of(stack).anyMatch(call -> call.getMethodName().equals("showDialog"))
                                && stack[0].getMethodName().startsWith("wait"));
    }

    private static boolean noCommandRuns() {
        return Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("Speckless (?!worker|preview).*"));
    }

    private static ImagePlus select(String title) throws InterruptedException {
        ImagePlus image = WindowManager.getImage(title);
        if (WindowManager.getCurrentImage() != image) {
            // Without a window manager, raising a window records nothing.
            Recorder.record("selectImage", title);
            IJ.selectWindow(image.getID());
        }
        await(() -> WindowManager.getCurrentImage() == image, title + " in front");
        return image;
    }

    private static void place(ImagePlus image, int x, int y) throws Exception {
        EventQueue.invokeAndWait(() -> image.getWindow().setLocation(x, y));
    }

    private static Window window(Class<?> kind) {
        return Stream.of(Window.getWindows())
                .filter(window -> kind.isInstance(window) && window.isShowing())
                .findAny()
                .orElse(null);
    }

    private void inFileDialog(String label, String name) throws Exception {
        click(label);
        chooseFile(name);
    }

    private void chooseFile(String name) throws Exception {
        await(() -> window(JDialog.class) != null, "the file dialog");
        JFileChooser chooser = (JFileChooser)
                ((JDialog) window(JDialog.class)).getContentPane().getComponent(0);
        EventQueue.invokeAndWait(() -> {
            chooser.setSelectedFile(folder.resolve(name).toFile());
            chooser.approveSelection();
        });
    }

    private void photograph(String name, Window... windows) throws Exception {
        if (pictures != null) {
            EventQueue.invokeAndWait(() -> Stream.of(windows).forEach(Window::toFront));
            robot.delay(1500);
            Rectangle area = Stream.of(windows)
                    .map(Window::getBounds)
                    .reduce(Rectangle::union)
                    .orElseThrow();
            BufferedImage shot = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
            Graphics2D page = shot.createGraphics();
            page.fillRect(0, 0, area.width, area.height);
            Stream.of(windows)
                    .forEach(window -> page.drawImage(
                            robot.createScreenCapture(window.getBounds()),
                            window.getX() - area.x,
                            window.getY() - area.y,
                            null));
            ImageIO.write(
                    shot, "png", pictures.resolve("imagej-" + name + ".png").toFile());
        }
    }
}
