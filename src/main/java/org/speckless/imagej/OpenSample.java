package org.speckless.imagej;

import ij.plugin.PlugIn;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.command.sample.SampleImage;
import org.speckless.image.Words;
import org.speckless.io.Raster;

/** Opens a simulated picture to try the filters on. A macro that names no kind gets the radar scene. */
public final class OpenSample implements PlugIn {
    private static final String TITLE = "Speckless Sample Image";
    private static final String KIND = "kind";

    @Override
    public void run(String unused) {
        Errors.reporting(TITLE, () -> {
            List<String> kinds = Stream.of(SampleImage.values()).map(Words::of).collect(Collectors.toList());
            boolean interactive = MacroOptions.areFromMenu();
            Map<String, String> values = MacroOptions.current();
            if (interactive) {
                Recording.takeOver();
                values.put(
                        KIND,
                        kinds.get(ChoiceDialog.askAmong(
                                TITLE,
                                "Open a simulated picture of:",
                                Stream.of(SampleImage.values())
                                        .map(sample -> sample.description)
                                        .collect(Collectors.toList()))));
                Recording.record(TITLE + "...", values, null, false, true);
            }
            MacroOptions.checkKnown(TITLE, values, Collections.singletonList(KIND));
            String kind = MacroOptions.take(values, KIND, kinds);
            Raster raster = Raster.of(Words.toChoice(SampleImage.class, kind).draw());
            NewImage.show(OpenImage.unsaved(kind.equals(kinds.get(0)) ? "sample" : "sample-" + kind, raster));
        });
    }
}
