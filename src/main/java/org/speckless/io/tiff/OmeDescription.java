package org.speckless.io.tiff;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Texts;

/** One series of an OME-TIFF's XML. It is matched as text, so no entity is ever expanded. */
final class OmeDescription {
    private static final Pattern UUID = Pattern.compile("<(?:\\w{1,9}:)?UUID\\b([^<>]*)>([^<]*)");

    private final String root;

    /** The Pixels element's attributes and content. */
    private final String pixels;

    private OmeDescription(String root, String pixels) {
        this.root = root;
        this.pixels = pixels;
    }

    static boolean isOme(String description) {
        return description.contains("OME")
                && description.contains("<")
                && !elements(description, "Pixels").isEmpty();
    }

    /** The first series, unless the user names another. */
    static OmeDescription choose(String xml, Opening opening, Bytes file) {
        List<String> series = elements(xml, "Pixels");
        List<String> names = IntStream.rangeClosed(1, series.size())
                .mapToObj(Integer::toString)
                .collect(Collectors.toList());
        String wanted = opening.reading.dataset;
        if (series.size() > 1 && wanted.isEmpty()) {
            opening.note("Read only the first of the file's " + series.size()
                    + " series; the option dataset takes another's number.");
        }
        List<String> roots = elements(xml, "OME");
        return new OmeDescription(
                roots.isEmpty() ? "" : attribute(roots.get(0), "UUID"),
                series.get(opening.choose(names, wanted.isEmpty() ? "1" : wanted, file)));
    }

    /** From each start of such an element up to the next. */
    private static List<String> elements(String xml, String name) {
        List<String> parts = Arrays.asList(xml.split("<(?:\\w{1,9}:)?" + name + "(?=[\\s/>])", -1));
        return parts.subList(1, parts.size());
    }

    /** Null, with a note, unless every plane is found. Planes may lie in other files of the same folder. */
    @Nullable
    Stacking stacking(Contents own, Location location, Opening opening) {
        String letters = attribute(pixels, "DimensionOrder");
        List<String> channels = elements(pixels, "Channel");
        double bands = channels.isEmpty()
                ? own.picture(own.firstPage()).page.bands
                : number(channels.get(0), "SamplesPerPixel", 1);
        int[] sizes = letters.chars()
                .skip(2)
                .map(axis -> (int)
                        Math.ceil(number(pixels, "Size" + (char) axis, 0) / (axis == 'C' ? Math.max(1, bands) : 1)))
                .toArray();
        double planes = IntStream.of(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (letters.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)") && planes >= 1 && planes <= Contents.MOST_PAGES) {
            Contents.Picture[] found = new Contents.Picture[(int) planes];
            List<String> entries = elements(pixels, "TiffData");
            Map<String, Contents> files = new HashMap<>();
            for (String entry : entries.isEmpty() ? Collections.singletonList(">") : entries) {
                Contents file = holder(entry, own, location, files, opening);
                if (file != null) {
                    place(entry, file, letters.substring(2), sizes, found);
                }
            }
            if (Stream.of(found).allMatch(picture -> picture != null && picture.page.hasShapeOf(found[0].page))) {
                return Stacking.inOrder(Arrays.asList(found), letters.substring(2), sizes);
            }
        }
        opening.note("The OME description names planes that are not there, so the pages were read as slices.");
        return null;
    }

    private @Nullable Contents holder(
            String entry, Contents own, Location location, Map<String, Contents> files, Opening opening) {
        Matcher uuid = UUID.matcher(entry);
        String name = uuid.find() && !uuid.group(2).trim().equals(root) ? attribute(uuid.group(1), "FileName") : "";
        if (name.isEmpty() || name.equals(location.name())) {
            return own;
        }
        Location other = location.named(name);
        if (!other.isFile()) {
            return null;
        }
        opening.note("Read the planes that the OME description places in other files too.");
        return files.computeIfAbsent(name, unused -> new Contents(opening.bytes(other)));
    }

    private static void place(String entry, Contents file, String letters, int[] sizes, Contents.Picture[] found) {
        double plane = 0;
        for (int i = 2; i >= 0; i--) {
            plane = plane * sizes[i] + number(entry, "First" + letters.charAt(i), 0);
        }
        double page = number(entry, "IFD", 0);
        double count = number(entry, "PlaneCount", attribute(entry, "IFD").isEmpty() ? found.length : 1);
        for (int i = 0; i < count && plane + i < found.length && page + i < file.directories(); i++) {
            if (found[(int) plane + i] != null) {
                return;
            }
            found[(int) plane + i] = file.picture((int) page + i);
        }
    }

    void describe(Description.Builder description) {
        String unit = unit('X');
        double depth = Spacing.converted(number(pixels, "PhysicalSizeZ", Double.NaN), unit('Z'), unit);
        double height = Spacing.converted(number(pixels, "PhysicalSizeY", Double.NaN), unit('Y'), unit);
        String time = attribute(pixels, "TimeIncrementUnit");
        description.spacing = new Spacing(
                number(pixels, "PhysicalSizeX", Double.NaN),
                height,
                depth,
                attribute(pixels, "PhysicalSizeX").isEmpty() && Double.isNaN(depth) ? "" : unit,
                number(pixels, "TimeIncrement", Double.NaN) * Spacing.seconds(time));
        List<String> channels = elements(pixels, "Channel");
        for (int i = 0; i < description.bands.size() && channels.size() == description.bands.size(); i++) {
            description.band(i).name = GdalMetadata.unescaped(attribute(channels.get(i), "Name"));
        }
    }

    private String unit(char axis) {
        String unit = attribute(pixels, "PhysicalSize" + axis + "Unit");
        return unit.matches("|um|[\u00b5\u03bc]m|&#181;m") ? "micron" : unit;
    }

    private static String attribute(String element, String name) {
        Matcher value = Pattern.compile("\\b" + name + "\\s{0,9}=\\s{0,9}([\"'])(.{0,300}?)\\1")
                .matcher(element)
                .region(0, element.contains(">") ? element.indexOf('>') : element.length());
        return value.find() ? value.group(2) : "";
    }

    private static double number(String element, String name, double otherwise) {
        Double number = Texts.toNumber(attribute(element, name));
        return number != null && number >= 0 && number < 1e9 ? number : otherwise;
    }
}
