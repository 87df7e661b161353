package org.speckless.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** What a series filter does to a change on one date: how much of it shows on the others, and how much is lost. */
public final class Changes {
    public static final List<String> FILTERS = List.of(
            "despeckle-series",
            "despeckle-series frames=7",
            "kalman",
            "kalman variant=paper",
            "quegan",
            "frame-average");

    /** In dB: the largest change of any other date, and the error on its own. Each is a mean over the changed pixels. */
    public record Figures(double ghost, double loss) {}

    private final List<Picture> dates;
    private final String[] filter;
    private final List<Picture> undisturbed;
    private final Picture usual;

    /** For intensities. */
    public Changes(List<Picture> dates, String filter) {
        this.dates = dates;
        this.filter = (filter + " scale=intensity").split(" ", 2);
        undisturbed = through(dates);
        usual = dates.get(dates.size() / 2).through("boxcar", "size=7 scale=intensity");
    }

    public static void main(String[] series) {
        System.out.println(
                "| On other dates / on its own, dB | Series | Targets, +10 dB | +20 | +30 | Field, +6 | -6 |\n"
                        + "|---".repeat(7) + "|");
        for (String filter : FILTERS) {
            for (String path : series) {
                Changes changes =
                        new Changes(RealTruth.read(Path.of(path)).get(0).intensities(), filter);
                System.out.print("| `" + filter + "` | " + Path.of(path).getFileName() + " |");
                changes.all().forEach(each -> System.out.printf(Locale.ROOT, " %.2f / %+.2f |", each.ghost, each.loss));
                System.out.println();
            }
        }
    }

    public List<Figures> all() {
        return List.of(targets(10), targets(20), targets(30), field(6), field(-6));
    }

    /** Steady targets of 2 × 2 pixels, that far above their surroundings. */
    public Figures targets(double level) {
        Picture marks = mark((x, y) -> x % 24 / 2 == 6 && y % 24 / 2 == 6 ? 1 : Double.NaN);
        return with(marks, (x, y) -> usual.at(x, y) * Math.pow(10, level / 10));
    }

    /** 20 × 20 pixels. */
    public Figures field(double level) {
        Picture marks = mark((x, y) -> x >= 30 && x < 50 && y >= 25 && y < 45 ? 1 : Double.NaN);
        return with(marks, (x, y) -> dates.get(dates.size() / 2).at(x, y) * Math.pow(10, level / 10));
    }

    private Picture mark(Picture.Formula formula) {
        return Picture.of(usual.width(), usual.height(), formula);
    }

    private Figures with(Picture marks, Picture.Formula changed) {
        int own = dates.size() / 2;
        List<Picture> given = new ArrayList<>(dates);
        given.set(
                own,
                mark((x, y) ->
                        (marks.at(x, y) > 0 ? changed.at(x, y) : dates.get(own).at(x, y))));
        List<Picture> results = through(given);
        double ghost = IntStream.range(0, dates.size())
                .filter(i -> i != own)
                .mapToDouble(i -> Math.abs(level(results.get(i), marks) - level(undisturbed.get(i), marks)))
                .max()
                .orElseThrow();
        return new Figures(ghost, level(results.get(own), marks) - level(given.get(own), marks));
    }

    private static double level(Picture picture, Picture marks) {
        return 10 * Math.log10(picture.where(marks).mean());
    }

    private List<Picture> through(List<Picture> series) {
        return new Run(filter[0], filter[1]).onFrames(series);
    }
}
