package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.meta.Crs;
import org.speckless.imagej.Macros;
import org.speckless.imagej.OpenImage;
import org.speckless.imagej.SaveImage;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Stored;

/** NumPy, classic netCDF, CF's projections, and FLIR's thermal data. */
class ArraysTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"pyx, false, 1", "pyx, true, 1", "yxp, false, 3", "yxp, true, 3"})
    void aShortLastAxisHoldsChannelsAndTheShapeStays(String letters, boolean byColumns, int channels)
            throws IOException {
        Path array = Products.numpy(folder, letters, byColumns);
        Stored.read(array).assertValues(Products.PLANES);
        assertThat(Stored.read(array).shape()).containsExactly(channels, 3 / channels, 1);
        CommandLine.run("convert", array, folder.resolve("out.npy")).succeeded();
        assertThat(Files.readString(folder.resolve("out.npy"), StandardCharsets.ISO_8859_1))
                .contains(channels == 1 ? "(3, 7, 13)" : "(7, 13, 3)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                ">u2; |O8; no plain numbers",
                "(3, 7, 13); (273,)    ; two to five",
                "(3, 7, 13), }      ; (3, 7, 13000000), } ; the limit is 500000",
                "(3, 7, 13); (9, 7, 13); cut off"
            })
    void anArrayThatIsNoPictureIsRefused(String old, String changed, String cause) throws IOException {
        Path array = Products.numpy(folder, "pyx", false);
        Files.writeString(
                array,
                Files.readString(array, StandardCharsets.ISO_8859_1).replace(old, changed),
                StandardCharsets.ISO_8859_1);
        CommandLine.run("convert", array, folder.resolve("out.tif")).refused(1, cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void recordsAreDatesAndNorthIsUp(int version) throws IOException {
        Stored read = Stored.read(Products.classicNetcdf(folder, version));
        read.assertValues(Products.PLANES);
        assertThat(read.description().labels).containsExactly("2020-01-01", "2020-01-13", "2020-01-25");
        assertThat(read.description().place.grid()).containsExactly(10, 1, 0, 47, 0, -1);
        assertThat(read.description().place.crs.code()).isEqualTo(4326);
        assertThat(read.description().band(0).nodata).isEqualTo(-32767);
    }

    @ParameterizedTest
    @CsvSource({"4647, false", "4087, false", "7844, true", "4258, true", "25832, false"})
    void aCodesKindComesFromTheRegister(int code, boolean isGeographic) {
        assertThat(Crs.of(code).isGeographic()).isEqualTo(isGeographic);
    }

    /** The degrees are those of Python's math module, for the same constants. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRadiometricJpegGivesItsCountsAndTheirDegrees(boolean asPng) throws IOException {
        Path jpeg = Products.flir(folder, asPng);
        Stored.after("convert", jpeg)
                .assertValues(List.of(Products.PLANES.get(0).map(value -> value + 14_000)));
        Path counts = Files.move(folder.resolve("result.tif"), folder.resolve("counts.tif"));
        assertThat(Stored.after("convert", "--calibrate", "celsius", counts)
                        .value(0)
                        .at(0, 0))
                .isCloseTo(-3.3427f, within(1e-3f));
        CommandLine.run("convert", "--calibrate", "celsius", folder.resolve("result.tif"), folder.resolve("twice.tif"))
                .refused(1, "has no counts");
        for (Path file : List.of(jpeg, counts)) {
            ImagePlus image = Macros.run(null, () -> new OpenImage().run("Speckless Open"), "open=[" + file + "]");
            assertThat(image.getCalibration().getCValue(image.getProcessor().getf(0)))
                    .isCloseTo(-3.3427, within(1e-3));
            ImagePlus filtered = Macros.run(image, "median", "size=3 output=new");
            Macros.run(
                    filtered,
                    () -> new SaveImage().run("Speckless Save"),
                    "save=[" + folder.resolve("saved.tif") + "] overwrite");
            assertThat(Macros.run(
                                    null,
                                    () -> new OpenImage().run("Speckless Open"),
                                    "open=[" + folder.resolve("saved.tif") + "]")
                            .getStatistics()
                            .mean)
                    .isCloseTo(-3.3427 + 0.45, within(0.3));
        }
    }
}
