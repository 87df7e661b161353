package org.speckless.imagej;

import ij.Prefs;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import org.speckless.image.Words;

/** A scroll bar beside a text field. The field holds the value, which may lie beyond the bar's ends. */
final class Slider {
    private Slider() {}

    /** The range is the least value, the greatest, and the step. */
    static Panel beside(TextField field, double[] range) {
        int steps = (int) Math.round((range[1] - range[0]) / range[2]);
        Scrollbar bar = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, steps + 1);
        bar.setBlockIncrement(1);
        bar.setFocusable(false);
        bar.setPreferredSize(new Dimension((int) (150 * Prefs.getGuiScale()), (int) (16 * Prefs.getGuiScale())));
        Runnable follow =
                () -> bar.setValue((int) Math.round((Words.toNumber(field.getText(), range[0]) - range[0]) / range[2]));
        follow.run();
        field.addTextListener(event -> follow.run());
        bar.addAdjustmentListener(event -> field.setText(Words.rounded(range[0] + range[2] * event.getValue())));
        Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        panel.add(bar);
        return panel;
    }
}
