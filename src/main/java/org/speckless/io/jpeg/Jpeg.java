package org.speckless.io.jpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.io.Limits;
import org.speckless.io.source.Bytes;

/** One JPEG stream's segments (ITU-T T.81, annex B), and its samples as they are stored. */
public final class Jpeg {
    static final int HUFFMAN_TABLES = 0xC4;
    static final int START_OF_SCAN = 0xDA;
    static final int RESTART_INTERVAL = 0xDD;
    private static final int PROGRESSIVE = 0xC2;
    private static final int LOSSLESS = 0xC3;
    private static final int START = 0xD8;
    private static final int END = 0xD9;
    private static final int JFIF = 0xE0;
    private static final int EXIF = 0xE1;
    private static final int ADOBE = 0xEE;

    public final int width;
    public final int height;
    public final int components;
    final int precision;
    final Bytes file;

    /** The latest of each kind before the first scan, without its length. */
    private final Map<Integer, ByteBuffer> segments = new HashMap<>();

    /** All those of the kind that holds EXIF, which XMP and FLIR use too. */
    private final List<byte[]> notes = new ArrayList<>();

    /** The stream without its application segments, whose colour profiles the JDK may choke on. */
    private final byte[] plain;

    private final ByteBuffer frame;
    private int process;

    /**
     * @param tables a stream of tables alone that goes first, or nothing
     * @param conversion the command to name if the stream is of a kind that is not read
     */
    public Jpeg(byte[] tables, byte[] data, Bytes file, String conversion) {
        this.file = file;
        ByteBuffer kept = ByteBuffer.allocate(tables.length + data.length + 4)
                .put((byte) 0xFF)
                .put((byte) START);
        copySegments(tables, kept);
        int scan = copySegments(data, kept);
        // Some writers leave out the end marker, and a second one does no harm.
        plain = Arrays.copyOf(
                kept.put(data, scan, data.length - scan)
                        .put((byte) 0xFF)
                        .put((byte) END)
                        .array(),
                kept.position());
        frame = segments.getOrDefault(process, ByteBuffer.allocate(0));
        if (frame.capacity() < 6 || frame.capacity() < 6 + 3 * (frame.get(5) & 0xFF) || scan == data.length) {
            throw file.problem("is cut off or damaged: a JPEG picture in it has no start; copy or download it again.");
        }
        precision = frame.get(0) & 0xFF;
        height = frame.getChar(1);
        width = frame.getChar(3);
        components = frame.get(5) & 0xFF;
        boolean known = process == LOSSLESS
                ? precision >= 2 && precision <= 16 && !isSubsampled()
                : process <= PROGRESSIVE && precision == 8;
        if (!known || height == 0) {
            String kind = process == 0xF7
                    ? "JPEG-LS"
                    : process > LOSSLESS
                            ? "arithmetic or hierarchical JPEG"
                            : precision + "-bit JPEG of an uncommon kind";
            throw file.unsupported(kind, conversion);
        }
        Limits.inMemory(
                (double) file.limited(width, Limits.SIDE, "columns")
                        * height
                        * file.limited(components, 4, "colours")
                        * sampleBytes(),
                file);
    }

    /** The application segments of EXIF's kind that start so. */
    public List<byte[]> notes(String mark) {
        return notes.stream()
                .filter(note -> new String(note, 0, Math.min(note.length, mark.length()), StandardCharsets.ISO_8859_1)
                        .equals(mark))
                .collect(Collectors.toList());
    }

    /** Returns where the first scan starts. */
    private int copySegments(byte[] data, ByteBuffer kept) {
        for (int at = 0; at + 4 <= data.length; ) {
            int marker = data[at + 1] & 0xFF;
            if (data[at] != (byte) 0xFF || marker == 0xFF || marker == 0 || marker == START || marker == END) {
                at++;
                continue;
            }
            int size = 2 + ByteBuffer.wrap(data).getChar(at + 2);
            if (marker == START_OF_SCAN || size < 4 || at + size > data.length) {
                return marker == START_OF_SCAN ? at : data.length;
            }
            keep(marker, ByteBuffer.wrap(Arrays.copyOfRange(data, at + 4, at + size)));
            if (marker < JFIF) {
                kept.put(data, at, size);
            }
            at += size;
        }
        return data.length;
    }

    private void keep(int marker, ByteBuffer content) {
        if (marker == EXIF) {
            notes.add(content.array());
        }
        if (marker != EXIF || (content.capacity() > 6 && content.getInt(0) == 0x45786966)) {
            segments.put(marker, content);
        }
        boolean isFrame = ((marker & 0xF0) == 0xC0 && marker != HUFFMAN_TABLES && marker != 0xCC) || marker == 0xF7;
        process = isFrame ? marker : process;
    }

    public int sampleBytes() {
        return precision > 8 ? 2 : 1;
    }

    public boolean isLossless() {
        return process == LOSSLESS;
    }

    private boolean isSubsampled() {
        return IntStream.range(1, components).anyMatch(i -> frame.get(7 + 3 * i) != frame.get(7));
    }

    int componentId(int index) {
        return frame.get(6 + 3 * index) & 0xFF;
    }

    /** Whether its three components are luma and chroma, by its own marks, or else as its container says. */
    public boolean isYcc(boolean otherwise) {
        ByteBuffer adobe = segments.get(ADOBE);
        if (components != 3 || isLossless()) {
            return components == 3 && otherwise;
        }
        if (adobe != null && adobe.capacity() >= 12 && !segments.containsKey(JFIF)) {
            return adobe.get(11) != 0;
        }
        return componentId(0) != 'R' && (segments.containsKey(JFIF) || isSubsampled() || otherwise);
    }

    /** The EXIF orientation, from 1 to 8. */
    public int orientation() {
        ByteBuffer exif = segments.getOrDefault(EXIF, ByteBuffer.allocate(0));
        if (exif.capacity() < 16) {
            return 1;
        }
        exif.order(exif.get(6) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long directory = 6 + Integer.toUnsignedLong(exif.getInt(10));
        for (long at = directory + 2;
                at + 12 <= exif.capacity() && at < directory + 12L * exif.getChar((int) directory);
                at += 12) {
            if (exif.getChar((int) at) == 274 && exif.getChar((int) at + 8) <= 8) {
                return Math.max(1, exif.getChar((int) at + 8));
            }
        }
        return 1;
    }

    /** Against what its container says. */
    public void checkShape(int columns, int fewestRows, int mostRows, int samples, int bytes) {
        if (width != columns
                || height < fewestRows
                || height > mostRows
                || components != samples
                || sampleBytes() != bytes) {
            throw file.damaged("a JPEG picture in it has another size or depth than its header says");
        }
    }

    /** Pixel after pixel. */
    public byte[] samples(boolean toRgb, ByteOrder order) {
        byte[] samples = isLossless() ? new LosslessJpeg(this, plain).decode(order) : BaselineJpeg.decode(plain, file);
        if (toRgb && components == 3 && sampleBytes() == 1) {
            Ycc.toRgb(samples);
        }
        return samples;
    }
}
