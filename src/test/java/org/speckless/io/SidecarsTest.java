package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Stored;

class SidecarsTest {
    private static final String UTM =
            "PROJCS[\"WGS 84 / UTM zone 33N\",GEOGCS[\"WGS 84\",AUTHORITY[\"EPSG\",\"4326\"]],AUTHORITY[\"EPSG\",\"32633\"]]";

    @TempDir
    Path folder;

    private final TiffBuilder tiff = new TiffBuilder();

    private Path write(String name) throws IOException {
        return tiff.write(folder.resolve(name));
    }

    @ParameterizedTest
    @MethodSource("org.speckless.io.TextVariants#all")
    void sidecarsPlaceAnImageHoweverTheyWereSaved(TextVariants variant) throws IOException {
        Path world = write("world.tif");
        variant.write(folder.resolve("world.TFW"), "10.0\n0\n0\n-10.0\n500005.0\n3999995.0\n");
        variant.write(folder.resolve("world.prj"), UTM);
        Path auxiliary = write("pam.tif");
        variant.write(
                folder.resolve("pam.tif.aux.xml"),
                "<PAMDataset>\n<SRS>" + UTM
                        + "</SRS>\n<GeoTransform>5e5, 10, 0, 4e6, 0, -10</GeoTransform></PAMDataset>");
        Path sensor = write("sensor.tif");
        String terms =
                IntStream.range(0, 20).mapToObj(Integer::toString).collect(Collectors.joining(",\n", " = (\n", ");\n"));
        variant.write(
                folder.resolve("sensor.RPB"),
                Stream.of("line", "samp", "lat", "long", "height")
                                .map(name -> name + "Offset = 2.5;\n" + name + "Scale = 7;\n")
                                .collect(Collectors.joining())
                        + String.join(terms, "lineNumCoef", "lineDenCoef", "sampNumCoef", "sampDenCoef", ""));
        tiff.place(5e5);
        Stored tagged = Stored.read(write("tagged.tif"));
        assertThat(Stored.after("convert", world).liesWith(tagged)).isTrue();
        assertThat(Stored.after("convert", auxiliary).liesWith(tagged)).isTrue();
        assertThat(Stored.after("convert", sensor).description().place.polynomials)
                .hasSize(92)
                .startsWith(-1, -1, 2.5)
                .endsWith(18, 19);
    }

    @Test
    void aDecimalCommaIsReadOrNamedAndNoEntityIsLoaded() throws IOException {
        Path in = write("in.tif");
        Files.writeString(folder.resolve("in.tfw"), "0,5\n0\n0\n-0,5\n1,25\n9,75\n");
        assertThat(Stored.read(in).description().place.grid()).containsExactly(1, 0.5, 0, 10, 0, -0.5);
        Files.writeString(
                folder.resolve("in.tif.aux.xml"),
                "<PAMDataset><GeoTransform>1, 0,5, 0, 10, 0, -0,5</GeoTransform></PAMDataset>");
        CommandLine.run("convert", in, folder.resolve("out.tif")).refused(1, "decimal comma");
        Files.writeString(
                folder.resolve("in.tif.aux.xml"),
                "<!DOCTYPE a [<!ENTITY e SYSTEM \"in.tfw\">]><PAMDataset>&e;</PAMDataset>");
        CommandLine.run("convert", in, folder.resolve("out.tif")).refused(1, "DOCTYPE");
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void aReplacedFileTakesItsSidecarsAlongAndLeavesItsPermissions() throws IOException {
        Path in = write("in.tif");
        write("in.tif.ovr");
        Files.writeString(folder.resolve("in.tif.aux.xml"), "<PAMDataset/>");
        Files.setPosixFilePermissions(in, java.nio.file.attribute.PosixFilePermissions.fromString("rw-------"));
        CommandLine.run("convert", "--to", "db", "--overwrite", in, in).succeeded();
        assertThat(folder.toFile().list()).containsExactly("in.tif");
        assertThat(Files.getPosixFilePermissions(in)).hasSize(2);
    }
}
