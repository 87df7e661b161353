package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** Which bands and pixels a filter takes for data. */
class BandsTest {
    private static final Picture NOISY = Picture.noisy(37, 21, 1);

    @TempDir
    Path folder;

    private Path write(List<Picture> bands, String... names) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.format = 3;
        tiff.bits = 32;
        tiff.bands = bands.size();
        tiff.samples = (page, band, x, y, part) -> bands.get(band).at(x, y);
        tiff.tags.put(
                42112,
                IntStream.range(0, names.length)
                        .mapToObj(i -> "<Item name=\"DESCRIPTION\" sample=\"" + i + "\" role=\"description\">"
                                + names[i] + "</Item>")
                        .collect(Collectors.joining()));
        return tiff.write(folder.resolve("in.tif"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"local_incidence_angle", "mask", "VV-VH", "projectedLocalIncidenceAngle"})
    void whatIsNoBrightnessPassesUnlessItIsPicked(String name) throws IOException {
        Path in = write(List.of(NOISY, NOISY), name, "Sigma0_VV");
        Picture filtered = NOISY.through("lee", "scale=intensity");
        Stored usual = Stored.after("lee", in);
        usual.assertValues(List.of(NOISY, filtered));
        assertThat(usual.notes()).anyMatch(note -> note.contains(name) && note.contains("bands=all"));
        Stored.after("lee", "--bands", "all", in).assertValues(List.of(filtered, filtered));
        Stored.after("lee", "--bands", 1, in).assertValues(List.of(filtered, NOISY));
        Stored.after("lee", "--bands", "sigma0", in).assertValues(List.of(NOISY, filtered));
        CommandLine.run("lee", "--bands", "HH", in, folder.resolve("out.tif")).refused(1, "from 1 to 2");
    }

    @Test
    void unnamedClassesAndAnglesAreToldByTheirPixels() throws IOException {
        List<Picture> bands =
                List.of(NOISY, Picture.of(37, 21, (x, y) -> x > y ? 1 : 0), Picture.of(37, 21, (x, y) -> 30 + 0.1 * x));
        Stored.after("boxcar", write(bands))
                .assertValues(List.of(NOISY.through("boxcar", ""), bands.get(1), bands.get(2)));
    }

    @Test
    void partsArePairedByNameOrWhenAsked() throws IOException {
        List<Picture> parts = List.of(NOISY.map(value -> value - 80), Picture.noisy(37, 21, 2));
        List<Picture> intensity = List.of(Picture.of(
                37,
                21,
                (x, y) -> Math.pow(parts.get(0).at(x, y), 2)
                        + Math.pow(parts.get(1).at(x, y), 2)));
        Stored.after("convert", write(parts, "i_IW2_VV", "q_IW2_VV")).assertValues(intensity);
        Stored.after("convert", "--complex", write(parts)).assertValues(intensity);
        Stored.after("convert", write(parts)).assertValues(parts);
    }

    @Test
    void extremeFloatsAreMissingAndOtherFillsEarnAHint() {
        for (float mark : new float[] {Float.MAX_VALUE, -Float.MAX_VALUE}) {
            NOISY.withHoles(0.1, 1, mark)
                    .through("lee", "")
                    .assertEquals(NOISY.withHoles(0.1, 1, Double.NaN)
                            .through("lee", "")
                            .map(value -> Double.isNaN(value) ? mark : value));
        }
        Run fill = new Run("median", "");
        fill.on(NOISY.decibels().withHoles(0.1, 1, -9999));
        assertThat(fill.notes).singleElement().asString().contains("-9999", "nodata");
        Run border = new Run("lee", "scale=db");
        border.on(Picture.of(37, 21, (x, y) -> x > 25 && x < 33 ? -NOISY.at(x, y) / 10 : 0));
        assertThat(border.notes).anyMatch(note -> note.contains("nodata=0"));
    }
}
