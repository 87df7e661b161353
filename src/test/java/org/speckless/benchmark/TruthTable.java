package org.speckless.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints each filter's error against real truth, for the series that are its arguments. */
public final class TruthTable {
    private static final String FILTERS =
            "despeckle,despeckle joint=false,despeckle quality=fast,despeckle method=patches,lee,refined-lee,"
                    + "frost,boxcar,convert,despeckle-series,quegan,kalman,kalman variant=paper";

    private TruthTable() {}

    public static void main(String[] arguments) {
        boolean chosen = arguments.length > 1 && arguments[0].equals("--filters");
        List<RealTruth> series = new ArrayList<>();
        StringBuilder heading = new StringBuilder("| Error, dB |");
        for (int i = chosen ? 2 : 0; i < arguments.length; i++) {
            List<RealTruth> channels = RealTruth.read(Path.of(arguments[i]));
            series.addAll(channels);
            for (int channel = 1; channel <= channels.size(); channel++) {
                heading.append(
                        " " + Path.of(arguments[i]).getFileName() + (channels.size() > 1 ? " " + channel : "") + " |");
            }
        }
        System.out.println(heading + "\n|" + "---|".repeat(series.size() + 1));
        for (String filter : (chosen ? arguments[1] : FILTERS).split(",")) {
            System.out.println(series.stream()
                    .map(each -> String.format(Locale.ROOT, "%.3f", each.error(filter)))
                    .collect(Collectors.joining(" | ", "| " + QualityTable.label(filter) + " | ", " |")));
        }
    }
}
