package org.speckless.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;
import org.speckless.order.OrderStatistics;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/**
 * Scores a filter on real dates. It is given every other one; the truth is the mean of the rest, each over its median.
 * The score includes that truth's own noise and any real change, so small differences matter.
 */
public record RealTruth(List<Picture> intensities, List<Picture> otherPolarisation) {
    private static final int FEWEST_DATES = 4;

    /** One for each channel of a TIFF of dates, or of a folder of TIFFs in the order of their names. Two are VV and VH. */
    public static List<RealTruth> read(Path path) {
        List<List<Picture>> channels = new ArrayList<>();
        for (Path file : Files.isDirectory(path) ? tiffsIn(path) : List.of(path)) {
            try (Opening opening = new Opening(new Reading(Map.of()))) {
                Hyperstack image = MissingPixels.hidden(
                        Formats.open(new LocalFile(file), opening).values());
                channels.addAll(Stream.<List<Picture>>generate(ArrayList::new)
                        .limit(channels.isEmpty() ? image.axes().lanes() : 0)
                        .toList());
                List<Picture> planes = new Run("convert", "to=intensity").on(image);
                IntStream.range(0, planes.size())
                        .forEach(i -> channels.get(i % channels.size()).add(planes.get(i)));
            }
        }
        if (channels.isEmpty() || channels.get(0).size() < FEWEST_DATES) {
            throw new IllegalArgumentException(path + " must hold at least " + FEWEST_DATES + " dates.");
        }
        return IntStream.range(0, channels.size())
                .mapToObj(i -> new RealTruth(channels.get(i), channels.size() == 2 ? channels.get(1 - i) : List.of()))
                .toList();
    }

    private static List<Path> tiffsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().matches("(?i).*\\.tiff?"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Picture> everyOther(int first) {
        return IntStream.iterate(first, i -> i < intensities.size(), i -> i + 2)
                .mapToObj(intensities::get)
                .toList();
    }

    private Picture truth() {
        List<Picture> unseen = everyOther(1).stream()
                .map(date -> {
                    double median = OrderStatistics.median(date.values().toArray());
                    return date.map(value -> value / median);
                })
                .toList();
        return Picture.of(
                unseen.get(0).width(),
                unseen.get(0).height(),
                (x, y) -> unseen.stream()
                        .mapToDouble(date -> date.at(x, y))
                        .average()
                        .orElseThrow());
    }

    /** The RMS error in dB, against the truth scaled to each date's mean. */
    public double error(String filter) {
        String[] words = (filter + " scale=intensity").split(" ", 2);
        List<Picture> given = everyOther(0);
        Run run = new Run(words[0], words[1]);
        List<Picture> results = otherPolarisation.isEmpty() || !words[0].equals("despeckle")
                ? run.onFrames(given)
                : IntStream.range(0, given.size())
                        .mapToObj(i -> run.onBands("VV VH", given.get(i), otherPolarisation.get(2 * i))
                                .get(0))
                        .toList();
        Picture truth = truth();
        return Math.sqrt(IntStream.range(0, given.size())
                .mapToDouble(i -> {
                    double level = given.get(i).where(truth).mean()
                            / truth.where(given.get(i)).mean();
                    return Math.pow(
                            results.get(i)
                                    .decibels()
                                    .rmsError(truth.map(value -> level * value).decibels()),
                            2);
                })
                .average()
                .orElseThrow());
    }
}
