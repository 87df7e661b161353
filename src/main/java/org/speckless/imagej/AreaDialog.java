package org.speckless.imagej;

import ij.gui.GenericDialog;
import java.awt.Choice;
import java.awt.Color;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Region;
import org.speckless.io.area.Excerpt;
import org.speckless.io.area.Multilook;

/** Asks which part of a scene to open, and how. The answers go into the values, as a macro would give them. */
final class AreaDialog {
    private final GenericDialog dialog;
    private final Hyperstack image;
    private final long mostPixels;
    private final Overview overview;
    private final Map<String, TextField> fields = new LinkedHashMap<>();
    private final Label status;

    AreaDialog(String title, Hyperstack image, long mostPixels) {
        this.image = image;
        this.mostPixels = mostPixels;
        dialog = new GenericDialog(title);
        dialog.addMessage("The scene has " + image.describeSize() + ". To open a part, drag over it or type it.");
        overview = new Overview(image.bounds(), this::dragged);
        Panel panel = new Panel();
        panel.add(overview);
        dialog.addPanel(panel, GridBagConstraints.CENTER, new Insets(5, 0, 5, 0));
        addField(Excerpt.REGION, "Region (x,y,width,height)", "");
        addField(Excerpt.BBOX, "or box (west,south,east,north)", "");
        addField(Multilook.OPTION, "Multilook (range x azimuth)", "1x1");
        dialog.addChoice("Convert to", OpenImage.SCALES.toArray(new String[0]), OpenImage.SCALES.get(0));
        dialog.addMessage(String.join("", Collections.nCopies(150, " ")), null, Color.BLUE.darker());
        status = (Label) dialog.getMessage();
    }

    private void addField(String name, String label, String value) {
        dialog.addStringField(label, value, 24);
        fields.put(name, (TextField) dialog.getStringFields().lastElement());
    }

    private TextField field(String name) {
        return Objects.requireNonNull(fields.get(name));
    }

    private void dragged(Region stored) {
        try {
            Region blocks = new Multilook(field(Multilook.OPTION).getText()).blocksIn(stored);
            field(Excerpt.BBOX).setText("");
            field(Excerpt.REGION).setText(blocks.toString());
        } catch (BadInputException e) {
            status.setText(e.getMessage());
        }
    }

    void ask(Map<String, String> values) {
        Thread reader =
                new Thread(() -> overview.load(MissingPixels.hidden(image).plane(0)), "Speckless overview");
        reader.setDaemon(true);
        reader.start();
        dialog.addDialogListener((unused, event) -> event == null || check());
        check();
        dialog.showDialog();
        reader.interrupt();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        values.putAll(answers());
    }

    /** Without those that change nothing. */
    private Map<String, String> answers() {
        Map<String, String> answers = new LinkedHashMap<>();
        fields.forEach((name, field) -> answers.put(name, field.getText().replace(" ", "")));
        answers.put(OpenImage.TO, ((Choice) dialog.getChoices().get(0)).getSelectedItem());
        answers.values().removeAll(Arrays.asList("", "1x1", OpenImage.SCALES.get(0)));
        return answers;
    }

    /** Returns whether OK may be pressed. */
    private boolean check() {
        try {
            Excerpt excerpt = new Excerpt(answers());
            Region area = excerpt.areaOf(image, "the scene");
            overview.mark(excerpt.isPart() ? excerpt.multilook.stored(area) : null);
            status.setText(area.width + " x " + area.height + " pixels"
                    + (area.area() > mostPixels
                            ? " are too many for ImageJ's memory; choose up to " + mostPixels / 1_000_000 + " million."
                            : " will be opened."));
            return area.area() <= mostPixels;
        } catch (BadInputException e) {
            overview.mark(null);
            status.setText(e.getMessage());
            return false;
        }
    }
}
