package org.speckless.io.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.speckless.testing.Picture;

/** Writes TIFFs of any layout straight from the specification, sharing no code with the product. */
public final class TiffBuilder {
    /** The stored value of a sample; for complex types, part 1 is the imaginary one. */
    public interface Samples {
        double at(int page, int band, int x, int y, int part);
    }

    public int width = 37;
    public int height = 21;
    public int bands = 1;
    public int pages = 1;
    public int bits = 8;
    public int format = 1;
    public int compression = 1;
    public int predictor = 1;
    public int tileSide;
    public int stripRows = 4;
    public boolean planar;
    public boolean big;
    public boolean backwards;
    public int absentChunk = -1;

    /** As in ESA's products; for one page. */
    public boolean directoryFirst;

    public ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    public Samples samples = (page, band, x, y, part) ->
            (page * 31 + band * 17 + x * x / 5 + 3 * y + part) % 120 - (format == 1 ? 0 : 60);
    /** Further or replacing tags: a String, a double[] or a long[]. */
    public final Map<Integer, Object> tags = new TreeMap<>();

    /** The same, by page. */
    public final Map<Integer, Map<Integer, Object>> pageTags = new HashMap<>();

    /** Applied to each strip or tile after its compression. */
    public UnaryOperator<byte[]> packer = UnaryOperator.identity();

    private ByteBuffer file;

    public Picture expected(int page, int band) {
        return Picture.of(width, height, (x, y) -> {
            double real = samples.at(page, band, x, y, 0);
            return format < 5 ? real : real * real + Math.pow(samples.at(page, band, x, y, 1), 2);
        });
    }

    public Path write(Path path) throws IOException {
        return Files.write(path, bytes());
    }

    public byte[] bytes() {
        file = ByteBuffer.allocate(2 * (width + tileSide) * (height + tileSide) * bands * pages * bits / 8 + 200_000)
                .order(order);
        file.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4D4D))
                .putShort((short) (big ? 43 : 42));
        if (big) {
            file.putShort((short) 8).putShort((short) 0);
        }
        int link = file.position();
        putOffset(0);
        int end = 0;
        for (int page = 0; page < pages; page++) {
            int start = file.position();
            file.position(start + (directoryFirst ? 50_000 : 0));
            Map<Integer, Object> all = writePixels(page);
            end = file.position();
            file.position(directoryFirst ? start : end);
            link = writeDirectory(all, link);
        }
        return Arrays.copyOf(file.array(), Math.max(end, file.position()));
    }

    private Map<Integer, Object> writePixels(int page) {
        int chunkWidth = tileSide > 0 ? tileSide : width;
        int chunkHeight = tileSide > 0 ? tileSide : stripRows;
        int across = (width + chunkWidth - 1) / chunkWidth;
        int down = (height + chunkHeight - 1) / chunkHeight;
        long[] offsets = new long[across * down * (planar ? bands : 1)];
        long[] sizes = new long[offsets.length];
        for (int n = 0; n < offsets.length; n++) {
            int i = backwards ? offsets.length - 1 - n : n;
            int top = i / across % down * chunkHeight;
            ByteArrayOutputStream chunk = new ByteArrayOutputStream();
            for (int y = top; y < top + chunkHeight && (tileSide > 0 || y < height); y++) {
                chunk.writeBytes(row(page, i / across / down, i % across * chunkWidth, y, chunkWidth));
            }
            if (i != absentChunk) {
                offsets[i] = file.position();
                sizes[i] = file.put(packer.apply(Codecs.compress(compression, chunk.toByteArray())))
                                .position()
                        - offsets[i];
            }
        }
        Map<Integer, Object> all = new TreeMap<>();
        long[][] simple = {
            {256, width},
            {257, height},
            {258, bits},
            {259, Math.abs(compression)},
            {262, 1},
            {277, bands},
            {284, planar ? 2 : 1},
            {317, predictor},
            {339, format}
        };
        Stream.of(simple).forEach(tag -> all.put((int) tag[0], new long[] {tag[1]}));
        all.putAll(
                tileSide > 0
                        ? Map.of(322, new long[] {tileSide}, 323, new long[] {tileSide}, 324, offsets, 325, sizes)
                        : Map.of(278, new long[] {stripRows}, 273, offsets, 279, sizes));
        all.putAll(tags);
        all.putAll(pageTags.getOrDefault(page, Map.of()));
        return all;
    }

    private byte[] row(int page, int firstBand, int left, int y, int length) {
        int interleaved = planar ? 1 : bands;
        int parts = format < 5 ? 1 : 2;
        int size = bits / 8 / parts;
        long[] words = new long[length * interleaved * parts];
        Arrays.setAll(
                words,
                i -> word(
                        samples.at(
                                page,
                                firstBand + i / parts % interleaved,
                                left + i / parts / interleaved,
                                y,
                                i % parts),
                        size));
        for (int i = words.length - 1; predictor == 2 && i >= interleaved; i--) {
            words[i] -= words[i - interleaved];
        }
        if (bits % 8 != 0) {
            return packedBits(words);
        }
        byte[] row = new byte[words.length * size];
        for (int i = 0; i < row.length; i++) {
            int significance = order == ByteOrder.LITTLE_ENDIAN ? i % size : size - 1 - i % size;
            row[i] = (byte)
                    (predictor == 3
                            ? words[i % words.length] >> 8 * (size - 1 - i / words.length)
                            : words[i / size] >> 8 * significance);
        }
        for (int i = row.length - 1; predictor == 3 && i >= interleaved; i--) {
            row[i] -= row[i - interleaved];
        }
        return row;
    }

    private byte[] packedBits(long[] words) {
        byte[] row = new byte[(words.length * bits + 7) / 8];
        for (int bit = 0; bit < words.length * bits; bit++) {
            row[bit / 8] |= (byte) ((words[bit / bits] >> bits - 1 - bit % bits & 1) << 7 - bit % 8);
        }
        return row;
    }

    private long word(double value, int size) {
        if (format != 3 && format != 6) {
            return (long) value;
        }
        if (size == 2) {
            int single = Float.floatToIntBits((float) value);
            return value == 0 ? 0 : single >>> 16 & 0x8000 | (single >>> 13 & 0x3FFFF) - (112 << 10);
        }
        return size == 4 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }

    /** Returns the position of its link to the next. */
    private int writeDirectory(Map<Integer, Object> all, int link) {
        int slot = big ? 8 : 4;
        ByteBuffer entries = ByteBuffer.allocate(all.size() * (4 + 2 * slot)).order(order);
        all.forEach((tag, value) -> {
            ByteBuffer data = ByteBuffer.allocate(1 << 16).order(order);
            int type = encode(tag, value, data);
            entries.putShort(tag.shortValue()).putShort((short) type);
            putOffset(entries, data.position() / Map.of(2, 1, 3, 2, 4, 4, 12, 8).get(type));
            if (data.position() <= slot) {
                entries.put(data.array(), 0, slot);
            } else {
                putOffset(entries, file.position());
                file.put(data.flip());
            }
        });
        int start = file.position();
        file.position(link);
        putOffset(start);
        file.position(start);
        if (big) {
            file.putLong(all.size());
        } else {
            file.putShort((short) all.size());
        }
        int next = file.put(entries.array()).position();
        putOffset(0);
        return next;
    }

    private static int encode(int tag, Object value, ByteBuffer data) {
        if (value instanceof String text) {
            data.put(text.getBytes(StandardCharsets.UTF_8)).put((byte) 0);
            return 2;
        }
        if (value instanceof double[] doubles) {
            DoubleStream.of(doubles).forEach(data::putDouble);
            return 12;
        }
        boolean shorts =
                Set.of(258, 259, 262, 277, 284, 317, 320, 338, 339, 34735).contains(tag);
        for (long number : (long[]) value) {
            if (shorts) {
                data.putShort((short) number);
            } else {
                data.putInt((int) number);
            }
        }
        return shorts ? 3 : 4;
    }

    private void putOffset(long value) {
        putOffset(file, value);
    }

    private void putOffset(ByteBuffer target, long value) {
        if (big) {
            target.putLong(value);
        } else {
            target.putInt((int) value);
        }
    }

    /** In UTM zone 33, with that easting. */
    public void place(double x) {
        tags.putAll(Map.of(33550, new double[] {10, 10, 0}, 33922, new double[] {0, 0, 0, x, 4e6, 0}));
        tags.put(34735, new long[] {1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32633});
    }
}
