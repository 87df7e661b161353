package org.speckless.io.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.speckless.image.BadInputException;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Pose;
import org.speckless.io.Dates;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.dicom.DicomFormat;
import org.speckless.io.dicom.Slices;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.radar.SafeFormat;
import org.speckless.io.source.Listing;
import org.speckless.io.source.Location;

/** Which of a folder's files are images, and in what order. */
public final class Folders {
    private static final Pattern IMAGE_ENDING = Pattern.compile(
            "(?i)\\.(tiff?|btf|png|jpe?g|gif|bmp|p[gp]m|dcm|dicom|fits?|hdr|dim|safe|h5|hdf5|he5|nc4?|nrrd|nhdr|mh[ad]|nii(\\.gz)?|npy|avi)$");

    /** Files that belong to another, or that no one takes for an image. */
    private static final Pattern OTHER_ENDING = Pattern.compile(
            "(?i)^DICOMDIR$|\\.(xml|ovr|msk|txt|json|csv|md|pdf|log|prj|rpb|wld|\\w\\ww|\\w{3,4}w|img|dat|raw|zraw|bin|bsq|bil|bip)$");

    private Folders() {}

    /** Whether it is a folder of images, and not itself one product. */
    public static boolean holdsImages(Location location) {
        try (Opening opening = new Opening(Reading.USUAL)) {
            return location.isFolder() && !Refusals.isZarr(location) && Formats.find(location, opening) == null;
        }
    }

    /** By their names, with numbers in their order. */
    public static List<Location> images(Location folder, Consumer<String> notes) {
        Refusals.checkFolder(folder);
        List<Location> images = new ArrayList<>();
        List<String> passed = new ArrayList<>();
        for (Location file : Listing.of(folder, ".*")) {
            String name = file.name();
            if (file.isFolder()
                    ? name.matches("(?is).*\\.safe")
                            || new SafeFormat().recognises(file, "")
                            || new PolsarproFormat().recognises(file, "")
                    : isImage(file)) {
                images.add(file);
            } else if (name.matches("(?is).*\\.(zip|" + Refusals.ENDINGS + ")")) {
                passed.add(name);
            }
        }
        if (!passed.isEmpty()) {
            notes.accept("Passed over " + passed.size() + " of the files in " + folder + ", such as " + passed.get(0)
                    + "; name one to see how to convert it.");
        }
        if (images.isEmpty()) {
            throw new BadInputException("The folder " + folder + " holds no images; name one that does.");
        }
        return images;
    }

    private static boolean isImage(Location file) {
        String name = file.name();
        if (IMAGE_ENDING.matcher(name).find() || name.matches("(?is).*S1[A-D].*\\.zip")) {
            return true;
        }
        return !OTHER_ENDING.matcher(name).find() && file.isFile() && isDicom(file);
    }

    public static boolean isDicom(Location file) {
        try (Opening opening = new Opening(Reading.USUAL)) {
            return file.isFile()
                    && new DicomFormat().recognises(file, opening.bytes(file).text(0, 256));
        }
    }

    /** Whether it is a DICOM file with others beside it. */
    public static boolean isOneOfSlices(Location file) {
        return isDicom(file)
                && Listing.of(file.parent(), ".*").stream()
                                .filter(Folders::isDicom)
                                .limit(2)
                                .count()
                        > 1;
    }

    /** DICOM files as the dates or slices of one series. */
    public static List<Location> inSeriesOrder(List<Location> images, Consumer<String> notes) {
        if (!images.stream().allMatch(Folders::isDicom)) {
            return images;
        }
        Slices slices = new Slices(images, notes);
        if (slices.count > 1 && slices.count < images.size()) {
            throw new BadInputException(
                    images.get(0).parent()
                            + " holds DICOM slices at several times, which are one stack; name it alone, and one .tif as the output.");
        }
        return slices.files;
    }

    static Raster stack(Location folder, Opening opening) {
        List<Location> files = images(folder, opening::note);
        Slices slices = files.stream().allMatch(Folders::isDicom) ? new Slices(files, opening::note) : null;
        List<Raster> parts = dates(slices == null ? SeriesFiles.chosen(files, opening::note) : slices.files, opening);
        Raster stack = Dates.join(parts);
        Axes axes = stack.stored.axes();
        if (slices == null || !(slices.distance > 0) || axes.slices > 1) {
            return stack;
        }
        Axes volume = axes.frames == files.size()
                ? new Axes(axes.channels, slices.count, axes.frames / slices.count)
                : new Axes(axes.channels, axes.frames, 1);
        return stack.with(stack.stored.withPlanes(volume, stack.stored::plane)).described(image -> {
            image.spacing = image.spacing.withDepth(slices.distance);
            image.place = image.place.withPose(Pose.ofSlices(
                    image.place.pose, parts.get(slices.count - 1).description().place.pose, slices.count));
        });
    }

    /** Opens them, and checks that they go together. The numbers in a DICOM file's name are no dates. */
    public static List<Raster> dates(List<Location> files, Opening opening) {
        List<Raster> dates =
                files.stream().map(file -> Formats.open(file, opening)).collect(Collectors.toList());
        if (dates.size() == 1) {
            return dates;
        }
        Axes first = dates.get(0).stored.axes();
        if (first.frames == 1 && first.slices > 1) {
            opening.note(
                    dates.get(0).description().slicesAreDepth
                            ? "Took each file for a volume of " + first.slices
                                    + " slices at one date; if the slices are dates, save them as frames."
                            : "Took each file's pages for dates; if they are depths, save them as slices, as ImageJ does.");
        }
        Pose pose = dates.get(0).description().place.pose;
        if (pose != null
                && first.slices > 1
                && dates.stream()
                        .map(date -> date.description().place.pose)
                        .anyMatch(other -> other != null && !other.isLike(pose))) {
            opening.note(
                    "The volumes differ in their origin or direction, yet were compared voxel by voxel; resample them onto one grid if they have moved.");
        }
        return Dates.of(
                dates,
                files,
                isDicom(files.get(0))
                        ? Collections.nCopies(files.size(), new Acquisition("", null))
                        : SeriesFiles.acquisitions(files));
    }

    /** The name of an input's result in another folder. The dots of a DICOM identifier start no extension. */
    public static String resultName(Location input, OutputFormat format) {
        String name = input.name();
        if (OutputFormat.named(name) == format) {
            return name;
        }
        Matcher ending = IMAGE_ENDING.matcher(name);
        String stem = ending.find() ? name.substring(0, ending.start()) : name.replaceFirst("\\.[a-zA-Z]\\w{0,3}$", "");
        return (format == OutputFormat.named(stem) && format != OutputFormat.TIFF ? stem : stem + "." + format.ending);
    }

    /** Whether it is a folder of nothing but DICOM files. */
    public static boolean holdsDicom(Location location) {
        return holdsImages(location) && images(location, note -> {}).stream().allMatch(Folders::isDicom);
    }
}
