package org.speckless.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

public class TiffWriterTest {
    @TempDir
    Path folder;

    /** A two-band map in UTM with every tag that must come through. */
    public static TiffBuilder map() {
        TiffBuilder tiff = new TiffBuilder();
        tiff.bands = 2;
        tiff.bits = 16;
        tiff.order = ByteOrder.BIG_ENDIAN;
        tiff.tags.putAll(Map.of(
                33550, new double[] {10, 10, 0},
                33922, new double[] {0, 0, 0, 500_000, 4_000_000, 0},
                34735, new long[] {1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32633},
                42113, "7",
                42112, """
                <GDALMetadata>
                  <Item name="STATISTICS_MEAN" sample="0">55</Item>
                  <Item name="DESCRIPTION" sample="0" role="description">VV</Item>
                  <Item name="DESCRIPTION" sample="1" role="description">VH é</Item>
                </GDALMetadata>
                """));
        return tiff;
    }

    public static Description description(Path path) {
        return Stored.read(path).description();
    }

    @Property(seed = "1", tries = 200)
    void whatIsWrittenReadsBack(@ForAll long seed, @ForAll @IntRange(max = 3) int codec, @ForAll boolean sameType)
            throws IOException {
        TiffBuilder tiff = TiffReaderTest.anyLayout(seed);
        Path in = tiff.write(Files.createTempFile("speckless", ".tif"));
        try {
            CommandLine.run(
                            "convert",
                            "--overwrite",
                            "--type",
                            sameType ? "same" : "float",
                            "--compress",
                            Compression.writable().get(codec),
                            in,
                            in)
                    .succeeded();
            List<Picture> planes = Picture.readAll(in);
            IntStream.range(0, tiff.pages * tiff.bands)
                    .forEach(i -> planes.get(i).assertEquals(tiff.expected(i / tiff.bands, i % tiff.bands)));
            boolean keeps = sameType && tiff.format < 5 && !(tiff.format == 3 && tiff.bits == 16);
            assertThat(Stored.read(in).format().bytes).isEqualTo(keeps ? (tiff.bits + 7) / 8 : 4);
        } finally {
            Files.delete(in);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "lzw", "deflate"})
    void imageJAndTheJdkReadManyStrips(String compression) throws IOException {
        Picture picture = Picture.noisy(700, 600, 1);
        Path out = folder.resolve("out.tif");
        CommandLine.run("convert", "--compress", compression, picture.save(folder.resolve("in.tif")), out)
                .succeeded();
        Picture.of(IJ.openImage(out.toString()).getProcessor()).assertEquals(picture);
        assertThat(ImageIO.read(out.toFile()).getRaster().getPixels(0, 0, 700, 600, (float[]) null))
                .isEqualTo(picture.pixels());
    }

    @Test
    void aMapKeepsItsPlaceAndBandsButNotItsStatistics() throws IOException {
        Path in = map().write(folder.resolve("in.tif"));
        CommandLine.run("lee", in, folder.resolve("out.tif")).succeeded();
        Description after = description(folder.resolve("out.tif"));
        assertThat(after.place).usingRecursiveComparison().isEqualTo(description(in).place);
        assertThat(after.bands)
                .extracting(band -> band.name + " " + band.nodata)
                .containsExactly("VV 7.0", "VH é 7.0");
        assertThat(Files.readString(folder.resolve("out.tif"), StandardCharsets.ISO_8859_1))
                .doesNotContain("STATISTICS");
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "2, 8", "1, 16", "2, 16", "1, 32", "2, 32", "3, 32", "3, 64"})
    void imageJShowsTheRightPixelsOrNoneAndANoteSaysSo(int format, int bits) throws IOException {
        for (int layout = 0; layout < 20; layout++) {
            TiffBuilder tiff = new TiffBuilder();
            tiff.format = format;
            tiff.bits = bits;
            tiff.bands = 1 + layout % 5;
            tiff.pages = 1 + layout / 5 % 2;
            Stored result = Stored.after(
                    "convert",
                    "--type",
                    "same",
                    "--compress",
                    layout < 10 ? "none" : "lzw",
                    tiff.write(folder.resolve("in.tif")));
            IJ.redirectErrorMessages();
            ImagePlus shown = new ij.io.Opener().openTiff(folder + "/", "result.tif");
            assertThat(shown == null)
                    .isEqualTo(result.notes().stream().anyMatch(note -> note.contains("Speckless Open")));
            for (int i = 0; shown != null && i < tiff.pages * tiff.bands; i++) {
                int colours = shown.getProcessor().getNChannels();
                Picture.of(shown.getStack().getProcessor(i / colours + 1).toFloat(i % colours, null))
                        .map(value -> format == 2 && bits == 16 ? value - 32768 : value)
                        .assertEquals(tiff.expected(i / tiff.bands, i % tiff.bands));
            }
        }
    }

    @Test
    void aCloudOptimisedFileHasOverviewsThatLeaveOutNodata() throws Exception {
        TiffBuilder tiff = map();
        tiff.width = 1100;
        tiff.height = 600;
        tiff.samples = (page, band, x, y, part) -> x % 2 == 0 ? 7 : 100 + band;
        Path in = tiff.write(folder.resolve("in.tif"));
        Stored result = Stored.after("convert", "--cog", "--type", "same", in);
        result.assertValues(Stored.read(in).values());
        assumeTrue(CommandLine.isOnPath("gdalinfo"), "GDAL is not installed.");
        assertThat(CommandLine.launch(folder, "gdalinfo", "result.tif").out())
                .contains("LAYOUT=COG", "Overviews: 550x300, 275x150", "UTM zone 33N");
        assertThat(CommandLine.launch(folder, "gdallocationinfo", "-valonly", "-overview", 2, "result.tif", 8, 8)
                        .out())
                .isEqualTo("100\n101\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg"})
    void aQuickLookIsNotSpoiledByABrightTarget(String format) throws IOException {
        Picture scene = Picture.of(64, 32, (x, y) -> x + y == 0 ? 1e9 : x < 32 ? 0.01 : 0.02);
        Path out = folder.resolve("look." + format);
        CommandLine.run("convert", scene.save(folder.resolve("in.tif")), out).succeeded();
        assertThat(ImageIO.read(out.toFile()).getRaster().getSamples(8, 20, 41, 1, 0, (int[]) null))
                .startsWith(0)
                .endsWith(255);
    }

    @Test
    void gdalAgrees() throws Exception {
        assumeTrue(CommandLine.isOnPath("gdalinfo"), "GDAL is not installed.");
        Path in = map().write(folder.resolve("in.tif"));
        String expected = CommandLine.launch(folder, "gdalinfo", "-checksum", in)
                .out()
                .lines()
                .filter(line -> line.contains("Checksum"))
                .toList()
                .get(1);
        for (String compression : Compression.writable()) {
            CommandLine.run("convert", "--overwrite", "--compress", compression, in, folder.resolve("out.tif"))
                    .succeeded();
            CommandLine info = CommandLine.launch(folder, "gdalinfo", "-checksum", "out.tif")
                    .succeeded();
            assertThat(info.out())
                    .contains(
                            expected,
                            "UTM zone 33N",
                            "Origin = (500000.0",
                            "NoData Value=7",
                            "Description = VV",
                            "speckless convert");
            assertThat(info.err()).isEmpty();
        }
    }

    @Test
    void scaledIntegersAreFilteredInTheirUnitsAndKeepTheirScale() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.format = 2;
        tiff.bits = 16;
        tiff.samples = (page, band, x, y, part) -> -1500 + (x * 37 + y * y * 11) % 400;
        tiff.tags.put(
                42112, "<GDALMetadata><Item name=\"SCALE\" sample=\"0\" role=\"scale\">0.01</Item></GDALMetadata>");
        Path in = tiff.write(folder.resolve("in.tif"));
        Picture db = tiff.expected(0, 0).map(value -> value / 100);
        CommandLine.run("boxcar", in, folder.resolve("box.tif")).succeeded();
        Picture.read(folder.resolve("box.tif"))
                .assertCloseTo(db.through("boxcar", "").map(value -> 100 * value), 1e-6);
        assertThat(description(folder.resolve("box.tif")).band(0).factor).isEqualTo(0.01);
        CommandLine.run("convert", "--to", "amplitude", in, folder.resolve("amplitude.tif"))
                .succeeded();
        Picture.read(folder.resolve("amplitude.tif")).assertCloseTo(db.map(value -> Math.pow(10, value / 20)), 1e-6);
        assertThat(description(folder.resolve("amplitude.tif")).isPacked()).isFalse();
    }

    @Test
    void omeAxesComeInImageJsOrderAndNoEntityIsRead() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.pages = 6;
        tiff.tags.put(
                270,
                "<?xml version=\"1.0\"?><!DOCTYPE OME [<!ENTITY e SYSTEM \"absent.dtd\">]><OME>&e;<Pixels DimensionOrder=\"XYTCZ\""
                        + " SizeC=\"2\" SizeZ=\"1\" SizeT=\"3\" PhysicalSizeX=\"0.5\" PhysicalSizeY=\"0.5\"></Pixels></OME>");
        CommandLine.run("convert", tiff.write(folder.resolve("in.ome.tif")), folder.resolve("out.tif"))
                .succeeded();
        ImagePlus result = IJ.openImage(folder.resolve("out.tif").toString());
        assertThat(result.getDimensions()).containsExactly(37, 21, 2, 1, 3);
        assertThat(result.getCalibration().pixelWidth).isEqualTo(0.5);
        Picture.of(result.getStack().getProcessor(result.getStackIndex(2, 1, 2)))
                .assertEquals(tiff.expected(4, 0));
    }

    @Test
    void aRegionKeepsItsGroundControlPoints() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.tags.put(33922, new double[] {0, 0, 0, 11, 50, 0, 30, 20, 0, 12, 51, 0});
        tiff.tags.put(34264, new double[] {2, 1, 0, 100, -1, -2, 0, 900, 0, 0, 0, 0, 0, 0, 0, 1});
        Place part = description(tiff.write(folder.resolve("in.tif"))).place.startingAt(5, 3);
        assertThat(part.points).containsExactly(-5, -3, 0, 11, 50, 0, 25, 17, 0, 12, 51, 0);
        assertThat(part.matrix).startsWith(2, 1, 0, 113, -1, -2, 0, 889);
    }
}
