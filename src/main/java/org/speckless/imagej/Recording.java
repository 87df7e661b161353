package org.speckless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a command into ImageJ's recorder, with its options by name, so that labels can change. */
final class Recording {
    private Recording() {}

    /** The recorder holds one command's name, which is lost if another runs while a dialog is open. */
    static void takeOver() {
        if (IJ.recording()) {
            Recorder.disableCommandRecording();
        }
    }

    /**
     * @param input null if the command took no image
     * @param elsewhere whether a macro would have another image selected by now
     */
    static void record(
            String label, Map<String, String> values, @Nullable ImagePlus input, boolean elsewhere, boolean madeImage) {
        if (!IJ.recording()) {
            return;
        }
        Recorder.resetCommandOptions();
        String line = MacroOptions.line(label, values) + "\n";
        String title = input == null ? "" : '"' + MacroOptions.escaped(input.getTitle()) + '"';
        if (!Recorder.scriptMode()) {
            Recorder.recordString((input != null && elsewhere ? "selectImage(" + title + ");\n" : "") + line);
            return;
        }
        String current = "imp = IJ.getImage();\n";
        Recorder recorder = Recorder.getInstance();
        boolean declared = recorder != null && recorder.getText().contains("imp = ");
        String before = input == null
                ? ""
                : elsewhere ? "imp = WindowManager.getImage(" + title + ");\n" : declared ? "" : current;
        Recorder.recordString(before + "IJ." + (input == null ? line : line.replaceFirst("\\(", "(imp, "))
                + (madeImage ? current : ""));
    }
}
