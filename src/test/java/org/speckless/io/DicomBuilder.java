package org.speckless.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.speckless.io.tiff.Codecs;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.Picture;

/** Writes DICOM files straight from the standard, sharing no code with the product. */
public final class DicomBuilder {
    public static final String IMPLICIT = "1.2.840.10008.1.2";

    public String syntax = IMPLICIT + ".1";
    public String photometric = "MONOCHROME2";
    public int width = 24;
    public int height = 10;
    public int frames = 2;
    public int samples = 1;
    public int bits = 8;
    public int predictor = 1;
    public boolean planar;
    public boolean preamble = true;
    public TiffBuilder.Samples values =
            (frame, sample, x, y, part) -> (frame * 31 + sample * 50 + x * x / 5 + 3 * y) % 250;

    /** A String, an int[] of words, a Double, or a List of such maps. */
    public final Map<Integer, Object> elements = new TreeMap<>(Map.of(0x00080060, "US", 0x00100010, "Doe^Jane"));

    public List<Picture> expected() {
        return IntStream.range(0, frames * samples)
                .mapToObj(i -> Picture.of(width, height, (x, y) -> values.at(i / samples, i % samples, x, y, 0)))
                .toList();
    }

    public Path write(Path path) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        if (preamble) {
            file.writeBytes(Arrays.copyOf("II*\0".getBytes(), 128));
            file.writeBytes("DICM".getBytes());
            file.writeBytes(element(0x00020010, syntax, true, ByteOrder.LITTLE_ENDIAN));
        }
        Map<Integer, Object> all = new TreeMap<>(Map.of(
                0x00080005,
                "ISO_IR 100",
                0x00280002,
                new int[] {samples},
                0x00280004,
                photometric,
                0x00280006,
                new int[] {planar ? 1 : 0},
                0x00280008,
                "" + frames,
                0x00280010,
                new int[] {height},
                0x00280011,
                new int[] {width},
                0x00280100,
                new int[] {bits}));
        all.putAll(elements);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        all.forEach((tag, value) -> body.writeBytes(element(tag, value, !syntax.equals(IMPLICIT), order())));
        body.writeBytes(pixels());
        try (OutputStream out = syntax.endsWith(".99") ? new DeflaterOutputStream(file, new Deflater(6, true)) : file) {
            body.writeTo(out);
        }
        return Files.write(path, file.toByteArray());
    }

    private ByteOrder order() {
        return syntax.equals(IMPLICIT + ".2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static byte[] header(int tag, String kind, int length, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(12)
                .order(order)
                .putShort((short) (tag >>> 16))
                .putShort((short) tag)
                .put(kind.getBytes());
        if (kind.matches("LO|US|FD")) {
            bytes.putShort((short) length);
        } else {
            bytes.put(new byte[kind.length()]).putInt(length);
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    @SuppressWarnings("unchecked")
    private static byte[] element(int tag, Object value, boolean explicit, ByteOrder order) {
        ByteBuffer data = ByteBuffer.allocate(1 << 12).order(order);
        String kind =
                value instanceof String ? "LO" : value instanceof int[] ? "US" : value instanceof Double ? "FD" : "SQ";
        if (value instanceof String text) {
            data.put((text + " ".repeat(text.length() % 2)).getBytes());
        } else if (value instanceof int[] words) {
            IntStream.of(words).forEach(word -> data.putShort((short) word));
        } else if (value instanceof Double number) {
            data.putDouble(number);
        } else {
            for (Map<Integer, Object> item : (List<Map<Integer, Object>>) value) {
                data.put(header(0xFFFEE000, "", -1, order));
                new TreeMap<>(item).forEach((inner, content) -> data.put(element(inner, content, explicit, order)));
                data.put(header(0xFFFEE00D, "", 0, order));
            }
            data.put(header(0xFFFEE0DD, "", 0, order));
        }
        byte[] header = header(tag, explicit ? kind : "", kind.equals("SQ") ? -1 : data.position(), order);
        return ByteBuffer.allocate(header.length + data.position())
                .put(header)
                .put(data.flip())
                .array();
    }

    private byte[] pixels() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (!syntax.matches(".*\\.1\\.2\\.[45].*")) {
            int area = width * height;
            ByteBuffer data =
                    ByteBuffer.allocate(area * samples * frames * bits / 8).order(order());
            for (int i = 0; data.hasRemaining(); i++) {
                int pixel = planar ? i % area : i / samples % area;
                int value = (int) values.at(
                        i / samples / area, planar ? i / area % samples : i % samples, pixel % width, pixel / width, 0);
                data = bits == 8 ? data.put((byte) value) : data.putShort((short) value);
            }
            out.writeBytes(header(
                    0x7FE00010, syntax.equals(IMPLICIT) ? "" : bits == 8 ? "OB" : "OW", data.capacity(), order()));
            out.writeBytes(data.array());
            return out.toByteArray();
        }
        out.writeBytes(header(0x7FE00010, "OB", -1, order()));
        out.writeBytes(header(0xFFFEE000, "", 0, order()));
        List<Picture> all = expected();
        for (int frame = 0; frame < frames; frame++) {
            List<Picture> planes = all.subList(frame * samples, (frame + 1) * samples);
            boolean runs = syntax.endsWith(".5");
            byte[] packed = runs
                    ? runLengths(planes)
                    : syntax.endsWith(".50")
                            ? Codecs.jpeg(planes)
                            : Codecs.losslessJpeg(planes, bits == 8 ? 8 : 15, predictor);
            // A JPEG frame may lie in several fragments.
            for (int start = 0, step = runs ? packed.length : 200; start < packed.length; start += step) {
                int size = Math.min(step, packed.length - start + packed.length % 2);
                out.writeBytes(header(0xFFFEE000, "", size, order()));
                out.writeBytes(Arrays.copyOfRange(packed, start, start + size));
            }
        }
        out.writeBytes(header(0xFFFEE0DD, "", 0, order()));
        return out.toByteArray();
    }

    private byte[] runLengths(List<Picture> planes) {
        ByteBuffer frame = ByteBuffer.allocate(64 + 2 * width * height * samples * bits / 8)
                .order(ByteOrder.LITTLE_ENDIAN);
        frame.putInt(samples * bits / 8).position(64);
        for (int segment = 0; segment < samples * bits / 8; segment++) {
            byte[] bytes = new byte[width * height];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte)
                        ((int) planes.get(segment * 8 / bits).pixels()[i] >> (bits == 16 && segment % 2 == 0 ? 8 : 0));
            }
            frame.putInt(4 + 4 * segment, frame.position()).put(Codecs.compress(32773, bytes));
        }
        return Arrays.copyOf(frame.array(), frame.position());
    }
}
