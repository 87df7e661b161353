package org.speckless.io.jpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.image.BadInputException;

/**
 * The lossless process with Huffman coding (ITU-T T.81, annex H). TwelveMonkeys' decoder takes no odd precision and no
 * 16-bit colour, both of which DICOM files have.
 */
final class LosslessJpeg {
    private static final int LONGEST_CODE = 16;

    private final Jpeg jpeg;
    private final byte[] data;
    private final char[] samples;

    /** By table, and by the next 16 bits: a code's length times 256, plus its symbol. */
    private final char[][] tables = new char[4][1 << LONGEST_CODE];

    private int restartInterval;
    private int at = 2;
    private long bits;
    private int bitCount;

    /** How many of the held bits lie beyond the data. */
    private int padding;

    LosslessJpeg(Jpeg jpeg, byte[] data) {
        this.jpeg = jpeg;
        this.data = data;
        samples = new char[jpeg.width * jpeg.height * jpeg.components];
    }

    byte[] decode(ByteOrder order) {
        for (int done = 0; done < jpeg.components; ) {
            int marker = nextMarker();
            int end = at + word();
            if (marker == Jpeg.START_OF_SCAN) {
                done += scan();
                continue;
            }
            while (marker == Jpeg.HUFFMAN_TABLES && at < end) {
                readTable();
            }
            restartInterval = marker == Jpeg.RESTART_INTERVAL ? word() : restartInterval;
            at = Math.max(at, end);
        }
        ByteBuffer bytes =
                ByteBuffer.allocate(samples.length * jpeg.sampleBytes()).order(order);
        for (char sample : samples) {
            if (jpeg.sampleBytes() == 1) {
                bytes.put((byte) sample);
            } else {
                bytes.putChar(sample);
            }
        }
        return bytes.array();
    }

    private BadInputException damaged() {
        return jpeg.file.problem(
                "is cut off or damaged: a lossless JPEG picture in it cannot be decoded; copy or download it again.");
    }

    private int next() {
        if (at >= data.length) {
            throw damaged();
        }
        return data[at++] & 0xFF;
    }

    private int word() {
        return (next() << 8) | next();
    }

    private int nextMarker() {
        bitCount = 0;
        padding = 0;
        int before = 0;
        int marker = next();
        while (before != 0xFF || marker == 0 || marker == 0xFF) {
            before = marker;
            marker = next();
        }
        return marker;
    }

    private void readTable() {
        char[] table = tables[next() & 3];
        int[] counts = IntStream.range(0, LONGEST_CODE).map(unused -> next()).toArray();
        int code = 0;
        for (int length = 1; length <= LONGEST_CODE; length++) {
            for (int i = 0; i < counts[length - 1]; i++) {
                int end = code + (1 << (LONGEST_CODE - length));
                if (end > table.length) {
                    throw damaged();
                }
                Arrays.fill(table, code, end, (char) ((length << 8) | next()));
                code = end;
            }
        }
        Arrays.fill(table, code, table.length, (char) 0);
    }

    /** Returns the number of components in it. */
    private int scan() {
        int[] components = new int[next()];
        char[][] used = new char[components.length][];
        for (int i = 0; i < components.length; i++) {
            int id = next();
            int usual = components.length == jpeg.components ? i : -1;
            components[i] = usual >= 0
                    ? usual
                    : IntStream.range(0, jpeg.components)
                            .filter(index -> jpeg.componentId(index) == id)
                            .findFirst()
                            .orElseThrow(this::damaged);
            used[i] = tables[(next() >> 4) & 3];
        }
        int predictor = next();
        int shift = word() & 15;
        if (components.length == 0
                || predictor < 1
                || predictor > 7
                || shift >= jpeg.precision
                || restartInterval % jpeg.width != 0) {
            throw damaged();
        }
        rows(predictor, components, used, shift);
        return components.length;
    }

    private void rows(int predictor, int[] components, char[][] used, int shift) {
        int rowsInRun = restartInterval == 0 ? jpeg.height : restartInterval / jpeg.width;
        for (int y = 0; y < jpeg.height; y++) {
            if (y > 0 && y % rowsInRun == 0 && (nextMarker() & 0xF8) != 0xD0) {
                throw damaged();
            }
            row(y, y % rowsInRun == 0 ? 0 : predictor, components, used, shift);
        }
        for (int component : components) {
            for (int i = component; shift > 0 && i < samples.length; i += jpeg.components) {
                samples[i] = (char) (samples[i] << shift);
            }
        }
    }

    /** Predictor 0 stands for a first row, which has none above it. */
    private void row(int y, int predictor, int[] components, char[][] used, int shift) {
        int left = jpeg.components;
        int up = jpeg.width * left;
        for (int x = 0; x < jpeg.width; x++) {
            for (int i = 0; i < components.length; i++) {
                int here = y * up + x * left + components[i];
                int predicted;
                if (predictor == 0) {
                    predicted = x == 0 ? 1 << (jpeg.precision - shift - 1) : samples[here - left];
                } else {
                    predicted = x == 0
                            ? samples[here - up]
                            : predict(predictor, samples[here - left], samples[here - up], samples[here - up - left]);
                }
                samples[here] = (char) (predicted + difference(used[i]));
            }
        }
        if (bitCount < padding) {
            throw damaged();
        }
    }

    private static int predict(int predictor, int left, int above, int corner) {
        switch (predictor) {
            case 1:
                return left;
            case 2:
                return above;
            case 3:
                return corner;
            case 4:
                return left + above - corner;
            case 5:
                return left + ((above - corner) >> 1);
            case 6:
                return above + ((left - corner) >> 1);
            default:
                return (left + above) >> 1;
        }
    }

    private int difference(char[] table) {
        while (bitCount < 2 * LONGEST_CODE) {
            // A byte of 255 in the data is followed by a 0, and a marker's is not.
            boolean ended = at + 1 >= data.length || (data[at] == (byte) 0xFF && data[at + 1] != 0);
            bits = (bits << 8) | (ended ? 0 : data[at] & 0xFF);
            at += ended ? 0 : data[at] == (byte) 0xFF ? 2 : 1;
            padding += ended ? 8 : 0;
            bitCount += 8;
        }
        int entry = table[(int) (bits >> (bitCount - LONGEST_CODE)) & 0xFFFF];
        int size = entry & 0xFF;
        if (entry == 0 || size > 16) {
            throw damaged();
        }
        bitCount -= entry >> 8;
        if (size == 0 || size == 16) {
            return size << 11;
        }
        bitCount -= size;
        int value = (int) (bits >> bitCount) & ((1 << size) - 1);
        return value >> (size - 1) == 0 ? value - (1 << size) + 1 : value;
    }
}
