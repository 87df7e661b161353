package org.speckless.io.raw;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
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

/** ENVI: a text header beside the samples. Either file may be named. */
public final class EnviFormat implements Format {
    private static final List<String> ENDINGS =
            Arrays.asList("", ".img", ".dat", ".bin", ".raw", ".bsq", ".bil", ".bip", ".envi", ".slc", ".mli");

    /** By ENVI's number for each. */
    static final String[] TYPES =
            ",UINT8,INT16,INT32,FLOAT32,FLOAT64,COMPLEX_FLOAT32,,,COMPLEX_FLOAT64,,,UINT16,UINT32,INT64,UINT64"
                    .split(",", -1);

    @Override
    public boolean recognises(Location location, String head) {
        return location.isFile() && (isHeader(head) || headerBeside(location) != null);
    }

    private static boolean isHeader(String head) {
        return Texts.opening(head).matches("(?s)envi\\s.*=.*");
    }

    private static @Nullable Location headerBeside(Location data) {
        Location header = data.beside(data.name(), ".hdr");
        return header != null ? header : data.beside(data.stem(), ".hdr");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        boolean namedHeader = isHeader(opening.bytes(location).text(0, 1024));
        Location headerFile = namedHeader ? location : Objects.requireNonNull(headerBeside(location));
        Bytes file = opening.bytes(headerFile);
        if (NiftiFormat.isHeader(file.text(0, 1024))) {
            return new NiftiFormat().read(headerFile, opening);
        }
        if (!isHeader(file.text(0, 1024))) {
            throw opening.bytes(location).unsupported("a header that is not ENVI's", "gdal_translate IN out.tif");
        }
        Header header = parse(file);
        Bytes data = opening.bytes(namedHeader ? dataBeside(location, file) : location);
        Volume volume = volume(header);
        long start = header.whole("header offset", 0);
        if (header.whole("file compression", 0) != 0) {
            data = opening.unpacked(data, 0, Math.max(0, start + volume.bytes()), GZIPInputStream::new);
        }
        Raster raster = volume.read(data, start, opening).described(image -> {
            describe(header, image);
            image.place = EnviPlace.of(header, opening);
        });
        Axes axes = HeaderItems.axes(header, raster.stored.axes().planes());
        if (axes != null && axes.channels < axes.planes()) {
            raster = raster.with(raster.stored.withPlanes(axes, raster.stored::plane))
                    .described(image -> {
                        image.bandsInPicture = axes.channels;
                        image.bands.forEach(band -> band.name = "");
                    });
        }
        raster = raster.described(image -> HeaderItems.read(header, image));
        if (header.has("class lookup")) {
            opening.note("The file holds classes, whose numbers were read; their names and colours are not kept.");
        }
        return raster;
    }

    private static Location dataBeside(Location header, Bytes file) {
        return ENDINGS.stream()
                .map(ending -> header.beside(header.stem(), ending))
                .filter(data -> data != null && !data.name().equals(header.name()))
                .findFirst()
                .orElseThrow(
                        () -> file.problem(
                                "is an ENVI header without its samples; name the file that holds them, or put it beside the header."));
    }

    /** A value in braces may run over several lines. */
    private static Header parse(Bytes file) {
        Header header = new Header(file);
        for (Iterator<String> lines =
                        Arrays.asList(Texts.of(file).split("\n", -1)).iterator();
                lines.hasNext(); ) {
            String[] parts = lines.next().split("=", 2);
            if (parts.length < 2 || parts[0].trim().startsWith(";")) {
                continue;
            }
            StringBuilder value = new StringBuilder(parts[1].trim());
            for (String line = parts[1];
                    parts[1].trim().startsWith("{") && !line.contains("}");
                    value.append(' ').append(line)) {
                if (!lines.hasNext()) {
                    throw file.damaged("a brace in it is never closed");
                }
                line = lines.next();
            }
            header.put(
                    parts[0],
                    parts[1].trim().startsWith("{") ? value.substring(1, value.lastIndexOf("}")) : value.toString());
        }
        return header;
    }

    private static Volume volume(Header header) {
        long type = header.whole("data type");
        int interleave = Arrays.asList("bsq", "bil", "bip")
                .indexOf(header.has("interleave") ? header.word("interleave") : "bsq");
        long order = header.whole("byte order", 0);
        if (type < 1
                || type >= TYPES.length
                || TYPES[(int) type].isEmpty()
                || interleave < 0
                || order < 0
                || order > 1) {
            throw header.file.damaged("its data type, interleave or byte order is none of ENVI's");
        }
        if (Stream.of("major frame offsets", "minor frame offsets")
                .anyMatch(key -> header.text(key).matches(".*[1-9].*"))) {
            throw header.file.unsupported("frame offsets", "gdal_translate IN out.tif");
        }
        String letters = Arrays.asList("xyc", "xcy", "cxy").get(interleave);
        long[] sizes = letters.chars()
                .mapToLong(axis ->
                        axis == 'c' ? header.whole("bands", 1) : header.whole(axis == 'x' ? "samples" : "lines"))
                .toArray();
        return new Volume(
                letters,
                sizes,
                SampleFormat.valueOf(TYPES[(int) type]),
                order == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                header.file);
    }

    private static void describe(Header header, Description.Builder description) {
        int count = description.bands.size();
        Function<String, double[]> numbers =
                key -> header.has(key) ? Texts.listed(header.text(key), count, key, header.file) : new double[count];
        double[] gains = numbers.apply("data gain values");
        double[] offsets = numbers.apply("data offset values");
        String[] names = header.text("band names").split(",", -1);
        String[] wavelengths = header.text("wavelength").split(",", -1);
        for (int i = 0; i < count; i++) {
            Band.Builder band = description.band(i);
            band.name = names.length == count ? names[i].trim() : "";
            band.pack(gains[i] == 0 ? 1 : gains[i], offsets[i]);
            band.nodata =
                    header.has("data ignore value") ? Double.valueOf(header.number("data ignore value", 0)) : null;
            if (wavelengths.length == count) {
                Items.add(band.items, "", "wavelength", wavelengths[i].trim());
                Items.add(band.items, "", "wavelength_units", header.text("wavelength units"));
            }
        }
        Items.add(description.items, "", "acquisition_time", header.text("acquisition time"));
    }
}
