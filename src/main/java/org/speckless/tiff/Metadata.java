package org.speckless.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Axes;
import org.speckless.image.BadInputException;
import org.speckless.image.Rows;
import org.speckless.image.Words;

/** What a file says about its image. The byte order is among it, so that tags can be handed on as bytes. */
public final class Metadata {
    private static final int[] OTHER_TAGS = {
        Tag.ORIENTATION,
        Tag.X_RESOLUTION,
        Tag.Y_RESOLUTION,
        Tag.RESOLUTION_UNIT,
        Tag.DESCRIPTION,
        Tag.SOFTWARE,
        Tag.GDAL_METADATA,
        Tag.GDAL_NODATA,
        Tag.COLOUR_MAP,
        Tag.EXTRA_SAMPLES,
        Tag.IMAGEJ_BYTE_COUNTS,
        Tag.IMAGEJ_METADATA
    };
    private static final String TEXT_VERSION = "1";
    private static final int LABELS = 0x6c61626c;

    final ByteOrder order;
    final SampleFormat format;
    final int photometric;
    final int bands;
    /** Of the whole image, bands included. */
    final Axes axes;

    final Map<Integer, Field> fields;

    private Metadata(
            ByteOrder order, SampleFormat format, int photometric, int bands, Axes axes, Map<Integer, Field> fields) {
        this.order = order;
        this.format = format;
        this.photometric = photometric;
        this.bands = bands;
        this.axes = axes;
        this.fields = fields;
    }

    /** For an image that did not come from a TIFF. */
    public static Metadata none(SampleFormat format, boolean rgb) {
        int bands = rgb ? 3 : 1;
        return new Metadata(
                ByteOrder.LITTLE_ENDIAN,
                format,
                rgb ? Photometric.RGB : Photometric.MIN_IS_BLACK,
                bands,
                new Axes(bands, 1, 1),
                Collections.emptyMap());
    }

    static Metadata of(Directory tags, Page page, Axes axes, OmeDescription ome, ByteOrder order) {
        Map<Integer, Field> fields = new HashMap<>();
        IntStream.concat(Arrays.stream(Georeference.TAGS), Arrays.stream(OTHER_TAGS))
                .forEach(tag -> fields.computeIfAbsent(tag, tags::find));
        if (ome.pixelSize('X') > 0 && ome.pixelSize('Y') > 0) {
            fields.put(
                    Tag.DESCRIPTION,
                    Field.text("ImageJ=1.54p\nunit=micron\n"
                            + (ome.pixelSize('Z') > 0 ? "spacing=" + ome.pixelSize('Z') + "\n" : "")));
            fields.put(Tag.X_RESOLUTION, Field.rational(order, 1 / ome.pixelSize('X')));
            fields.put(Tag.Y_RESOLUTION, Field.rational(order, 1 / ome.pixelSize('Y')));
            fields.put(Tag.RESOLUTION_UNIT, Field.integers(Field.SHORT, order, 1));
        }
        return new Metadata(order, page.format, page.photometric, page.bands, axes, fields);
    }

    public Georeference georeference() {
        return new Georeference(fields);
    }

    public SampleFormat format() {
        return format;
    }

    public int channels() {
        return axes.channels;
    }

    public boolean isRgb() {
        return photometric == Photometric.RGB && bands == 3;
    }

    /** For the part of the image that starts at a pixel. */
    public Metadata startingAt(int x, int y) {
        Map<Integer, Field> changed = new HashMap<>(fields);
        changed.putAll(georeference().startingAt(x, y, order));
        return new Metadata(order, format, photometric, bands, axes, changed);
    }

    /** For the same image, held in another type. */
    public Metadata storedAs(SampleFormat other) {
        boolean keepsColours = other == format || photometric == Photometric.MIN_IS_WHITE;
        return new Metadata(order, other, keepsColours ? photometric : Photometric.MIN_IS_BLACK, bands, axes, fields);
    }

    public Metadata withoutPosition() {
        Map<Integer, Field> kept = new HashMap<>(fields);
        IntStream.concat(
                        Arrays.stream(Georeference.TAGS),
                        IntStream.of(Tag.X_RESOLUTION, Tag.Y_RESOLUTION, Tag.RESOLUTION_UNIT))
                .forEach(kept::remove);
        return new Metadata(order, format, photometric, bands, axes, kept);
    }

    /** NaN if the file names none, or one that is missing anyway. */
    public double nodata() {
        return Words.toNumber(text(Tag.GDAL_NODATA).replace(',', '.'), Double.NaN);
    }

    /** The lines that record what Speckless has done to the image. */
    public List<String> history() {
        return Stream.of(utf8(text(Tag.SOFTWARE)).split("\n", -1))
                .filter(line -> line.contains("Speckless "))
                .collect(Collectors.toList());
    }

    /** ImageJ's slice labels, or else GDAL's band descriptions; possibly fewer than the planes, or empty ones. */
    public List<String> labels() {
        Field counts = fields.get(Tag.IMAGEJ_BYTE_COUNTS);
        Field data = fields.get(Tag.IMAGEJ_METADATA);
        if (counts == null || data == null || bands > 1) {
            return IntStream.range(0, bands)
                    .mapToObj(band -> utf8(gdal().ofBand(band, "description")))
                    .collect(Collectors.toList());
        }
        // A header of kinds and counts comes first, then every entry in that order.
        ByteBuffer bytes = ByteBuffer.wrap(data.bytes()).order(order);
        List<String> labels = new ArrayList<>();
        long position = counts.integer(0);
        int entry = 1;
        for (int kind = 4; kind + 8 <= Math.min(counts.integer(0), bytes.capacity()); kind += 8) {
            for (int n = bytes.getInt(kind + 4); n > 0 && entry < counts.count(); n--) {
                long size = counts.integer(entry++);
                if (bytes.getInt(kind) == LABELS && position >= 0 && size >= 0 && size <= bytes.capacity() - position) {
                    labels.add(new String(
                            data.bytes(),
                            (int) position,
                            (int) size,
                            order == ByteOrder.BIG_ENDIAN ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE));
                }
                position += size;
            }
        }
        return labels;
    }

    /** What the file calls a channel's values: its unit first, then its name. */
    public List<String> words(int channel) {
        List<String> labels = labels();
        return Arrays.asList(
                gdal().ofBand(channel, "unittype"),
                gdal().unitItem(channel),
                imageJ().valueUnit(),
                channel < labels.size() ? labels.get(channel) : "");
    }

    /** Width and height of a pixel in the unit; empty if unknown. */
    public double[] pixelSize() {
        Field x = fields.get(Tag.X_RESOLUTION);
        Field y = fields.get(Tag.Y_RESOLUTION);
        boolean calibrated =
                x != null && y != null && !imageJ().unit().isEmpty() && x.rational() > 0 && y.rational() > 0;
        return calibrated && x != null && y != null
                ? new double[] {1 / x.rational(), 1 / y.rational()}
                : georeference().pixelSize();
    }

    public String unit() {
        return imageJ().unit().isEmpty() ? georeference().unit() : imageJ().unit();
    }

    /** One line of text, which ImageJ can keep as a property of an image. Images are saved with it, so it is versioned. */
    public String toText() {
        StringJoiner text = new StringJoiner(" ");
        Stream.of(
                        TEXT_VERSION,
                        order == ByteOrder.BIG_ENDIAN ? "MM" : "II",
                        format.name(),
                        photometric,
                        bands,
                        axes.channels,
                        axes.slices,
                        axes.frames)
                .forEach(part -> text.add(part.toString()));
        new TreeMap<>(fields)
                .forEach((tag, field) -> text.add(
                        tag + ":" + field.type + ":" + Base64.getEncoder().encodeToString(field.bytes())));
        return text.toString();
    }

    public static Metadata fromText(String text) {
        try {
            String[] parts = text.split(" ", -1);
            if (!parts[0].equals(TEXT_VERSION)) {
                throw new IllegalArgumentException(parts[0]);
            }
            ByteOrder order = parts[1].equals("MM") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            int[] numbers =
                    Arrays.stream(parts, 3, 8).mapToInt(Integer::parseInt).toArray();
            Map<Integer, Field> fields = new HashMap<>();
            Arrays.stream(parts, 8, parts.length)
                    .map(part -> part.split(":", -1))
                    .forEach(field -> fields.put(
                            Integer.valueOf(field[0]),
                            new Field(
                                    Integer.parseInt(field[1]),
                                    ByteBuffer.wrap(Base64.getDecoder().decode(field[2]))
                                            .order(order))));
            return new Metadata(
                    order,
                    SampleFormat.valueOf(parts[2]),
                    numbers[0],
                    numbers[1],
                    new Axes(numbers[2], numbers[3], numbers[4]),
                    fields);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    "The image's georeferencing is damaged or from a newer Speckless; open its GeoTIFF again.");
        }
    }

    ImageJDescription imageJ() {
        return new ImageJDescription(text(Tag.DESCRIPTION));
    }

    GdalMetadata gdal() {
        return new GdalMetadata(text(Tag.GDAL_METADATA));
    }

    /** What GDAL gives for a strip or tile that the file leaves out. */
    float absentValue() {
        boolean holdsNodata =
                fields.containsKey(Tag.GDAL_NODATA) && !(format.type().isInteger() && Double.isNaN(nodata()));
        return holdsNodata ? Rows.toFloat(nodata()) : 0;
    }

    String text(int tag) {
        Field field = fields.get(tag);
        return field == null ? "" : field.text();
    }

    private static String utf8(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
