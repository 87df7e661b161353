package org.speckless.imagej;

import ij.gui.GenericDialog;
import java.util.List;
import java.util.concurrent.CancellationException;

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
}
