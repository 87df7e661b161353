package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.meta.Spacing;
import org.speckless.io.tiff.Codecs;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

class DicomTest {
    private static final List<String> LOSSLESS = List.of("", ".1", ".2", ".1.99", ".5", ".4.57");

    @TempDir
    Path folder;

    private final DicomBuilder dicom = new DicomBuilder();

    private Path write() throws IOException {
        return dicom.write(folder.resolve("IM_0001"));
    }

    static DicomBuilder anyEncoding(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        DicomBuilder dicom = new DicomBuilder();
        dicom.syntax = DicomBuilder.IMPLICIT + LOSSLESS.get(random.nextInt(LOSSLESS.size()));
        dicom.samples = random.nextBoolean() ? 1 : 3;
        dicom.photometric = dicom.samples == 1 ? "MONOCHROME2" : "RGB";
        dicom.bits = random.nextBoolean() ? 8 : 16;
        dicom.frames = 1 + random.nextInt(3);
        dicom.predictor = 1 + random.nextInt(7);
        dicom.planar = random.nextBoolean();
        dicom.preamble = dicom.syntax.length() > DicomBuilder.IMPLICIT.length() + 2
                || dicom.syntax.endsWith(".5")
                || random.nextBoolean();
        dicom.values = (frame, sample, x, y, part) ->
                Math.floorMod(seed / 7 + (frame + 1) * 7919L * x * (y + sample) / 3, dicom.bits == 8 ? 256 : 32768);
        dicom.elements.put(
                0x00186011,
                List.of(Map.of(
                        0x00186024, new int[] {3}, 0x00186026, new int[] {3}, 0x0018602C, 0.03, 0x0018602E, 0.02)));
        dicom.elements.putAll(Map.of(0x00181063, "33.3", 0x00091001, List.of(Map.of(0x00280010, new int[] {7}))));
        return dicom;
    }

    @Property(seed = "1", tries = 150)
    void everyEncodingGivesItsFramesAndTheirSpacing(@ForAll long seed) throws IOException {
        DicomBuilder any = anyEncoding(seed);
        Path path = any.write(Files.createTempFile("speckless", ""));
        try {
            Stored read = Stored.read(path);
            read.assertValues(any.expected());
            assertThat(read.shape()).containsExactly(any.samples, 1, any.frames);
            Spacing spacing = read.description().spacing;
            assertThat(new double[] {spacing.width, spacing.height, spacing.seconds})
                    .containsExactly(new double[] {0.3, 0.2, 0.0333}, within(1e-9));
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void imageJShowsTheLoopWithItsCalibrationAndNoPatient() throws IOException {
        DicomBuilder loop = anyEncoding(0);
        loop.frames = 3;
        Stored.after("convert", loop.write(folder.resolve("loop.dcm")));
        ImagePlus shown = IJ.openImage(folder.resolve("result.tif").toString());
        assertThat(shown.getNFrames()).isEqualTo(3);
        assertThat(shown.getCalibration().pixelWidth).isCloseTo(0.3, within(1e-8));
        assertThat(shown.getCalibration().frameInterval).isCloseTo(0.0333, within(1e-9));
        assertThat(Files.readString(folder.resolve("result.tif"), StandardCharsets.ISO_8859_1))
                .doesNotContain("Doe");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void lumaAndChromaBecomeColours(boolean planar) throws IOException {
        dicom.samples = 3;
        dicom.planar = planar;
        dicom.photometric = "YBR_FULL";
        dicom.values = (frame, sample, x, y, part) -> new int[][] {{73, 93, 219}, {50, 218, 99}}[frame][sample];
        assertThat(Stored.read(write()).values())
                .extracting(Picture::mean)
                .containsExactly(201.0, 20.0, 11.0, 9.0, 40.0, 209.0);
    }

    @Test
    void baselineJpegGivesWhatTheJdkShows() throws IOException {
        dicom.samples = 3;
        dicom.syntax = DicomBuilder.IMPLICIT + ".4.50";
        dicom.photometric = "YBR_FULL_422";
        BufferedImage shown = ImageIO.read(
                new ByteArrayInputStream(Codecs.jpeg(dicom.expected().subList(3, 6))));
        Stored.read(write()).value(5).assertCloseTo(Picture.of(24, 10, (x, y) -> shown.getRGB(x, y) & 255), 0, 1);
    }

    @Test
    void palettesMayBeListedOrSegmented() throws IOException {
        dicom.photometric = "PALETTE COLOR";
        dicom.frames = 1;
        dicom.values = (frame, sample, x, y, part) -> x;
        dicom.elements.putAll(Map.of(
                0x00281101, new int[] {4, 1, 16},
                0x00281201, new int[] {200 << 8, 10 << 8, 30 << 8, 0},
                0x00281222, new int[] {0, 1, 0, 1, 3, 90 << 8},
                0x00281223, new int[] {0, 2, 256, 512, 2, 1, 0, 0}));
        assertThat(Stored.read(write()).values())
                .extracting(plane -> Arrays.copyOf(plane.pixels(), 6))
                .containsExactly(new float[] {200, 200, 10, 30, 0, 0}, new float[] {0, 0, 30, 60, 90, 90}, new float[] {
                    1, 1, 2, 1, 2, 2
                });
    }

    @Test
    void greyIsAsAViewerShowsIt() throws IOException {
        List<Picture> stored = dicom.expected();
        dicom.photometric = "MONOCHROME1";
        Stored.read(write()).value(1).assertEquals(stored.get(1).map(value -> 255 - value));
        dicom.photometric = "MONOCHROME2";
        dicom.elements.putAll(Map.of(0x00281052, "-10", 0x00281053, "0.5"));
        Stored.after("convert", write())
                .planes()
                .get(1)
                .assertEquals(stored.get(1).map(value -> value / 2 - 10));
        dicom.elements.put(0x52009230, List.of(Map.of(), Map.of(0x00289145, List.of(Map.of(0x00281053, "3")))));
        Stored.read(write())
                .assertValues(List.of(
                        stored.get(0).map(value -> value / 2 - 10),
                        stored.get(1).map(value -> 3 * value)));
    }

    @Test
    void onlyTheStoredBitsCount() throws IOException {
        dicom.bits = 16;
        dicom.values = (frame, sample, x, y, part) -> 0x5000 | (-x & 0xFFF);
        dicom.elements.putAll(Map.of(0x00280101, new int[] {12}, 0x00280103, new int[] {1}, 0x00281052, "-1024"));
        Stored read = Stored.read(write());
        read.value(0).assertEquals(Picture.of(24, 10, (x, y) -> -1024 - x));
        assertThat(read.format()).isEqualTo(SampleFormat.INT16);
    }

    @ParameterizedTest
    @CsvSource({".4.90, JPEG 2000", ".4.80, JPEG-LS", ".4.102, MPEG"})
    void otherCodecsAreRefusedByName(String syntax, String name) throws IOException {
        dicom.syntax = DicomBuilder.IMPLICIT + syntax;
        CommandLine.run("convert", write(), folder.resolve("out.tif")).refused(1, name);
    }

    @Test
    void aFolderIsOneStackInTheOrderOfItsSlicesOrABatchWithNamesApart() throws IOException {
        Path slices = Files.createDirectory(folder.resolve("slices"));
        dicom.frames = 1;
        for (int i = 0; i < 250; i++) {
            int level = i * 7 % 250;
            dicom.values = (frame, sample, x, y, part) -> level;
            dicom.elements.putAll(Map.of(0x0020000E, "1.2", 0x00200032, "0\\0\\" + 2.5 * level, 0x00280030, "1\\1"));
            dicom.write(slices.resolve("1.2.840.99." + i));
        }
        Stored stack = Stored.after("convert", slices.resolve("1.2.840.99.1"));
        assertThat(stack.value(0).mean()).isEqualTo(7);
        Files.delete(slices.resolve("result.tif"));
        Stored means = Stored.after("frame-average", "--scale", "log", slices);
        assertThat(means.values()).extracting(Picture::mean).startsWith(0.0, 0.5, 1.0);
        assertThat(means.shape()).containsExactly(1, 250, 1);
        assertThat(means.description().spacing.depth).isEqualTo(2.5);
        assertThat(CommandLine.run("convert", slices, folder.resolve("out"))
                        .succeeded()
                        .err())
                .contains("250 done");
        assertThat(folder.resolve("out/1.2.840.99.2.tif")).exists();
    }

    private Path slices(String name, int... heights) throws IOException {
        Path slices = Files.createDirectory(folder.resolve(name));
        dicom.frames = 1;
        for (int i = 0; i < heights.length; i++) {
            int level = 10 * i;
            dicom.values = (frame, sample, x, y, part) -> level;
            dicom.elements.putAll(Map.of(
                    0x0020000E, "1.2", 0x00200013, "" + i, 0x00200032, "0\\0\\" + heights[i], 0x00280030, "1\\1"));
            dicom.write(slices.resolve((heights.length - i) + ".dcm"));
        }
        return slices;
    }

    @Test
    void repeatedPositionsAreVolumesInTimeAndOtherMixturesAreRefused() throws IOException {
        Path volumes = slices("volumes", 6, 6, 3, 3, 0, 0);
        Stored read = Stored.read(volumes);
        assertThat(read.shape()).containsExactly(1, 3, 2);
        assertThat(read.values()).extracting(Picture::mean).containsExactly(40.0, 20.0, 0.0, 50.0, 30.0, 10.0);
        assertThat(read.description().spacing.depth).isEqualTo(3);
        CommandLine.run("frame-average", volumes, folder.resolve("out")).refused(1, "at several times");
        CommandLine.run("frame-average", slices("uneven", 0, 3, 3), folder.resolve("a.tif"))
                .refused(1, "make no stack");
        Path mixed = slices("mixed", 0, 3);
        dicom.elements.put(0x00200037, "0\\1\\0\\0\\0\\-1");
        dicom.write(mixed.resolve("localiser.dcm"));
        CommandLine.run("frame-average", mixed, folder.resolve("a.tif")).refused(1, "another orientation");
    }

    @Test
    void framesGoByTheirPositionsWithTheirOwnSlopes() throws IOException {
        dicom.frames = 4;
        dicom.values = (frame, sample, x, y, part) -> 10;
        dicom.elements.putAll(Map.of(0x00080060, "MR", 0x00280030, "1\\1", 0x00180050, "1"));
        dicom.elements.put(
                0x52009230,
                java.util.stream.IntStream.range(0, 4)
                        .mapToObj(i -> Map.of(
                                0x00209113, List.of(Map.of(0x00200032, "0\\0\\" + 3 * (i / 2))),
                                0x00289145, List.of(Map.of(0x00281053, "" + (i + 1)))))
                        .toList());
        Stored read = Stored.read(dicom.write(folder.resolve("enhanced.dcm")));
        assertThat(read.shape()).containsExactly(1, 2, 2);
        assertThat(read.values()).extracting(Picture::mean).containsExactly(10.0, 30.0, 20.0, 40.0);
        assertThat(read.description().spacing.depth).isEqualTo(3);

        dicom.elements.remove(0x52009230);
        dicom.elements.put(0x3004000C, "0\\-2\\-4\\-6");
        assertThat(Stored.read(dicom.write(folder.resolve("dose.dcm"))).description().spacing.depth)
                .isEqualTo(2);
    }

    @Test
    void whatIsNotKeptIsNamed() throws IOException {
        dicom.elements.putAll(Map.of(0x00280034, "2\\1", 0x00409096, List.of(Map.of(0x00409225, 0.1))));
        assertThat(String.join(
                        " ", Stored.read(dicom.write(folder.resolve("a.dcm"))).notes()))
                .contains("as 2 to 1", "real-world units");
    }
}
