package org.speckless.imagej;

import ij.gui.GenericDialog;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.speckless.io.Reading;

/** Asks what is to be done with a Sentinel-1 product's own tables. */
final class ProductDialog {
    private ProductDialog() {}

    /** The answers go into the values, as a macro would give them. */
    static void ask(String title, boolean hasBursts, Map<String, String> values) {
        GenericDialog dialog = new GenericDialog(title);
        dialog.addChoice("Calibrate to", Reading.CALIBRATIONS.toArray(new String[0]), "sigma0");
        dialog.addCheckbox("Subtract thermal noise", false);
        if (hasBursts) {
            dialog.addCheckbox("Join the bursts", true);
        }
        dialog.showDialog();
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        values.put(Reading.CALIBRATE, dialog.getNextChoice());
        if (dialog.getNextBoolean()) {
            values.put(Reading.SUBTRACT_NOISE, "true");
        }
        if (hasBursts && dialog.getNextBoolean()) {
            values.put(Reading.DEBURST, "true");
        }
    }
}
