package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Matrices;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;

class PolsarproTest {
    private static final Matrices T3 = Matrices.drawn(MatrixKind.T3, "scene=shapes width=13 height=7 looks=2");

    @TempDir
    Path folder;

    /** Without headers. */
    static Path write(Path folder, Matrices matrices, TextVariants variant) throws IOException {
        Files.createDirectories(folder);
        for (int e = 0; e < matrices.kind().elements; e++) {
            writeFloats(
                    folder.resolve(matrices.kind().names().get(e) + ".bin"),
                    matrices.elements().get(e).pixels());
        }
        Picture first = matrices.elements().get(0);
        variant.write(
                folder.resolve("config.txt"),
                "Nrow\n" + first.height() + "\n---------\nNcol\n" + first.width()
                        + "\n---------\nPolarCase\nmonostatic\n---------\nPolarType\npp2\n");
        return folder;
    }

    static Path sample(Path folder) throws IOException {
        return write(folder.resolve("T3"), T3, TextVariants.PLAIN);
    }

    private static void writeFloats(Path file, float[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        Files.write(file, bytes.array());
    }

    @ParameterizedTest
    @EnumSource(TextVariants.class)
    void aFolderGivesAFolder(TextVariants variant) throws IOException {
        Matrices c2 = Matrices.drawn(MatrixKind.C2, "scene=flat width=13 height=7");
        Path out = folder.resolve("out");
        CommandLine.run("boxcar", write(folder.resolve("C2"), c2, variant), out).succeeded();

        Matrices.read(MatrixKind.C2, out).assertCloseTo(c2.through("boxcar", ""), 0);
        assertThat(out.resolve("config.txt"))
                .hasContent(
                        "Nrow\n7\n---------\nNcol\n13\n---------\nPolarCase\nmonostatic\n---------\nPolarType\npp2\n");
        assertThat(out.resolve("C12_imag.bin")).hasSize(13 * 7 * 4);
        assertThat(out.resolve("C12_imag.bin.hdr")).content().contains("samples = 13", "byte order = 0");
    }

    @Test
    void itGoesThroughATiffAndChangesItsBasis() throws IOException {
        Path tiff = folder.resolve("c3.tif");
        CommandLine.run("convert", "--matrix", "c3", sample(folder), tiff).succeeded();
        CommandLine.run("convert", "--matrix", "t3", "--format", "polsarpro", tiff, folder.resolve("back"))
                .succeeded();
        Matrices.read(MatrixKind.T3, folder.resolve("back")).assertCloseTo(T3, 1e-6);
        assertThat(CommandLine.run("convert", "--overwrite", "--format", "polsarpro", tiff, folder.resolve("back"))
                        .err())
                .contains("holds T3 already");
    }

    @Test
    void maskedPixelsCountForNothingAndStayMasked() throws IOException {
        Picture valid = T3.of((x, y) -> x < 3 ? 0 : 1);
        Path in = sample(folder);
        writeFloats(in.resolve("mask_valid_pixels.bin"), valid.pixels());
        CommandLine.run("boxcar", in, folder.resolve("out")).succeeded();

        Matrices holed = T3.map(element -> T3.of((x, y) -> x < 3 ? Double.NaN : element.at(x, y)));
        Matrices.read(MatrixKind.T3, folder.resolve("out")).assertCloseTo(holed.through("boxcar", ""), 0);
        Picture.read(folder.resolve("out/mask_valid_pixels.bin")).assertEquals(valid);
        assertThat(Picture.read(folder.resolve("out/T11.bin")).at(0, 0)).isZero();
    }

    @Test
    void multilookingAveragesEveryElement() throws IOException {
        CommandLine.run("convert", "--multilook", "2x1", sample(folder), folder.resolve("out"))
                .succeeded();
        Matrices.read(MatrixKind.T3, folder.resolve("out"))
                .assertCloseTo(
                        T3.map(element ->
                                Picture.of(6, 7, (x, y) -> (element.at(2 * x, y) + element.at(2 * x + 1, y)) / 2)),
                        1e-6);
    }

    @Test
    void severalFoldersGetOneEach() throws IOException {
        write(folder.resolve("in/may"), T3, TextVariants.PLAIN);
        write(folder.resolve("in/june"), T3, TextVariants.PLAIN);
        CommandLine.run("convert", folder.resolve("in"), folder.resolve("out")).succeeded();
        Matrices.read(MatrixKind.T3, folder.resolve("out/june")).assertCloseTo(T3, 0);
    }

    @Test
    void aMissingElementOrAWrongSizeIsNamedAndNothingIsWritten() throws IOException {
        Path in = sample(folder);
        writeFloats(in.resolve("T22.bin"), new float[13 * 8]);
        CommandLine.run("boxcar", in, folder.resolve("out")).refused(1, "T22.bin is longer than");
        Files.delete(in.resolve("T22.bin"));
        CommandLine.run("boxcar", in, folder.resolve("out")).refused(1, "without T22.bin");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void realChannelsFormTheMatrixThatCameWithThem() {
        CommandLine.run("convert", "--matrix", "t3", RealData.file("polar/alos_rio_branco_S2"), folder.resolve("out"))
                .succeeded();
        Matrices.read(MatrixKind.T3, folder.resolve("out"))
                .assertCloseTo(Matrices.read(MatrixKind.T3, RealData.file("polar/alos_rio_branco_T3")), 1e-6);
    }
}
