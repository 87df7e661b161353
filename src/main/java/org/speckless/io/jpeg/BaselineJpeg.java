package org.speckless.io.jpeg;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import org.speckless.image.BadInputException;
import org.speckless.io.JdkCodecs;
import org.speckless.io.source.Bytes;

/** The JDK's decoder, asked for the samples without any conversion of colour. */
final class BaselineJpeg {
    private BaselineJpeg() {}

    static byte[] decode(byte[] stream, Bytes file) {
        ImageReader reader = JdkCodecs.reader("jpeg");
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((unused, warning) -> warnings.add(warning));
        try {
            reader.setInput(
                    new javax.imageio.stream.MemoryCacheImageInputStream(new ByteArrayInputStream(stream)), true, true);
            java.awt.image.Raster raster = reader.readRaster(0, null);
            // The JDK paints what is lost grey, and only warns.
            if (warnings.stream()
                    .anyMatch(
                            warning -> warning.matches("(?is).*(premature|truncated|bad huffman|instead of RST).*"))) {
                throw file.problem(
                        "is cut off or damaged: a JPEG picture in it ends early; copy or download it again.");
            }
            return (byte[]) raster.getDataElements(0, 0, raster.getWidth(), raster.getHeight(), null);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw file.damaged("a JPEG picture in it cannot be decoded");
        } finally {
            reader.dispose();
        }
    }
}
