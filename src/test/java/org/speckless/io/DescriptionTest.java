package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Spacing;
import org.speckless.io.tiff.Codecs;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

/** What the numbers of a TIFF or a picture mean, and what of that comes through. */
class DescriptionTest {
    private static final String UTM =
            "PROJCS[\"WGS 84 / UTM zone 33N\",GEOGCS[\"WGS 84\",AUTHORITY[\"EPSG\",\"4326\"]],AUTHORITY[\"EPSG\",\"32633\"]]";

    @TempDir
    Path folder;

    private final TiffBuilder tiff = new TiffBuilder();

    private Path write(String name) throws IOException {
        return tiff.write(folder.resolve(name));
    }

    private static Picture holed(Picture picture) {
        return Picture.of(picture.width(), picture.height(), (x, y) -> x < 10 ? Double.NaN : picture.at(x, y));
    }

    private static String item(String role, int band, Object value) {
        return "<Item name=\"X\" sample=\"%d\" role=\"%s\">%s</Item>".formatted(band, role, value);
    }

    @ParameterizedTest
    @CsvSource({"internal, float", "internal, same", "external, float", "external, same", "alpha, float", "alpha, same"
    })
    void maskedPixelsEnterNoWindowAndStayMasked(String kind, String type) throws IOException {
        Picture scene = tiff.expected(0, 0);
        TiffBuilder.Samples mask = (page, band, x, y, part) -> x < 10 ? 0 : 200 + y;
        if (kind.equals("external")) {
            TiffBuilder beside = new TiffBuilder();
            beside.samples = mask;
            beside.write(folder.resolve("in.tif.msk"));
        } else {
            tiff.samples = (page, band, x, y, part) -> page + band == 0 ? scene.at(x, y) : mask.at(0, 0, x, y, 0);
            tiff.pages = kind.equals("internal") ? 2 : 1;
            tiff.bands = 3 - tiff.pages;
            tiff.pageTags.put(1, Map.of(254, new long[] {4}, 262, new long[] {4}));
            tiff.tags.putAll(kind.equals("alpha") ? Map.of(338, new long[] {2}) : Map.of());
        }
        Stored result = Stored.after("median", "--type", type, write("in.tif"));
        Picture expected = holed(scene).through("median", "");
        result.value(0).assertEquals(type.equals("same") ? expected.map(value -> Math.floor(value + 0.5)) : expected);
        if (type.equals("same")) {
            result.planes().get(0).crop(0, 0, 10, 21).assertEquals(scene.crop(0, 0, 10, 21));
        }
        if (kind.equals("alpha")) {
            result.value(1).assertEquals(tiff.expected(0, 1));
            assertThat(result.description().band(1).role).isEqualTo(Role.ALPHA);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-3.40282e+38, -3.4028234663852886e38",
        "-1.#INF, -Infinity",
        "' -9999 ', -9999",
        "'-9999,5', -9999.5",
        "nan, NaN"
    })
    void everySpellingOfNodataIsUnderstood(String tag, double mark) throws IOException {
        Picture scene = tiff.expected(0, 0);
        tiff.format = 3;
        tiff.bits = 32;
        tiff.samples = (page, band, x, y, part) -> x < 10 ? mark : scene.at(x, y);
        tiff.tags.put(42113, tag);
        Stored result = Stored.after("median", write("in.tif"));
        result.value(0).assertEquals(holed(scene).through("median", ""));
        assertThat(result.description().band(0).nodata).isEqualTo(Double.valueOf(mark));
    }

    @Test
    void nodataMayBeInASidecarOnEachPageInAllBandsOrComplex() throws IOException {
        tiff.samples = (page, band, x, y, part) -> x < 10 ? 250 - page : (x + band) % 2 == 0 && y == 0 ? 250 : 9 + y;
        tiff.pages = 2;
        tiff.pageTags.putAll(Map.of(0, Map.of(42113, "250"), 1, Map.of(42113, "249")));
        Stored pages = Stored.after("convert", write("pages.tif"));
        assertThat(pages.values()).extracting(plane -> plane.values().count()).containsExactly(27 * 21 - 14L, 27 * 21L);
        tiff.pages = 1;
        tiff.pageTags.clear();
        Files.writeString(
                folder.resolve("side.tif.aux.xml"),
                "<PAMDataset><PAMRasterBand band=\"1\"><NoDataValue>2.5E+02</NoDataValue></PAMRasterBand></PAMDataset>");
        assertThat(Stored.after("convert", write("side.tif")).value(0).values().count())
                .isEqualTo(27 * 21 - 14);
        tiff.bands = 3;
        tiff.tags.put(42112, "<Item name=\"NODATA_VALUES\">250 250 250</Item>");
        Stored.after("convert", write("values.tif")).value(1).assertEquals(holed(tiff.expected(0, 1)));
        TiffBuilder complex = new TiffBuilder();
        complex.format = 6;
        complex.bits = 64;
        complex.samples = (page, band, x, y, part) -> x < 10 ? -9999 * (1 - part) : 3 + part;
        complex.tags.putAll(Map.of(42113, "-9999", 42112, item("scale", 0, 0.5)));
        Stored.after("convert", complex.write(folder.resolve("complex.tif")))
                .value(0)
                .assertEquals(holed(Picture.of(37, 21, (x, y) -> 6.25)));
    }

    @Test
    void aPaletteGivesItsColoursButImageJsLookupTableOnlyShows() throws IOException {
        tiff.tags.putAll(Map.of(
                262,
                new long[] {3},
                320,
                LongStream.range(0, 768).map(i -> i * 37 % 251 * 257).toArray()));
        Picture indices = tiff.expected(0, 0);
        Stored.after("convert", write("in.tif"))
                .assertValues(IntStream.range(0, 3)
                        .mapToObj(c -> indices.map(i -> (256 * c + i) * 37 % 251))
                        .toList());
        tiff.tags.putAll(Map.of(
                270,
                "ImageJ=1.54p\n",
                320,
                LongStream.range(0, 768).map(i -> i < 256 ? i * 257 : 0).toArray()));
        Stored.after("convert", "--type", "same", write("in.tif")).assertValues(List.of(indices));
        assertThat(IJ.openImage(folder.resolve("result.tif").toString())
                        .getProcessor()
                        .getLut()
                        .getRGB(255))
                .isEqualTo(0xFFFF0000);
    }

    @Test
    void aPngGivesItsStoredValuesAndTransparency() throws IOException {
        java.awt.image.ColorModel model = new java.awt.image.ComponentColorModel(
                java.awt.color.ColorSpace.getInstance(java.awt.color.ColorSpace.CS_GRAY),
                true,
                false,
                3,
                java.awt.image.DataBuffer.TYPE_USHORT);
        BufferedImage picture = new BufferedImage(model, model.createCompatibleWritableRaster(37, 21), false, null);
        Picture grey = tiff.expected(0, 0).map(value -> 850 + value);
        picture.getRaster().setSamples(0, 0, 37, 21, 0, grey.pixels());
        picture.getRaster()
                .setSamples(
                        0,
                        0,
                        37,
                        21,
                        1,
                        Picture.of(37, 21, (x, y) -> x < 10 ? 0 : 65535).pixels());
        ImageIO.write(picture, "png", folder.resolve("in.png").toFile());
        Files.writeString(folder.resolve("in.wld"), "10\n0\n0\n-10\n500005\n3999995\n");
        Stored result = Stored.after("convert", folder.resolve("in.png"));
        result.value(0).assertEquals(holed(grey));
        assertThat(result.description().place.grid()).containsExactly(5e5, 10, 0, 4e6, 0, -10);
        byte[] reds = {(byte) 200, 10};
        BufferedImage indexed = new BufferedImage(
                2, 1, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, 2, reds, new byte[] {20, 40}, new byte[] {
                    10, 99
                }));
        indexed.getRaster().setSample(1, 0, 0, 1);
        ImageIO.write(indexed, "png", folder.resolve("indexed.png").toFile());
        assertThat(Stored.read(folder.resolve("indexed.png")).value(2).pixels()).containsExactly(10, 99);
    }

    @ParameterizedTest
    @CsvSource({"2, 36, 0", "3, 36, 20", "4, 0, 20", "5, 0, 0", "6, 0, 20", "7, 36, 20", "8, 36, 0"})
    void aJpegIsTurnedAsItsCameraWasHeld(int orientation, int cornerX, int cornerY) throws IOException {
        byte[] jpeg = Codecs.jpeg(List.of(tiff.expected(0, 0)));
        Picture stored =
                Stored.read(Files.write(folder.resolve("plain.jpg"), jpeg)).value(0);
        ByteBuffer turned = ByteBuffer.allocate(jpeg.length + 36)
                .put(jpeg, 0, 2)
                .putInt(0xFFE10022)
                .put("Exif\0\0MM\0*".getBytes());
        turned.putInt(8)
                .putShort((short) 1)
                .putInt(0x01120003)
                .putInt(1)
                .putInt(orientation << 16)
                .putInt(0)
                .put(jpeg, 2, jpeg.length - 2);
        Picture upright = Stored.read(Files.write(folder.resolve("in.jpg"), turned.array()))
                .value(0);
        Picture mirrored = Picture.of(37, 21, (x, y) -> stored.at(Math.abs(cornerX - x), Math.abs(cornerY - y)));
        upright.assertEquals(orientation > 4 ? mirrored.transposed() : mirrored);
    }

    @Test
    void imageJsCurvesAreAppliedAndUndone() throws IOException {
        tiff.bits = 16;
        tiff.tags.put(270, "ImageJ=1.54p\ncf=1\nc0=-20.0\nc1=0.05\nc2=1.0E-3\nvunit=degC\n");
        List<Picture> degrees = List.of(tiff.expected(0, 0).map(value -> -20 + 0.05 * value + 1e-3 * value * value));
        Stored.after("convert", write("in.tif")).assertValues(degrees);
        Stored same = Stored.after("convert", "--type", "same", write("in.tif"));
        same.assertValues(degrees);
        assertThat(same.format()).isEqualTo(SampleFormat.UINT16);
        assertThat(same.description().band(0).unit).isEqualTo("degC");
    }

    @Test
    void eachDateAndEachBandHasItsOwnScale() throws IOException {
        tiff.bits = 16;
        tiff.samples = (page, band, x, y, part) -> 1000;
        tiff.tags.put(42112, item("scale", 0, 0.01));
        Path first = write("a.tif");
        tiff.samples = (page, band, x, y, part) -> 100;
        tiff.tags.put(42112, item("scale", 0, 0.1));
        List<Picture> tens = Collections.nCopies(2, Picture.of(37, 21, (x, y) -> 10));
        for (String type : List.of("float", "same")) {
            Stored.after("frame-average", "--type", type, first, write("b.tif")).assertValues(tens);
            Stored.after("quegan", "--type", type, first, write("b.tif")).assertValues(tens);
        }
        CommandLine.run("frame-average", first, write("b.tif"), folder.resolve("out"))
                .succeeded();
        Stored.read(folder.resolve("out/b.tif")).assertValues(tens.subList(0, 1));
        tiff.bands = 2;
        tiff.samples = (page, band, x, y, part) -> 3000 + 1000 * band + (x * 37 + y * y * 11) % 400;
        tiff.tags.put(
                42112,
                item("scale", 0, 0.01) + item("offset", 0, -50) + item("scale", 1, 0.01) + item("offset", 1, -60));
        Picture expected = tiff.expected(0, 0).map(value -> value / 100 - 50).through("boxcar", "scale=db");
        Stored.after("boxcar", write("bands.tif")).assertValues(List.of(expected, expected));
    }

    @Test
    void factorUnpacksWhatTheFileDoesNotDeclare() throws IOException {
        Picture db = Picture.noisy(37, 21, 1).map(value -> Math.rint(1000 * Math.log10(value) - 3500));
        tiff.format = 2;
        tiff.bits = 16;
        tiff.samples = (page, band, x, y, part) -> x < 10 ? -32768 : db.at(x, y);
        tiff.tags.put(42113, "-32768");
        Picture expected = holed(db.map(value -> value * 0.01)).through("lee", "");
        Stored.after("lee", "--factor", 0.01, write("in.tif")).value(0).assertEquals(expected);
        Stored.after("lee", "--factor", 0.01, "--type", "same", write("in.tif"))
                .value(0)
                .assertCloseTo(expected.map(value -> 100 * value), 0, 0.501);
        CommandLine.run("lee", write("in.tif"), folder.resolve("no.tif")).refused(1, "factor=0.01 (--factor");
    }

    @Test
    void datesMustLieOnOneGroundHoweverItIsWritten() throws IOException {
        tiff.place(5e5);
        Path area = write("area.tif");
        tiff.tags.put(33922, new double[] {0, 0, 0, 500_005, 3_999_995, 0});
        tiff.tags.put(34735, new long[] {1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 2, 3072, 0, 1, 32633});
        assertThat(Stored.after("frame-average", area, write("point.tif")).liesWith(Stored.read(area)))
                .isTrue();
        tiff.tags.put(34735, new long[] {1, 1, 0, 3, 1024, 0, 1, 1, 3072, 0, 1, 32767, 3088, 34736, 1, 0});
        for (int tag : new int[] {34736, 50844}) {
            tiff.tags.put(tag, DoubleStream.generate(() -> 10).limit(92).toArray());
            Path here = write("here.tif");
            tiff.tags.put(tag, DoubleStream.generate(() -> 100).limit(92).toArray());
            CommandLine.run("frame-average", here, write("there.tif"), folder.resolve("out.tif"))
                    .refused(1, "another grid");
            tiff.tags.clear();
        }
    }

    @Test
    void tifffilesAxesAreFollowed() throws IOException {
        tiff.pages = 6;
        tiff.samples = (page, band, x, y, part) -> page < 3 ? 100 : 10;
        tiff.tags.put(270, "{\"axes\": \"CTYX\", \"shape\": [2, 3, 21, 37]}");
        assertThat(Stored.after("frame-average", write("in.tif")).values())
                .extracting(Picture::mean)
                .containsExactly(100.0, 10.0, 100.0, 10.0, 100.0, 10.0);
        tiff.pages = 1;
        tiff.stripRows = 21;
        tiff.tags.putAll(Map.of(270, "{\"truncated\": true, \"shape\": [3, 7, 37]}", 257, new long[] {7}));
        assertThat(Stored.read(write("in.tif")).shape()).containsExactly(1, 3, 1);
    }

    private static String series(int frames, String content) {
        return "<Image><Pixels DimensionOrder=\"XYZCT\" SizeZ=\"1\" SizeC=\"1\" SizeT=\"" + frames
                + "\" PhysicalSizeX=\"0.1\" PhysicalSizeXUnit=\"mm\" PhysicalSizeY=\"50\" TimeIncrement=\"0.04\"><Channel Name=\"B-mode\"/>"
                + content + "</Pixels></Image>";
    }

    @Test
    void omePlanesAreFoundInAnyOrderSeriesOrFile() throws IOException {
        tiff.pages = 4;
        tiff.samples = (page, band, x, y, part) -> page;
        write("other.ome.tif");
        tiff.tags.put(
                270,
                "<OME>"
                        + series(
                                4,
                                "<TiffData IFD=\"2\" PlaneCount=\"2\"/><TiffData IFD=\"0\" FirstT=\"2\" PlaneCount=\"2\"/>")
                        + series(
                                2,
                                "<TiffData IFD=\"1\"/><TiffData IFD=\"3\" FirstT=\"1\"><UUID FileName=\"other.ome.tif\">urn:b</UUID></TiffData>")
                        + "</OME>");
        Stored first = Stored.after("convert", write("in.ome.tif"));
        assertThat(first.values()).extracting(Picture::mean).containsExactly(2.0, 3.0, 0.0, 1.0);
        assertThat(first.notes()).anyMatch(note -> note.contains("2 series"));
        Spacing spacing = first.description().spacing;
        assertThat(new double[] {spacing.width, spacing.height, spacing.seconds})
                .containsExactly(new double[] {0.1, 0.05, 0.04}, within(1e-9));
        assertThat(first.description().name(0)).isEqualTo("B-mode");
        assertThat(Stored.after("convert", "--dataset", 2, write("in.ome.tif")).values())
                .extracting(Picture::mean)
                .containsExactly(1.0, 3.0);
    }

    @Test
    void tagsThatAreStillTrueComeThrough() throws IOException {
        tiff.place(5e5);
        tiff.bands = 3;
        tiff.tags.putAll(
                Map.of(262, new long[] {2}, 270, "{\"collect\": 1}", 306, "2024:05:01 10:00:00", 33432, "CC-BY é"));
        Description colour = Stored.after("median", write("in.tif")).description();
        assertThat(colour.colour).isEqualTo(Description.Colour.RGB);
        assertThat(colour.comment).isEqualTo("{\"collect\": 1}");
        assertThat(new String(Files.readAllBytes(folder.resolve("result.tif")), StandardCharsets.UTF_8))
                .contains("2024:05:01 10:00:00", "CC-BY é");
        TiffBuilder pages = new TiffBuilder();
        pages.pages = 2;
        pages.tags.putAll(Map.of(
                274, new long[] {4}, 65000, "<Dimap_Document><BAND_NAME>Sigma0_VV</BAND_NAME></Dimap_Document>"));
        assertThat(Stored.after("median", pages.write(folder.resolve("in.tif")))
                        .description()
                        .name(0))
                .isEqualTo("Sigma0_VV");
        assertThat(new String(Files.readAllBytes(folder.resolve("result.tif")), StandardCharsets.ISO_8859_1)
                        .split("\22\1\4\0\1\0\0\0\4", -1))
                .hasSize(3);
    }
}
