package org.speckless.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Job;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

public class TiffReaderTest {
    /** Sample format and bits. */
    private static final int[][] TYPES = {
        {1, 8}, {2, 8}, {1, 16}, {2, 16}, {1, 32}, {2, 32}, {3, 32}, {3, 64}, {5, 32}, {5, 64}, {6, 64}, {6, 128},
        {1, 64}, {2, 64}, {3, 16}, {1, 7}, {1, 12}, {2, 11}, {1, 15}
    };

    private static final int[] CODECS = {1, 5, 8, 32946, 32773, 50000, 34925, Codecs.OLD_LZW};

    @TempDir
    Path folder;

    public static TiffBuilder anyLayout(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        TiffBuilder tiff = new TiffBuilder();
        int[] type = TYPES[random.nextInt(TYPES.length)];
        tiff.format = type[0];
        tiff.bits = type[1];
        tiff.width = 1 + random.nextInt(70);
        tiff.height = 1 + random.nextInt(40);
        tiff.bands = 1 + random.nextInt(3);
        tiff.pages = 1 + random.nextInt(2);
        tiff.compression = CODECS[random.nextInt(CODECS.length)];
        boolean predicts = tiff.compression != 1 && tiff.compression != 32773 && tiff.format < 5 && tiff.bits % 8 == 0;
        tiff.predictor = predicts ? 1 + random.nextInt(tiff.format == 3 ? 3 : 2) : 1;
        tiff.tileSide = 16 * random.nextInt(3);
        tiff.stripRows = 1 + random.nextInt(45);
        tiff.planar = random.nextBoolean();
        tiff.big = random.nextBoolean();
        tiff.backwards = random.nextBoolean();
        tiff.order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return tiff;
    }

    private static void assertReads(TiffBuilder tiff, Path path, Job job) throws IOException {
        try (Opening opening = new Opening(Reading.USUAL)) {
            List<Picture> planes = Picture.render(Formats.open(new LocalFile(tiff.write(path)), opening).stored, job);
            assertThat(planes).hasSize(tiff.pages * tiff.bands);
            for (int i = 0; i < planes.size(); i++) {
                planes.get(i).assertEquals(tiff.expected(i / tiff.bands, i % tiff.bands));
            }
        }
    }

    @Property(seed = "1", tries = 500)
    void readsEveryLayout(@ForAll long seed) throws IOException {
        Path path = Files.createTempFile("speckless", ".tif");
        try {
            assertReads(anyLayout(seed), path, new Job(2, note -> {}, 23, 7, 0));
        } finally {
            Files.delete(path);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 8, 32773})
    void readsOneEnormousStripInPieces(int compression) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.width = 1100;
        tiff.height = 700;
        tiff.stripRows = 700;
        tiff.bits = 32;
        tiff.compression = compression;
        assertReads(tiff, folder.resolve("strip.tif"), new Job(3, note -> {}));
    }

    @ParameterizedTest
    @CsvSource({"LZW, true", "LZW, false", "ZLib, true", "PackBits, false"})
    void readsWhatTheJdkWrites(String compression, boolean tiled) throws IOException {
        Picture picture = Picture.noisy(300, 200, 1).map(value -> Math.rint(100 * value));
        BufferedImage image = new BufferedImage(300, 200, BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setPixels(0, 0, 300, 200, picture.pixels());
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionType(compression);
        if (tiled) {
            settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setTiling(128, 128, 0, 0);
        }
        try (ImageOutputStream out =
                ImageIO.createImageOutputStream(folder.resolve("jdk.tif").toFile())) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        }
        Picture.read(folder.resolve("jdk.tif")).assertEquals(picture);
    }

    @Test
    void readsSingleBitsInEitherOrderAndPassesOverAThumbnail() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.bits = 1;
        tiff.pages = 2;
        tiff.samples = (page, band, x, y, part) -> (x * y + page) % 3 / 2;
        tiff.tags.put(266, new long[] {2});
        tiff.pageTags.put(1, Map.of(255, new long[] {2}, 256, new long[] {9}));
        tiff.packer = bytes -> {
            IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24));
            return bytes;
        };
        Stored.read(tiff.write(folder.resolve("bits.tif"))).assertValues(List.of(tiff.expected(0, 0)));
    }

    @Test
    void readsJpegStripsAsTheJdkShowsThem() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.bands = 3;
        tiff.stripRows = 21;
        byte[] jpeg = Codecs.jpeg(
                IntStream.range(0, 3).mapToObj(band -> tiff.expected(0, band)).toList());
        tiff.packer = unused -> jpeg;
        tiff.tags.putAll(Map.of(259, new long[] {7}, 262, new long[] {6}));
        BufferedImage shown = ImageIO.read(new ByteArrayInputStream(jpeg));
        Picture.read(tiff.write(folder.resolve("jpeg.tif")))
                .assertCloseTo(Picture.of(37, 21, (x, y) -> shown.getRGB(x, y) >> 16 & 255), 0, 1);
    }

    @Test
    void readsZstdWithAWindowOver8Megabytes() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.width = 3000;
        tiff.height = 3000;
        tiff.stripRows = 3000;
        tiff.compression = 50000;
        tiff.packer = bytes -> ByteBuffer.wrap(bytes).put(5, (byte) (17 << 3)).array();
        Picture.read(tiff.write(folder.resolve("far.tif"))).assertEquals(tiff.expected(0, 0));
    }

    @Test
    void absentTilesHoldNodata() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.tileSide = 16;
        tiff.absentChunk = 1;
        tiff.tags.put(42113, "200");
        Picture read = Picture.read(tiff.write(folder.resolve("sparse.tif")));
        Picture full = tiff.expected(0, 0);
        read.assertEquals(Picture.of(tiff.width, tiff.height, (x, y) -> x / 16 == 1 && y < 16 ? 200 : full.at(x, y)));
    }

    @Test
    void readsTheOneDirectoryThatImageJWritesForHugeStacks() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.height = 30;
        tiff.stripRows = 30;
        tiff.tags.putAll(Map.of(
                270, "ImageJ=1.54p\nimages=3\nframes=3\n", 257, new long[] {10}, 278, new long[] {10}, 279, new long[] {
                    370
                }));
        List<Picture> frames = Picture.readAll(tiff.write(folder.resolve("huge.tif")));
        assertThat(frames).hasSize(3);
        frames.get(2).assertEquals(tiff.expected(0, 0).crop(0, 20, 37, 10));
    }

    @ParameterizedTest
    @CsvSource({
        "259, 6, old-style JPEG",
        "259, 34887, LERC compression",
        "258, 24, -co NBITS=32",
        "262, 6, YCbCr",
        "256, 600000, the limit is 500000",
        "256, 0, no columns",
        "257, 4000, too few strips",
        "254, 1, no full-size image"
    })
    void refusesByName(int tag, long value, String cause) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.tags.put(tag, new long[] {value});
        Path path = tiff.write(folder.resolve("odd.tif"));
        assertThatThrownBy(() -> Picture.read(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
