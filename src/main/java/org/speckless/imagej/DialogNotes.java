package org.speckless.imagej;

import java.awt.Label;
import java.awt.Panel;
import java.awt.TextArea;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.speckless.image.Words;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;

/** Where a dialog shows a filter's notes: beside the fields that they are about, or in a box below. */
final class DialogNotes {
    static final String ROOM_FOR_FINDING = "                              ";

    private final Map<String, Label> findings = new HashMap<>();
    private final TextArea box = new TextArea("", 5, 56, TextArea.SCROLLBARS_VERTICAL_ONLY);

    Panel panel() {
        box.setEditable(false);
        box.setFocusable(false);
        Panel panel = new Panel();
        panel.add(box);
        return panel;
    }

    void addFinding(String option, Label label) {
        findings.put(option, label);
    }

    /** What was assumed or estimated stands beside its field, if that is shown. Returns the other sentences. */
    List<String> placeFindings(List<Finding> all) {
        findings.values().forEach(label -> label.setText(ROOM_FOR_FINDING));
        List<String> others = new ArrayList<>();
        for (Finding finding : all) {
            boolean placed = false;
            for (Map.Entry<String, Object> figure : finding.figures().entrySet()) {
                Label label = findings.get(figure.getKey());
                if (label != null && (finding.kind == Kind.ASSUMED || finding.kind == Kind.ESTIMATED)) {
                    label.setText(Words.of(finding.kind) + " " + Finding.text(figure.getValue()));
                    placed |= label.isVisible();
                }
            }
            // A preview's count is only of the part that it computed.
            if (!placed && finding.kind != Kind.COUNTED) {
                others.add(finding.sentence());
            }
        }
        return others;
    }

    void say(String text) {
        box.setText(text);
    }
}
