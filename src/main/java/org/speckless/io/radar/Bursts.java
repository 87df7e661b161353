package org.speckless.io.radar;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.io.Limits;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Xml;

/** The bursts of a TOPS SLC swath, which lie one below another with invalid margins, and overlap on the ground. */
final class Bursts {
    private final Xml annotation;
    private final Bytes file;
    private final List<Xml> bursts;
    private final int lines;

    /** For each stored line, its first and last valid sample; -1 if it is blank. */
    private final double[] first;

    private final double[] last;

    Bursts(Xml annotation, Bytes file) {
        this.annotation = annotation;
        this.file = file;
        bursts = annotation.all("burst");
        first = samples("firstValidSample");
        last = samples("lastValidSample");
        lines = first.length / Math.max(1, bursts.size());
    }

    private double[] samples(String name) {
        return bursts.stream()
                .flatMapToDouble(burst -> DoubleStream.of(burst.first(name).numbers()))
                .toArray();
    }

    boolean exist() {
        return !bursts.isEmpty();
    }

    boolean fit(Region bounds) {
        return first.length == bounds.height && last.length == bounds.height && lines * bursts.size() == bounds.height;
    }

    /** 0 in the margins. */
    Plane mask(Region bounds) {
        return new Plane(bounds.width, bounds.height, tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                double from = first[region.y + y];
                double to = from < 0 ? -1 : last[region.y + y];
                for (int x = 0; x < region.width; x++) {
                    tile.row(y)[x] = region.x + x >= from && region.x + x <= to ? 1 : 0;
                }
            }
        });
    }

    /** A time of that file, in lines since the first burst began. */
    double lineAt(Xml time, Bytes source) {
        double interval = annotation.first("azimuthTimeInterval").number(Double.NaN);
        if (!(interval > 0)) {
            throw file.damaged("it has no time between lines");
        }
        Duration since = Duration.between(instant(bursts.get(0).first("azimuthTime"), file), instant(time, source));
        return (since.getSeconds() + since.getNano() / 1e9) / interval;
    }

    private static LocalDateTime instant(Xml time, Bytes source) {
        try {
            return LocalDateTime.parse(time.text().replaceFirst("[zZ]$", ""));
        } catch (DateTimeException e) {
            throw source.damaged("it has " + Words.quoted(time.text()) + " for an azimuthTime");
        }
    }

    private double start(int burst) {
        return Math.rint(lineAt(bursts.get(burst).first("azimuthTime"), file));
    }

    /** Which of some times, in lines, is nearest to a burst's start. */
    int nearest(int burst, double[] times) {
        double start = start(burst);
        return IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - start)))
                .orElse(0);
    }

    /** Two for each burst. */
    double[] firstAndLastLines() {
        return IntStream.range(0, 2 * bursts.size())
                .mapToDouble(end -> (end + 1) / 2 * lines - end % 2 * 0.5)
                .toArray();
    }

    /** From the first valid line to the last, cut in the middle of each overlap. Averaging there would change the looks. */
    Raster joined(Raster stored) {
        int[] burstsWithData = IntStream.range(0, bursts.size())
                .filter(burst -> validLines(burst).count() > 0)
                .toArray();
        int[] starts =
                IntStream.of(burstsWithData).map(burst -> (int) start(burst)).toArray();
        int count = starts.length;
        if (count == 0
                || IntStream.range(1, count)
                        .anyMatch(i -> starts[i] <= starts[i - 1] || starts[i] - (double) starts[i - 1] > 2 * lines)) {
            throw file.damaged("its bursts do not follow one another");
        }
        IntUnaryOperator top =
                i -> starts[i] + validLines(burstsWithData[i]).min().orElse(0);
        IntUnaryOperator end =
                i -> starts[i] + validLines(burstsWithData[i]).max().orElse(0) + 1;
        int[] cuts = IntStream.rangeClosed(0, count)
                .map(i -> i == 0
                        ? top.applyAsInt(0)
                        : i == count ? end.applyAsInt(i - 1) : (end.applyAsInt(i - 1) + top.applyAsInt(i)) / 2)
                .toArray();
        Region bounds = Limits.bounds(stored.stored.bounds().width, cuts[count] - cuts[0], file);
        return stored.regridded(
                bounds,
                place -> SafeFormat.controlPoints(
                        annotation, point -> lineAt(point.first("azimuthTime"), file) - cuts[0]),
                plane -> new Plane(bounds.width, bounds.height, tile -> {
                    Plane.constant(bounds, Float.NaN).fill(tile);
                    for (int i = 0; i < count; i++) {
                        int down = burstsWithData[i] * lines - starts[i] + cuts[0];
                        Region part = new Region(0, cuts[i] - cuts[0], bounds.width, cuts[i + 1] - cuts[i])
                                .overlap(tile.region())
                                .shifted(0, down)
                                .overlap(new Region(0, burstsWithData[i] * lines, bounds.width, lines));
                        if (part.area() > 0) {
                            plane.read(part).copyTo(tile.shifted(0, down));
                        }
                    }
                }));
    }

    private IntStream validLines(int burst) {
        return IntStream.range(0, lines).filter(line -> first[burst * lines + line] >= 0);
    }
}
