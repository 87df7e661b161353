package org.speckless.imagej;

import ij.gui.GenericDialog;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Panel;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Asks one question about a file that is being opened. */
final class ChoiceDialog {
    private ChoiceDialog() {}

    static int ask(String title, String label, List<String> choices) {
        GenericDialog dialog = new GenericDialog(title);
        dialog.addChoice(label, choices.toArray(new String[0]), choices.get(0));
        dialog.showDialog();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        return dialog.getNextChoiceIndex();
    }

    /** With all the answers in sight. */
    static int askAmong(String title, String label, List<String> choices) {
        GenericDialog dialog = new GenericDialog(title);
        dialog.addRadioButtonGroup(label, choices.toArray(new String[0]), choices.size(), 1, choices.get(0));
        // In cells of one width, X11 centres each label.
        Panel group = (Panel) dialog.getComponent(dialog.getComponentCount() - 1);
        GridBagLayout layout = new GridBagLayout();
        GridBagConstraints left = new GridBagConstraints();
        left.gridx = 0;
        left.anchor = GridBagConstraints.WEST;
        group.setLayout(layout);
        Stream.of(group.getComponents()).forEach(button -> layout.setConstraints(button, left));
        dialog.showDialog();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        return choices.indexOf(dialog.getNextRadioButton());
    }
}
