package org.speckless.host;

import ij.ImagePlus;
import ij.WindowManager;
import ij.io.FileInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Words;
import org.speckless.image.meta.Description;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.DescriptionText;
import org.speckless.io.tiff.Exif;

/** The file that ImageJ opened an image from, of which ImageJ itself keeps neither nodata nor georeferencing. */
final class OriginalFile {
    private static final String INSTEAD = "; Plugins > Speckless > Speckless Open takes all that a file says.";
    private static final String KINDS = "(?is).*\\.(tiff?|png|gif|bmp|jpe?g|dcm)";

    private OriginalFile() {}

    /** Adds the properties that the file gives. Returns whether its numbers are indices into a palette. */
    static boolean adopt(ImagePlus imp, Map<String, String> properties, Consumer<String> notes) {
        Path path = pathOf(imp, notes);
        return path != null
                && Boolean.TRUE.equals(read(path, notes, raster -> {
                    Description description = raster.description();
                    Hyperstack image = usable(raster, path, notes);
                    Map<String, String> ofFile = ImageProperties.of(raster);
                    // A history of its own means that filters have changed the image since, perhaps those of an older
                    // release.
                    if (properties.containsKey(DescriptionText.HISTORY_PROPERTY)) {
                        ofFile.remove(DescriptionText.SCALES_PROPERTY);
                    }
                    boolean named = description.bands.stream().anyMatch(band -> !(band.name + band.unit).isEmpty());
                    if (!(description.place.exists()
                            || Exif.isIn(description)
                            || named
                            || image.type().hasUnits()
                            || !Double.isNaN(image.nodata()))) {
                        ofFile.remove(DescriptionText.PROPERTY);
                    }
                    ofFile.forEach(properties::putIfAbsent);
                    if (!Double.isNaN(image.nodata())) {
                        notes.accept(
                                "Took nodata=" + Words.exact(image.nodata()) + " from " + path.getFileName() + ".");
                    }
                    if (description.place.exists()) {
                        properties.put(
                                DescriptionText.LOOK_PROPERTY,
                                Thumbnail.of(MissingPixels.hidden(raster.stored.withNodata(image.nodata()))
                                        .plane(DescribedImagePlus.landmark(description.place, description.axes))));
                    }
                    return description.fromPalette;
                }));
    }

    /** For a Dataset that ImageJ2 opened. */
    static Hyperstack describe(Hyperstack stored, String source, Consumer<String> notes) {
        File file = fileOf(source);
        if (!source.matches(KINDS) || !file.isFile()) {
            return stored;
        }
        Path path = file.toPath();
        AtomicBoolean indexed = new AtomicBoolean();
        Hyperstack described = read(path, notes, raster -> {
            indexed.set(raster.description().fromPalette && stored.axes().channels < raster.stored.axes().channels);
            Hyperstack image = usable(raster, path, notes);
            boolean sameNumbers =
                    image.type().storesLike(stored.type()) && image.axes().channels == stored.axes().channels;
            return sameNumbers ? new ImageProperties(ImageProperties.of(raster)::get).describe(stored) : stored;
        });
        if (indexed.get()) {
            throw new BadInputException(path.getFileName()
                    + " was opened as indices into a table of colours, which cannot be averaged" + INSTEAD);
        }
        return described == null ? stored : described;
    }

    /** SCIFIO gives a URI. */
    private static File fileOf(String source) {
        try {
            return source.startsWith("file:") ? new File(java.net.URI.create(source)) : new File(source);
        } catch (IllegalArgumentException e) {
            return new File(source);
        }
    }

    private static Hyperstack usable(Raster raster, Path path, Consumer<String> notes) {
        if (raster.masks != null
                || !raster.description().sharesNodata()
                || !raster.description().sharesPacking()) {
            notes.accept(path.getFileName()
                    + " has a mask, or a nodata value or scale for each band, which ImageJ did not open with it"
                    + INSTEAD);
        }
        return raster.image();
    }

    private static <T> @Nullable T read(Path path, Consumer<String> notes, Function<Raster, T> use) {
        try (Opening opening = new Opening(Reading.USUAL)) {
            return use.apply(Formats.open(new LocalFile(path), opening));
        } catch (BadInputException e) {
            notes.accept("Took no nodata value or georeferencing from the image's file: " + e.getMessage());
            return null;
        }
    }

    /** A duplicate has its original's file name but not its folder, and a saved image has the name before. */
    private static @Nullable Path pathOf(ImagePlus imp, Consumer<String> notes) {
        FileInfo info = imp.getOriginalFileInfo();
        if (info != null && info.url != null && info.url.startsWith("file:") && info.url.matches(KINDS)) {
            return fileOf(info.url).toPath();
        }
        if (info == null || info.fileName == null || !info.fileName.matches(KINDS)) {
            return null;
        }
        boolean savedSince = info.imageSaved && info.openNextName != null && info.openNextDir != null;
        if (savedSince || (info.directory != null && !info.directory.isEmpty())) {
            return new File(
                            savedSince ? info.openNextDir : info.directory,
                            savedSince ? info.openNextName : info.fileName)
                    .toPath();
        }
        return pathOfNamesake(info, notes);
    }

    /** A duplicate knows only the name, but its original may still be open. */
    private static @Nullable Path pathOfNamesake(FileInfo info, Consumer<String> notes) {
        int[] ids = WindowManager.getIDList();
        List<Path> originals = IntStream.of(ids == null ? new int[0] : ids)
                .mapToObj(WindowManager::getImage)
                .filter(Objects::nonNull)
                .map(ImagePlus::getOriginalFileInfo)
                .filter(other -> other != null
                        && info.fileName.equals(other.fileName)
                        && other.directory != null
                        && !other.directory.isEmpty())
                .map(other -> new File(other.directory, other.fileName).toPath())
                .distinct()
                .collect(Collectors.toList());
        if (originals.size() != 1 && info.fileName.matches("(?is).*\\.tiff?")) {
            notes.accept("ImageJ no longer knows where " + info.fileName
                    + " is, so any nodata value or georeferencing in it was not used" + INSTEAD);
        }
        return originals.size() == 1 ? originals.get(0) : null;
    }
}
