package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;

class HostileFilesTest {
    @TempDir
    Path folder;

    @Test
    void mutatedFilesGivePixelsOrOneSentenceInASmallHeap() throws Exception {
        CommandLine run = CommandLine.launch(
                folder,
                InstalledImageJ.JAVA,
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Fuzzer.class.getName(),
                0,
                12_000);
        assertThat(run.succeeded().out()).containsPattern("\\d{4} read, \\d{4} refused");
    }

    @Test
    void aLoopOfPagesIsRefused() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(new TiffBuilder().bytes()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(bytes.capacity() - 4, bytes.getInt(4));
        CommandLine.run("convert", Files.write(folder.resolve("loop.tif"), bytes.array()), folder.resolve("out.tif"))
                .refused(1, "loop");
    }

    @Test
    void aStripThatInflatesBeyondItsSizeIsReadOnlyThatFar() throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        tiff.compression = 8;
        tiff.width = 2000;
        tiff.height = 2000;
        tiff.stripRows = 2000;
        tiff.samples = (page, band, x, y, part) -> 9;
        tiff.tags.putAll(Map.of(256, new long[] {2}, 257, new long[] {2}));
        assertThat(Picture.read(tiff.write(folder.resolve("bomb.tif"))).pixels())
                .containsExactly(9, 9, 9, 9);
    }

    @Test
    void nestingIsLimited() throws IOException {
        Path out = folder.resolve("out.tif");
        CommandLine.run(
                        "convert",
                        Files.writeString(folder.resolve("a.dim"), "<Dimap_Document>" + "<a>".repeat(5000)),
                        out)
                .refused(1, "the limit is 64");
        DicomBuilder dicom = new DicomBuilder();
        Object nested = "deep";
        for (int i = 0; i < 40; i++) {
            nested = List.of(Map.of(0x00091001, nested));
        }
        dicom.elements.put(0x00091001, nested);
        CommandLine.run("convert", dicom.write(folder.resolve("a.dcm")), out).refused(1, "the limit is 32");
    }
}
