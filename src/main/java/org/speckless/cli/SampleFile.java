package org.speckless.cli;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.command.sample.SampleImage;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.io.Raster;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.format.Saving;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Compression;

/** Writes one of the samples. */
final class SampleFile {
    private SampleFile() {}

    static void write(List<String> arguments) {
        List<String> words = new ArrayList<>(arguments);
        boolean overwrite = words.remove("--" + Call.OVERWRITE);
        List<String> kinds = Stream.of(SampleImage.values()).map(Words::of).collect(Collectors.toList());
        if (words.size() != 2
                || !kinds.contains(words.get(0))
                || OutputFormat.named(words.get(1)) != OutputFormat.TIFF) {
            throw new UsageException("sample needs a kind (" + Words.anyOf(kinds) + ") and a name that ends in .tif.");
        }
        Raster raster =
                Raster.of(Words.toChoice(SampleImage.class, words.get(0)).draw());
        new Saving(Compression.NONE, false)
                .save(raster, new LocalFile(Paths.get(words.get(1))), overwrite, new Job(0, finding -> {}));
    }
}
