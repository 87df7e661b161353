package org.speckless.io.raw;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Words;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Format;
import org.speckless.io.HeaderItems;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** NRRD, with its samples after the header or in one file beside it. */
public final class NrrdFormat implements Format {
    private static final String CONVERSION = "teem-unu save -f nrrd -e raw -i IN -o out.nrrd";
    private static final String CHANNEL_KINDS = ".*(color|vector|complex|matrix|point|normal|gradient|quaternion|list)";

    @Override
    public boolean recognises(Location location, String head) {
        return Texts.opening(head).startsWith("nrrd000");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        LeadingText text = new LeadingText(file, ":(?!=)|(?<=^(?i:speckless)\\w{1,30}):=", String::isEmpty);
        Header header = text.header;
        long[] sizes = DoubleStream.of(header.numbers("sizes"))
                .mapToLong(size -> size == Math.rint(size) ? (long) size : 0)
                .toArray();
        if (sizes.length != header.whole("dimension") || sizes.length < 2) {
            throw file.problem(
                    "does not give the sizes of two or more axes; correct its header, or name a file that holds a picture.");
        }
        List<String> kinds = Arrays.asList(header.word("kinds").split(" ", -1));
        List<String> directions = Arrays.asList(header.word("space directions")
                .replaceAll(" ?([,(]) ?", "$1")
                .replace(" )", ")")
                .replace("(", " (")
                .trim()
                .split(" ", -1));
        // Slicer's sequences may list their volumes first.
        boolean timeFirst = sizes.length == 4 && kinds.get(0).matches("list|time");
        String letters = timeFirst ? "txyz" : letters(sizes, kinds, directions, file);
        SampleFormat format = format(header);
        boolean complex =
                kinds.get(0).equals("complex") && sizes[0] == 2 && letters.startsWith("c") && format.paired() != null;
        sizes[0] = complex ? 1 : sizes[0];
        ByteOrder order = header.word("endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Volume volume =
                new Volume(letters, sizes, complex ? Objects.requireNonNull(format.paired()) : format, order, file);
        Raster raster = samples(text, volume, location, opening);

        return raster.described(image -> {
                    if (kinds.get(0).matches("rgba?-color") && image.bands.size() >= 3) {
                        image.colour = Description.Colour.RGB;
                        image.bands.stream().skip(3).forEach(band -> band.role = Role.ALPHA);
                    }
                    image.spacing = spacing(header, letters, directions);
                    image.place = Place.NONE.withPose(pose(header, letters, directions, image.spacing.unit));
                    HeaderItems.read(header, image);
                })
                .maskedByAlpha();
    }

    /** An axis that is not one of space holds channels if it comes first, and frames if it comes later . */
    private static String letters(long[] sizes, List<String> kinds, List<String> directions, Bytes file) {
        IntPredicate isSpace = axis -> !(axis < kinds.size() && kinds.get(axis).matches(CHANNEL_KINDS + "|time"))
                && !(axis < directions.size() && directions.get(axis).equals("none"));
        boolean unnamedColours =
                kinds.get(0).matches("\\?*|none") && directions.get(0).isEmpty() && sizes[0] < Math.min(5, sizes[1]);
        int first = sizes.length > 2 && (!isSpace.test(0) || unnamedColours) ? 1 : 0;

        String letters = (first == 1 ? "c" : "") + Volume.axes(sizes.length - first, file);
        int last = sizes.length - 1;
        if (last < first + 2 || isSpace.test(last)) {
            return letters;
        }
        boolean channels =
                first == 0 && last < kinds.size() && kinds.get(last).matches("(?!list$)(" + CHANNEL_KINDS + ")");
        return letters.substring(0, last) + (channels ? 'c' : 't');
    }

    private static SampleFormat format(Header header) {
        String type = header.word("type");
        List<String> bySize = Arrays.asList(
                ".*(char|int8).*",
                ".*(short|int16).*",
                "(un)?(signed )?u?int(32(_t)?)?|float",
                ".*(long ?long|int64).*|double");
        int code = type.matches("float|double")
                ? SampleFormat.FLOAT
                : type.startsWith("u") ? SampleFormat.UNSIGNED : SampleFormat.SIGNED;
        return IntStream.range(0, bySize.size())
                .filter(i -> type.matches(bySize.get(i)))
                .mapToObj(i -> Objects.requireNonNull(SampleFormat.of(code, 1L << i)))
                .findFirst()
                .orElseThrow(
                        () -> header.file.damaged("its type, " + Words.quoted(type) + ", is none of NRRD's numbers"));
    }

    private static Raster samples(LeadingText text, Volume volume, Location location, Opening opening) {
        Header header = text.header;
        boolean zipped = header.word("encoding").matches("gz|gzip");
        if ((!zipped && !header.word("encoding").equals("raw"))
                || header.whole("line skip", 0) != 0
                || header.word("data file").matches("list( \\d)?|.*%.* .*")) {
            throw header.file.unsupported(
                    "text or bzip2 samples, skipped lines, or samples in several files", CONVERSION);
        }
        Bytes data = header.has("data file") ? opening.bytes(location.named(header.text("data file"))) : header.file;
        long start = header.has("data file") ? 0 : text.end;
        long skip = header.whole("byte skip", 0);
        if (zipped) {
            data = opening.unpacked(data, start, skip < 0 ? -1 : skip + volume.bytes(), GZIPInputStream::new);
            start = 0;
        }
        return volume.read(data, skip < 0 ? data.length() - volume.bytes() : start + skip, opening);
    }

    private static Spacing spacing(Header header, String letters, List<String> directions) {
        double[] spacings = header.numbers("spacings");
        double[] steps = "xyzt"
                .chars()
                .map(letters::indexOf)
                .mapToDouble(axis -> axis >= 0
                                && axis < directions.size()
                                && directions.get(axis).startsWith("(")
                        ? length(directions.get(axis), header)
                        : axis >= 0 && axis < spacings.length ? spacings[axis] : Double.NaN)
                .toArray();
        List<String> units =
                "xyzt".chars().mapToObj(axis -> unit(header, letters, axis)).collect(Collectors.toList());
        // Medical programs mean millimetres when they name no unit.
        String unit = units.get(0).isEmpty() ? "mm" : units.get(0);
        for (int axis = 1; axis < 3; axis++) {
            steps[axis] = Spacing.converted(steps[axis], units.get(axis).isEmpty() ? unit : units.get(axis), unit);
        }
        return new Spacing(steps[0], steps[1], steps[2], unit, steps[3] * Spacing.seconds(units.get(3)));
    }

    /** An axis's own, or else that of the space; empty if there is neither. */
    private static String unit(Header header, String letters, int letter) {
        List<String> own = quoted(header.text("units"));
        List<String> ofSpace = quoted(header.text("space units"));
        int axis = letters.indexOf(letter);
        int inSpace = letter == 't' ? 3 : 0;
        String unit = axis >= 0 && axis < own.size() ? own.get(axis) : "";
        return unit.isEmpty() && inSpace < ofSpace.size() ? ofSpace.get(inSpace) : unit;
    }

    private static List<String> quoted(String text) {
        List<String> words = new ArrayList<>();
        for (Matcher word = Pattern.compile("\"([^\"]{0,20})\"").matcher(text); word.find(); ) {
            words.add(word.group(1).trim());
        }
        return words;
    }

    private static double length(String text, Header header) {
        return Math.sqrt(
                DoubleStream.of(vector(text, header)).map(part -> part * part).sum());
    }

    private static double[] vector(String text, Header header) {
        int count = (int) header.whole("space dimension", header.word("space").matches(".*time|[lr][ap]st") ? 4 : 3);
        return Texts.listed(text.replaceAll("[()]", ""), count, "a vector of its space", header.file);
    }

    /** A space that has no anatomical name is taken for LPS, as ITK does. */
    private static @Nullable Pose pose(Header header, String letters, List<String> directions, String unit) {
        double[][] vectors = new double[4][];
        for (int axis = 0; axis < 3; axis++) {
            int at = letters.indexOf("xyz".charAt(axis));
            boolean isGiven =
                    at >= 0 && at < directions.size() && directions.get(at).startsWith("(");
            if (!isGiven && axis < 2) {
                return null;
            }
            vectors[axis] = isGiven
                    ? Arrays.copyOf(vector(directions.get(at), header), 3)
                    : Pose.normal(vectors[0], vectors[1]);
        }
        vectors[Pose.ORIGIN] = header.has("space origin")
                ? Arrays.copyOf(vector(header.text("space origin"), header), 3)
                : new double[3];
        String space = header.word("space");
        double[] signs = {space.matches("right.*|rast?") ? 1 : -1, space.matches(".*anterior.*|[lr]ast?") ? 1 : -1, 1};
        return Pose.of(
                IntStream.range(0, 12)
                        .mapToDouble(i -> signs[i % 3] * vectors[i / 3][i % 3] + 0)
                        .toArray(),
                unit);
    }
}
