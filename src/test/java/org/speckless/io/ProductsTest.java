package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Spacing;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

class ProductsTest {
    private static final double[] GRID = {5e5, 10, 0, 4e6, 0, -10};

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.speckless.io.TextVariants#all")
    void headersMeanTheSameHoweverTheyWereSaved(TextVariants variant) throws IOException {
        for (String interleave : List.of("bsq", "bil", "bip")) {
            Stored read = Stored.after("convert", Products.envi(folder, interleave, variant));
            read.assertValues(Products.PLANES);
            assertThat(read.description().place.grid()).containsExactly(GRID);
            assertThat(read.description().place.crs.keys).endsWith(32633);
            assertThat(read.description().name(2)).isEqualTo("HH");
            assertThat(read.description().band(0).nodata).isZero();
        }
        Stored.read(folder.resolve("scene.img")).assertValues(Products.PLANES);
        Files.write(folder.resolve("7"), Products.samples("pxy", ByteOrder.LITTLE_ENDIAN));
        Stored.read(
                        variant.write(
                                folder.resolve("a.nhdr"),
                                "NRRD0004\ntype: short\ndimension: 3\nsizes: 3 13 7\nkinds: vector domain domain\nencoding: raw\ndata file: 7\n"))
                .assertValues(Products.PLANES);
        Stored.read(
                        variant.write(
                                folder.resolve("a.mhd"),
                                "NDims = 2\nDimSize = 13 7\nElementNumberOfChannels = 3\nElementType = MET_SHORT\nElementDataFile = 7\n"))
                .assertValues(Products.PLANES);
    }

    @Test
    void volumesKeepTheirSpacing() throws IOException {
        for (Path file : List.of(
                Products.nrrd(folder),
                Products.metaImage(folder),
                Products.nifti(folder, false),
                Products.nifti(folder, true))) {
            Stored read = Stored.after("convert", file);
            read.assertValues(Products.PLANES);
            Spacing spacing = read.description().spacing;
            assertThat(List.of(spacing.width, spacing.height, spacing.depth, spacing.unit))
                    .containsExactly(0.5, 0.25, 2.0, "mm");
            assertThat(read.shape()).containsExactly(1, 3, 1);
        }
    }

    @Test
    void fitsIsScaledAndTextPixelsAreRead() throws IOException {
        Stored.after("convert", Products.fits(folder))
                .planes()
                .get(2)
                .assertEquals(Picture.of(
                        13, 7, (x, y) -> 0.5 * Products.PLANES.get(2).at(x, 6 - y) + 10));
        assertThat(Stored.read(Files.writeString(folder.resolve("a.pgm"), "P2\n# 9 9\n2 1 999\n7 850\n"))
                        .value(0)
                        .pixels())
                .containsExactly(7, 850);
    }

    @Test
    void snapsPartsAreOneBandAndItsAngleIsLeftAlone() throws IOException {
        Stored result = Stored.after("boxcar", "--size", 3, Products.dimap(folder));
        Picture intensity = Picture.of(
                13,
                7,
                (x, y) -> Math.pow(Products.PLANES.get(0).at(x, y), 2)
                        + Math.pow(Products.PLANES.get(1).at(x, y), 2));
        result.assertValues(List.of(
                intensity.through("boxcar", "size=3"), Products.PLANES.get(2).map(value -> value / 2)));
        assertThat(result.description().name(0)).isEqualTo("Intensity_IW2_VV");
        assertThat(result.description().place.grid()).containsExactly(10, 0.5, 0, 50, 0, -0.25);
        assertThat(result.notes()).anyMatch(note -> note.startsWith("Left band 2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sigma0", "beta0", "gamma0"})
    void sentinelIsCalibratedByItsOwnTables(String quantity) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.bits = 16;
        Path product = Products.safe(folder, tiff);
        List<Picture> expected = IntStream.range(0, 2)
                .mapToObj(band -> Picture.of(37, 21, (x, y) -> {
                    double number = tiff.samples.at(band, 0, x, y, 0);
                    return number == 0 ? Double.NaN : Math.pow(number / Products.gain(quantity, x, y), 2);
                }))
                .toList();
        for (Path input : List.of(product, Products.zip(product))) {
            Stored result = Stored.after("convert", "--calibrate", quantity, input);
            result.assertValues(expected);
            assertThat(result.description().name(1)).isEqualToIgnoringCase(quantity + "_VH");
            assertThat(result.description().place.points).containsExactly(3, 2, 0, 11, 47.5, 900);
        }
        assertThat(Stored.after("lee", product).notes())
                .anyMatch(note -> note.contains("scale=amplitude") && note.contains("Amplitude_VV"));
        CommandLine.run("convert", "--calibrate", quantity, folder.resolve("result.tif"), folder.resolve("out.tif"))
                .refused(1, "no Sentinel-1 product");
    }

    @Test
    void anSlcsSwathIsChosenAndItsBurstMarginsAreMissing() throws IOException {
        Path product = Products.safe(folder, new TiffBuilder());
        TiffBuilder tiff = new TiffBuilder();
        tiff.format = 5;
        tiff.bits = 32;
        tiff.height = 2;
        tiff.write(product.resolve("measurement/s1a-iw2-slc-vv-002.tiff"));
        Files.writeString(
                product.resolve("annotation/s1a-iw2-slc-vv-002.xml"),
                "<product><burst><firstValidSample>-1 3</firstValidSample><lastValidSample>-1 30</lastValidSample></burst></product>");
        CommandLine.run("convert", product, folder.resolve("out.tif")).refused(1, "dataset: iw, iw2");
        Stored.after("convert", "--dataset", "IW2", product)
                .value(0)
                .assertEquals(Picture.of(
                        37,
                        2,
                        (x, y) -> y == 1 && x >= 3 && x <= 30
                                ? tiff.expected(0, 0).at(x, y)
                                : Double.NaN));
    }

    @Test
    void hdfDatasetsAreListedAndNamed() {
        Path file = Products.hdf(folder);
        CommandLine.run("convert", file, folder.resolve("out.tif"))
                .refused(1, "/science/frequencyA/HHHH, /science/frequencyA/HVHV");
        Stored result = Stored.after("convert", "--dataset", "HVHV,HHHH", file);
        result.assertValues(
                List.of(Products.PLANES.get(1), Products.PLANES.get(0).map(value -> value == 1 ? Double.NaN : value)));
        assertThat(result.description().place.grid()).containsExactly(GRID);
    }

    @Test
    void anAviIsALoop() throws IOException {
        ImagePlus loop = IJ.createImage("", "RGB noise", 32, 16, 3);
        loop.getCalibration().fps = 25;
        new ij.plugin.filter.AVI_Writer()
                .writeImage(loop, folder.resolve("loop.avi").toString(), ij.plugin.filter.AVI_Writer.NO_COMPRESSION, 0);
        Stored read = Stored.read(folder.resolve("loop.avi"));
        read.value(6).assertEquals(Picture.of(loop.getStack().getProcessor(3).toFloat(0, null)));
        assertThat(read.description().spacing.seconds).isEqualTo(0.04);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../secret", "/etc/hostname", "..\\secret", "C:secret", "link"})
    void noHeaderReachesOutsideItsFolder(String name) throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.createSymbolicLink(inner.resolve("link"), Files.writeString(folder.resolve("secret"), "1234"));
        Path out = folder.resolve("out.tif");
        CommandLine.run(
                        "convert",
                        Files.writeString(
                                inner.resolve("a.mhd"),
                                "NDims = 2\nDimSize = 2 2\nElementType = MET_UCHAR\nElementDataFile = " + name),
                        out)
                .refused(1, "outside its folder");
        CommandLine.run(
                        "convert",
                        Files.writeString(
                                inner.resolve("a.nhdr"),
                                "NRRD0004\ntype: uchar\ndimension: 2\nsizes: 2 2\nencoding: raw\ndata file: " + name),
                        out)
                .refused(1, "outside its folder");
    }

    @ParameterizedTest
    @CsvSource({
        "<VRTDataset>, VRT, gdal_translate",
        "0000ftypisom, MP4, ffmpeg -i",
        "RIFF0000WEBP, WebP, gdal_translate"
    })
    void otherFormatsAreNamedWithAWayForward(String start, String name, String command) throws IOException {
        CommandLine run = CommandLine.run(
                "convert", Files.writeString(folder.resolve("a file"), start), folder.resolve("out.tif"));
        run.refused(1, name);
        assertThat(run.err()).contains(command + " '" + folder.resolve("a file") + "'");
    }

    private static Path edited(Path file, String before, String after) throws IOException {
        var bytes = java.nio.charset.StandardCharsets.ISO_8859_1;
        return Files.writeString(file, Files.readString(file, bytes).replace(before, after), bytes);
    }

    @Test
    void unitsAreThoseOfEachAxis() throws IOException {
        Path feet = edited(Products.envi(folder, "bsq", TextVariants.PLAIN), "Meters", "Feet");
        assertThat(Stored.read(feet).description().place.grid())
                .containsExactly(
                        new double[] {152_400, 3.048, 0, 1_219_200, 0, -3.048},
                        org.assertj.core.api.Assertions.within(1e-6));
        assertThat(Crs.parse("PROJCS[\"WGS_1984_UTM_Zone_13N\",UNIT[\"Foot_US\",0.3048006]]").text)
                .contains("Foot_US");
        Path slices = edited(Products.nrrd(folder), "endian:", "units: \"cm\" \"cm\" \"m\"\nendian:");
        assertThat(Stored.read(slices).description().spacing.depth).isEqualTo(200);
        Path frames =
                edited(Products.nrrd(folder), "endian:", "kinds: space space time\nunits: \"\" \"\" \"ms\"\nendian:");
        assertThat(Stored.read(frames).description().spacing.seconds).isEqualTo(0.002);
    }

    @Test
    void datesMustHoldTheirBandsInOneOrderButMayWordTheirProjectionsDifferently() throws IOException {
        Path first = Products.envi(folder, "bsq", TextVariants.PLAIN);
        Path second = Products.envi(Files.createDirectory(folder.resolve("second")), "bsq", TextVariants.PLAIN);
        edited(
                second,
                "interleave",
                "coordinate system string = {PROJCS[\"Zone 33\",PROJECTION[\"Transverse_Mercator\"]]}\ninterleave");
        assertThat(Stored.after("frame-average", first, second).shape()).containsExactly(3, 1, 2);
        assertThat(Stored.after("frame-average", first, edited(second, "HH", "Sigma0_HV"))
                        .notes())
                .anyMatch(note -> note.contains("1 of HH+VH+VV, 1 of HV+VH+VV"));
        edited(edited(second, "VV", "HH"), "Sigma0_HV", "VV_2021");
        CommandLine.run("frame-average", first, second, folder.resolve("a.tif")).refused(1, "put them in one order");
    }

    @Test
    void aVirtualBandIsNamedAsLeftOut() throws IOException {
        Path product = edited(
                Products.dimap(folder),
                "</Dimap_Document>",
                "<Spectral_Band_Info><BAND_INDEX>3</BAND_INDEX></Spectral_Band_Info></Dimap_Document>");
        assertThat(Stored.read(product).notes()).anyMatch(note -> note.contains("1 of the product's bands"));
    }

    @Test
    void greyVideoNeedNotPadItsRowsAndEmptyFramesLetTimePass() throws IOException {
        for (int rowBytes : new int[] {13, 16}) {
            Stored read = Stored.read(Products.avi(folder, rowBytes));
            read.assertValues(Products.PLANES.stream()
                    .map(plane -> plane.map(value -> Math.floor(value / 4)))
                    .toList());
            assertThat(read.description().spacing.seconds).isEqualTo(0.1);
        }
    }

    @Test
    void coloursOfFewBitsFillTheRange() throws IOException {
        var picture = new java.awt.image.BufferedImage(4, 4, java.awt.image.BufferedImage.TYPE_USHORT_565_RGB);
        picture.setRGB(0, 0, 0xFFFFFF);
        javax.imageio.ImageIO.write(picture, "bmp", folder.resolve("a.bmp").toFile());
        assertThat(Stored.read(folder.resolve("a.bmp")).values())
                .extracting(plane -> (int) plane.at(0, 0))
                .containsExactly(255, 255, 255);
    }

    @Test
    void snapsSignedBytesAndExpressionsAndAUnitWithASlashAreSeen() throws IOException {
        assertThat(Stored.read(Products.fits(folder)).description().band(0).unit)
                .isEqualTo("Jy/beam");
        Path product = edited(
                Products.dimap(folder),
                "<BAND_NAME>i_",
                "<DATA_TYPE>int8</DATA_TYPE><VALID_MASK_TERM>a</VALID_MASK_TERM><BAND_NAME>i_");
        edited(folder.resolve("product.data/i_IW2_VV.hdr"), "type = 2", "type = 1");
        Files.write(
                folder.resolve("product.data/i_IW2_VV.img"),
                "\u00fe".repeat(91).getBytes(java.nio.charset.StandardCharsets.ISO_8859_1));
        Stored read = Stored.read(product, "dataset", "i_IW2_VV");
        assertThat(read.value(0).mean()).isEqualTo(-2);
        assertThat(read.notes()).anyMatch(note -> note.contains("valid-pixel expressions"));
    }

    @Test
    void datesThatNameDifferentScalesAreRefused() throws IOException {
        Path first = edited(Products.envi(folder, "bsq", TextVariants.PLAIN), "VV", "Sigma0_VV");
        Path second = edited(
                Products.envi(Files.createDirectory(folder.resolve("b")), "bsq", TextVariants.PLAIN),
                "VV",
                "Sigma0_VV_db");
        CommandLine.run("quegan", first, second, folder.resolve("a.tif")).refused(1, "different scales");
    }
}
