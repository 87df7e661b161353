package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Place;
import org.speckless.image.meta.Pose;
import org.speckless.image.meta.Scale;
import org.speckless.imagej.Macros;
import org.speckless.imagej.OpenImage;
import org.speckless.imagej.SaveImage;
import org.speckless.io.format.Saving;
import org.speckless.io.source.LocalFile;
import org.speckless.io.tiff.Compression;
import org.speckless.io.tiff.TiffWriterTest;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

class WritersTest {
    private static final String HOSTILE = "a,b}\n{c = 1;|%41 + \\n <\u00e9\u96ea> ";

    @TempDir
    Path folder;

    private static Path written(Raster given, Path path) {
        Job job = new Job(2, note -> {}, 5, 3, 0);
        List<String> history = List.of(HOSTILE.replace("\n", "").repeat(40) + "# Speckless 1", "second # Speckless 1");
        new Saving(Compression.NONE, false)
                .save(given.described(image -> image.history = history), new LocalFile(path), true, job);
        return path;
    }

    private static Pose anyPose(Random random) {
        double[] vectors = random.doubles(12, -3, 3).toArray();
        if (random.nextBoolean()) {
            // At right angles, and of either hand.
            double[] third = Pose.normal(Arrays.copyOf(vectors, 3), Arrays.copyOfRange(vectors, 3, 6));
            System.arraycopy(third, 0, vectors, 6, 3);
            System.arraycopy(
                    random.nextBoolean() ? Pose.normal(third, vectors) : Pose.normal(vectors, third), 0, vectors, 3, 3);
        }
        return Pose.of(vectors, "mm");
    }

    @Property(tries = 150, seed = "1")
    void whatIsWrittenIsReadBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String ending =
                List.of("nii", "nii.gz", "nrrd", "mha", "img", "npy", "tif").get(random.nextInt(7));
        SampleFormat format = List.of(
                        SampleFormat.UINT8,
                        SampleFormat.INT8,
                        SampleFormat.INT16,
                        SampleFormat.UINT16,
                        SampleFormat.INT32,
                        SampleFormat.FLOAT32,
                        SampleFormat.FLOAT64)
                .get(random.nextInt(7));
        Axes axes = new Axes(1 + random.nextInt(5), 1 + random.nextInt(3), 1 + random.nextInt(3));
        List<Picture> planes = Stream.generate(() -> Picture.of(11, 7, (x, y) -> random.nextInt(120)))
                .limit(axes.planes())
                .toList();
        Pose pose = anyPose(random);
        Path folder = Files.createTempDirectory("writers");
        Stored back = Stored.read(written(
                Raster.of(
                                new Region(0, 0, 11, 7),
                                axes,
                                format,
                                index -> planes.get(index).plane())
                        .described(image -> {
                            image.place = Place.NONE.withPose(pose);
                            image.bands.forEach(band -> {
                                band.name = HOSTILE + band.number;
                                band.scale = KnownScale.given(Scale.AMPLITUDE);
                            });
                        }),
                folder.resolve("out." + ending)));
        back.assertValues(planes);
        assertThat(back.format())
                .isEqualTo(ending.equals("img") && format == SampleFormat.INT8 ? SampleFormat.INT16 : format);
        if (!ending.equals("npy")) {
            assertThat(back.shape()).containsExactly(axes.channels, axes.slices, axes.frames);
            assertThat(back.description().history)
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("{c = 1;|%41 + \\n <\u00e9\u96ea> a,b}");
            assertThat(back.description().band(0).name).isEqualTo(HOSTILE + 1);
            assertThat(back.description().scale(axes.channels - 1).scale).isEqualTo(Scale.AMPLITUDE);
        }
        for (int axis = 0; axis < 4 && !ending.matches("img|npy"); axis++) {
            assertThat(back.description().place.pose.ras(axis)).containsExactly(pose.ras(axis), within(1e-5));
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    @Property(tries = 60, seed = "1")
    void theQuaternionSaysWhatTheMatrixDoesOrNothing(@ForAll long seed) throws IOException {
        Pose pose = anyPose(new Random(seed));
        Path file = Files.createTempFile("pose", ".nii");
        byte[] bytes = Files.readAllBytes(written(
                Raster.of(Hyperstack.of(Products.PLANES.get(0).plane()))
                        .described(image -> image.place = Place.NONE.withPose(pose)),
                file));
        bytes[254] = 0;
        Pose back = Stored.read(Files.write(file, bytes)).description().place.pose;
        Files.delete(file);
        assertThat(back != null).isEqualTo(Math.abs(Pose.dot(pose.ras(0), pose.ras(1))) < 1e-9);
        IntStream.range(0, back == null ? 0 : 4)
                .forEach(axis -> assertThat(back.ras(axis)).containsExactly(pose.ras(axis), within(1e-3)));
    }

    @Test
    void aWideImageNeedsTheSecondNifti() {
        Picture wide = Picture.of(40_000, 2, (x, y) -> x + y);
        Stored.read(written(Raster.of(Hyperstack.of(wide.plane())), folder.resolve("wide.nii")))
                .assertValues(List.of(wide));
    }

    @Test
    void aRegionOfAVolumeStaysWhereItWas() throws IOException {
        Path volume = Products.nrrd(folder);
        assertThat(Stored.after("median", "--region", "2,4,5,3", volume)
                        .description()
                        .place
                        .pose
                        .lps(Pose.ORIGIN))
                .containsExactly(new double[] {0.6, 1.8, 0}, within(1e-9));
    }

    @Test
    void whatAFormatCannotHoldEarnsANote() throws IOException {
        Path map = TiffWriterTest.map().write(folder.resolve("map.tif"));
        assertThat(CommandLine.run("convert", map, folder.resolve("out.nii"))
                        .succeeded()
                        .err())
                .contains("NIfTI has no place for the map position");
        assertThat(CommandLine.run("convert", Products.dimap(folder), folder.resolve("out.npy"))
                        .succeeded()
                        .err())
                .contains("nor the history");
        assertThat(CommandLine.run("convert", Products.nrrd(folder), folder.resolve("out.img"))
                        .succeeded()
                        .err())
                .contains("ENVI has no place for the origin and direction");
        CommandLine.run("convert", map, folder.resolve("out.dim")).refused(1, "must be BEAM-DIMAP too");
        CommandLine.run("convert", "--compress", "lzw", map, folder.resolve("out.mha"))
                .refused(2, "are for TIFF");
        assertThat(folder.resolve("out.data")).doesNotExist();
    }

    @Test
    void aBatchWritesTiffUnlessItIsToldOtherwise() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Products.nifti(in, true);
        Products.envi(in, "bip", TextVariants.PLAIN);
        Products.numpy(in, "pyx", false);
        Map.of(
                        "same",
                        "array.npy scene.hdr scene.img volume.nii.gz",
                        "nrrd",
                        "array.nrrd scene.nrrd volume.nrrd",
                        "",
                        "array.tif scene.tif volume.tif")
                .forEach((format, names) -> {
                    CommandLine.run(
                                    "median",
                                    format.isEmpty() ? List.of() : List.of("--format", format),
                                    in,
                                    folder + "/to" + format + "/")
                            .succeeded();
                    assertThat(folder.resolve("to" + format).toFile().list())
                            .containsExactlyInAnyOrder(names.split(" "));
                });
    }

    @Test
    void anotherFilesHeaderIsLeftAlone() throws IOException {
        Path header = Products.envi(folder, "bil", TextVariants.PLAIN);
        Files.move(folder.resolve("scene.img"), folder.resolve("scene.dat"));
        String before = Files.readString(header);
        CommandLine.run("convert", "--overwrite", header, folder.resolve("scene.img"))
                .succeeded();
        assertThat(header).hasContent(before);
        assertThat(Stored.read(folder.resolve("scene.img")).liesWith(Stored.read(folder.resolve("scene.dat"))))
                .isTrue();
    }

    @Test
    void aProductKeepsItsMetadataAndCanReplaceItself() throws IOException {
        Path product = Products.dimap(folder);
        String virtual =
                "<Spectral_Band_Info><BAND_INDEX>%s</BAND_INDEX><BAND_NAME>%s</BAND_NAME><VIRTUAL_BAND>true</VIRTUAL_BAND><EXPRESSION>%s</EXPRESSION></Spectral_Band_Info>";
        Files.writeString(
                product,
                Files.readString(product)
                        .replace(
                                "</Dimap_Document>",
                                virtual.formatted(3, "Phase", "atan2(q_IW2_VV, i_IW2_VV)")
                                        + virtual.formatted(4, "Cosine", "cos(localIncidenceAngle)")
                                        + "<Dataset_Sources><MDElem name=\"metadata\"><MDATTR name=\"x_pos\">4000031.0 &amp; \u96ea</MDATTR></MDElem></Dataset_Sources></Dimap_Document>"));
        Stored expected = Stored.after("boxcar", "--to", "db", product);
        assertThat(expected.notes()).anyMatch(note -> note.contains("ends in .dim"));
        assertThat(CommandLine.run("boxcar", "--to", "db", "--overwrite", product, product)
                        .succeeded()
                        .err())
                .contains("i_IW2_VV, q_IW2_VV, Phase");
        Stored back = Stored.read(product);
        back.assertValues(expected.values());
        assertThat(back.liesWith(expected)).isTrue();
        assertThat(back.description().scale(0).scale).isEqualTo(Scale.DB);
        assertThat(Files.readString(product))
                .contains(
                        "4000031.0 &amp; &#38634;",
                        "cos(localIncidenceAngle)",
                        "intensity_db",
                        "product.data/Intensity_IW2_VV.hdr",
                        "speckless boxcar")
                .doesNotContain("atan2");
        assertThat(CommandLine.run("boxcar", "--region", "0,0,3,3", product, folder.resolve("part.dim"))
                        .err())
                .contains("would not fit a part");
        assertThat(folder.resolve("part.dim")).doesNotExist();
    }

    @Test
    void fijiSavesAVolumeWhereItWasUnlessItWasTurned() throws IOException {
        Path volume = written(
                Raster.of(Picture.stack(
                                new Axes(1, 3, 1),
                                List.of(Picture.noisy(30, 20, 1), Picture.noisy(30, 20, 2), Picture.noisy(30, 20, 3))))
                        .described(image -> image.place = Place.NONE.withPose(anyPose(new Random(1)))),
                folder.resolve("in.nrrd"));
        ImagePlus image = Macros.run(
                Macros.run(null, () -> new OpenImage().run("Speckless Open"), "open=[" + volume + "]"),
                "median",
                "size=3 stack output=new");
        Supplier<Pose> saved = () -> {
            Macros.run(
                    image,
                    () -> new SaveImage().run("Speckless Save"),
                    "save=[" + folder.resolve("out.nii.gz") + "] overwrite");
            return Stored.read(folder.resolve("out.nii.gz")).description().place.pose;
        };
        assertThat(saved.get().isLike(anyPose(new Random(1)))).isTrue();
        new ij.process.StackProcessor(image.getStack()).flipHorizontal();
        assertThat(saved.get()).isNull();
    }
}
