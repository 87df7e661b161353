package org.speckless.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.noise.ScaleWords;
import org.speckless.tiff.BlockCache;
import org.speckless.tiff.FileErrors;
import org.speckless.tiff.Metadata;
import org.speckless.tiff.TiffReader;

/** Opens input files, which share one cache, and closes them together. */
final class Inputs implements AutoCloseable {
    private final BlockCache cache = new BlockCache();
    private final List<TiffReader> readers = new ArrayList<>();

    InputImage open(Path path) {
        if (Files.isRegularFile(path) && !TiffReader.isTiff(path)) {
            try {
                return OtherFormats.open(path);
            } catch (IOException e) {
                throw FileErrors.unreadable(path, e);
            }
        }
        TiffReader tiff = TiffReader.open(path, cache);
        readers.add(tiff);
        Metadata metadata = tiff.metadata();
        Hyperstack image =
                tiff.image().withWords(channel -> ScaleWords.after(metadata.history(), metadata.words(channel)));
        return new InputImage(image, metadata, tiff::hasRounded);
    }

    List<InputImage> openOnOneGrid(List<Path> paths) {
        List<InputImage> images = new ArrayList<>();
        for (Path path : paths) {
            InputImage date = open(path);
            images.add(date);
            Hyperstack first = images.get(0).image();
            Region size = date.image().bounds();
            if (size.width != first.bounds().width
                    || size.height != first.bounds().height
                    || date.image().axes().lanes() != first.axes().lanes()) {
                throw new BadInputException(path + " is " + date.image().describeSize() + " but " + paths.get(0)
                        + " is " + first.describeSize()
                        + "; bring the dates onto one grid first, for example with gdalwarp.");
            }
            if (!date.metadata()
                    .georeference()
                    .hasGridOf(images.get(0).metadata().georeference())) {
                throw new BadInputException(path + " lies on another grid than " + paths.get(0)
                        + "; bring the dates onto one first, for example with gdalwarp.");
            }
        }
        return images;
    }

    @Override
    public void close() {
        readers.forEach(TiffReader::close);
    }
}
