package org.speckless.imagej;

import java.awt.Label;
import java.awt.Panel;
import java.awt.TextArea;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a dialog shows a filter's notes: beside the fields that they are about, or in a box below. */
final class DialogNotes {
    static final String ROOM_FOR_FINDING = "                              ";

    private static final Pattern KIND = Pattern.compile("(?:\\([^)]*\\) )?(Assumed|Estimated|Took) .*");
    private static final Pattern FINDING = Pattern.compile("\\b([a-z]+)=([\\w.-]*\\w)");

    private final Map<String, Label> findings = new HashMap<>();
    private final TextArea box = new TextArea("", 4, 56, TextArea.SCROLLBARS_NONE);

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

    /** What was assumed or estimated stands beside its field, if that is shown. Returns the other notes. */
    List<String> placeFindings(List<String> notes) {
        findings.values().forEach(label -> label.setText(ROOM_FOR_FINDING));
        List<String> others = new ArrayList<>();
        for (String note : notes) {
            Matcher kind = KIND.matcher(note);
            boolean placed = false;
            for (Matcher finding = FINDING.matcher(note); kind.matches() && finding.find(); ) {
                Label label = findings.get(finding.group(1));
                if (label != null) {
                    label.setText(kind.group(1).toLowerCase(Locale.ROOT) + " " + finding.group(2));
                    placed |= label.isVisible();
                }
            }
            if (!placed) {
                others.add(note);
            }
        }
        return others;
    }

    void say(String text) {
        box.setText(text);
    }
}
