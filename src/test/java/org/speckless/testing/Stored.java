package org.speckless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.MissingPixels;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.SampleFormat;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;

/** What a file holds, as every door opens it: the stored planes, their values with NaN where missing, and its description. */
public record Stored(
        List<Picture> planes,
        List<Picture> values,
        Axes axes,
        Description description,
        SampleFormat format,
        List<String> notes) {
    /** The options are Reading's, as names and values in turn. */
    public static Stored read(Path path, String... options) {
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            named.put(options[i], options[i + 1]);
        }
        try (Opening opening = new Opening(new Reading(named))) {
            Raster raster = Formats.open(new LocalFile(path), opening);
            Job job = new Job(2, note -> {}, 23, 7, 0);
            return new Stored(
                    Picture.render(raster.stored, job),
                    Picture.render(MissingPixels.hidden(raster.values()), job),
                    raster.stored.axes(),
                    raster.description(),
                    raster.format,
                    opening.notes());
        }
    }

    /** Runs the words with an output beside the first path among them, and reads that. The notes are the run's. */
    public static Stored after(Object... words) {
        Path input = (Path)
                Stream.of(words).filter(Path.class::isInstance).findFirst().orElseThrow();
        Path output = input.resolveSibling("result.tif");
        CommandLine run = CommandLine.run(Stream.concat(Stream.of(words), Stream.of("--overwrite", output))
                        .toArray())
                .succeeded();
        Stored result = read(output);
        return new Stored(
                result.planes,
                result.values,
                result.axes,
                result.description,
                result.format,
                run.err().lines().toList());
    }

    public Picture value(int plane) {
        return values.get(plane);
    }

    public List<Integer> shape() {
        return List.of(axes.channels, axes.slices, axes.frames);
    }

    public void assertValues(List<Picture> expected) {
        assertThat(values).hasSameSizeAs(expected);
        IntStream.range(0, values.size()).forEach(i -> values.get(i).assertCloseTo(expected.get(i), 1e-6));
    }

    public boolean liesWith(Stored other) {
        return description.place.isKnown()
                && description.place.hasGridOf(other.description.place, value(0).width(), value(0).height());
    }
}
