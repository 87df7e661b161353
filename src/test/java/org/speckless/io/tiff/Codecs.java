package org.speckless.io.tiff;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.speckless.testing.Picture;

/** Plain encoders for the tests' files. */
public final class Codecs {
    /** Stands for code 5 as it was before TIFF 6. */
    static final int OLD_LZW = -5;

    private Codecs() {}

    public static byte[] compress(int code, byte[] data) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            switch (code) {
                case 5 -> lzw(data, out, false);
                case OLD_LZW -> lzw(data, out, true);
                case 34925 -> {
                    try (OutputStream xz = new org.tukaani.xz.XZOutputStream(out, new org.tukaani.xz.LZMA2Options(0))) {
                        xz.write(data);
                    }
                }
                case 32773 -> packBits(data, out);
                case 50000 -> {
                    try (io.airlift.compress.zstd.ZstdOutputStream zstd =
                            new io.airlift.compress.zstd.ZstdOutputStream(out)) {
                        zstd.write(data);
                    }
                }
                case 8, 32946 -> {
                    try (DeflaterOutputStream deflater = new DeflaterOutputStream(out)) {
                        deflater.write(data);
                    }
                }
                default -> out.write(data);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Of one grey plane, or red, green and blue, by the JDK. */
    public static byte[] jpeg(List<Picture> planes) {
        Picture first = planes.get(0);
        BufferedImage picture = new BufferedImage(
                first.width(),
                first.height(),
                planes.size() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR);
        for (int band = 0; band < planes.size(); band++) {
            picture.getRaster()
                    .setSamples(
                            0,
                            0,
                            first.width(),
                            first.height(),
                            band,
                            planes.get(band).pixels());
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ImageIO.write(picture, "jpeg", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** With five bits for each size of difference. */
    public static byte[] losslessJpeg(List<Picture> planes, int precision, int predictor) {
        int count = planes.size();
        Picture first = planes.get(0);
        ByteBuffer out =
                ByteBuffer.allocate(200 + 6 * count * first.pixels().length).putInt(0xFFD8FFC3);
        out.putShort((short) (8 + 3 * count))
                .put((byte) precision)
                .putShort((short) first.height())
                .putShort((short) first.width())
                .put((byte) count);
        IntStream.range(0, count).forEach(i -> out.put((byte) i).putShort((short) 0x1100));
        out.putInt(0xFFC40024).put(new byte[5]).put((byte) 17).put(new byte[11]);
        IntStream.range(0, 17).forEach(size -> out.put((byte) size));
        out.putInt(0xFFDA0006 + 2 * count).put((byte) count);
        IntStream.range(0, count).forEach(i -> out.putShort((short) (i << 8)));
        out.put((byte) predictor).putShort((short) 0);
        StringBuilder bits = new StringBuilder();
        for (int i = 0; i < count * first.pixels().length; i++) {
            int difference = (short) difference(
                    planes.get(i % count), i / count % first.width(), i / count / first.width(), precision, predictor);
            int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
            int extra = size % 16;
            int code = (32 | size) << extra | (difference < 0 ? difference - 1 : difference) & ((1 << extra) - 1);
            bits.append(Integer.toBinaryString(code).substring(1));
        }
        bits.append("1111111");
        for (int i = 0; i + 8 <= bits.length(); i += 8) {
            int value = Integer.parseInt(bits, i, i + 8, 2);
            out.put((byte) value).put(new byte[value == 255 ? 1 : 0]);
        }
        return Arrays.copyOf(out.putShort((short) 0xFFD9).array(), out.position());
    }

    private static int difference(Picture plane, int x, int y, int precision, int predictor) {
        int a = (int) plane.at(x - 1, y);
        int b = (int) plane.at(x, y - 1);
        int c = (int) plane.at(x - 1, y - 1);
        int[] predictions = {a, b, c, a + b - c, a + (b - c >> 1), b + (a - c >> 1), (a + b) / 2};
        return (int) plane.at(x, y)
                - (x + y == 0 ? 1 << precision - 1 : predictions[y == 0 ? 0 : x == 0 ? 1 : predictor - 1]);
    }

    private static void packBits(byte[] data, ByteArrayOutputStream out) {
        for (int i = 0; i < data.length; ) {
            int run = 1;
            while (run < 128 && i + run < data.length && data[i + run] == data[i]) {
                run++;
            }
            int length = run > 1 ? run : Math.min(3, data.length - i);
            out.write(run > 1 ? 1 - run : length - 1);
            out.write(data, i, run > 1 ? 1 : length);
            i += length;
        }
    }

    private static void lzw(byte[] data, ByteArrayOutputStream out, boolean old) {
        StringBuilder bits = new StringBuilder();
        Map<Integer, Integer> table = new HashMap<>();
        IntConsumer emit = code -> {
            int next = 258 + table.size() - (old ? 1 : 0);
            int width = next < 512 ? 9 : next < 1024 ? 10 : next < 2048 ? 11 : 12;
            StringBuilder word =
                    new StringBuilder(Integer.toBinaryString(code | 1 << width).substring(1));
            bits.append(old ? word.reverse() : word);
        };
        emit.accept(256);
        int prefix = data[0] & 255;
        for (int i = 1; i < data.length; i++) {
            int longer = prefix << 8 | data[i] & 255;
            if (table.containsKey(longer)) {
                prefix = table.get(longer);
                continue;
            }
            emit.accept(prefix);
            table.put(longer, 258 + table.size());
            if (258 + table.size() == 4094) {
                emit.accept(256);
                table.clear();
            }
            prefix = data[i] & 255;
        }
        emit.accept(prefix);
        table.put(-1, 0);
        emit.accept(257);
        bits.append("0000000");
        for (int i = 0; i + 8 <= bits.length(); i += 8) {
            int value = Integer.parseInt(bits, i, i + 8, 2);
            out.write(old ? Integer.reverse(value) >>> 24 : value);
        }
    }
}
