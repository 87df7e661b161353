package org.speckless.io.picture;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.Blocks;
import org.speckless.io.Format;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Turning;
import org.speckless.io.jpeg.Jpeg;
import org.speckless.io.sidecar.Sidecars;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.tiff.Exif;

/** A JPEG file, turned as its camera was held. */
public final class JpegFormat implements Format {
    private static final String CONVERSION = "gdal_translate IN out.tif";

    @Override
    public boolean recognises(Location location, String head) {
        return head.startsWith("\u00ff\u00d8\u00ff");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        Jpeg jpeg =
                new Jpeg(new byte[0], file.read(0, Limits.inMemory((double) file.length(), file)), file, CONVERSION);
        List<byte[]> thermal = jpeg.notes(Flir.MARK);
        Raster counts = thermal.isEmpty() ? null : new Flir(thermal, file).read(opening);
        Description.Extras camera =
                Exif.ofJpeg(after(jpeg, "Exif\0\0"), after(jpeg, "http://ns.adobe.com/xap/1.0/\0"), opening);
        Raster raster =
                (counts != null ? counts : picture(jpeg, file, opening)).described(image -> image.extras = camera);
        // A world file describes the pixels as they are stored.
        if (jpeg.orientation() == 1 || Sidecars.worldFile(location) != null) {
            return raster;
        }
        opening.note("Turned the picture as its EXIF orientation says.");
        return Turning.upright(raster, jpeg.orientation());
    }

    /** The rest of the first note that starts so; empty if there is none. */
    private static byte[] after(Jpeg jpeg, String mark) {
        return jpeg.notes(mark).stream()
                .map(note -> Arrays.copyOfRange(note, mark.length(), note.length))
                .findFirst()
                .orElse(new byte[0]);
    }

    private static Raster picture(Jpeg jpeg, Bytes file, Opening opening) {
        if (jpeg.components != 1 && jpeg.components != 3) {
            throw file.unsupported("CMYK colour", CONVERSION);
        }
        byte[] samples = jpeg.samples(jpeg.isYcc(!jpeg.isLossless()), ByteOrder.LITTLE_ENDIAN);
        SampleFormat format = jpeg.sampleBytes() == 1 ? SampleFormat.UINT8 : SampleFormat.UINT16;
        Region bounds = new Region(0, 0, jpeg.width, jpeg.height);
        Blocks whole =
                new Blocks(samples, bounds, bounds, jpeg.components * jpeg.sampleBytes(), opening, unused -> samples);
        return Raster.of(
                        bounds,
                        new Axes(jpeg.components, 1, 1),
                        format,
                        index -> whole.plane(format, ByteOrder.LITTLE_ENDIAN, index * jpeg.sampleBytes()))
                .described(image ->
                        image.colour = jpeg.components == 3 ? Description.Colour.RGB : Description.Colour.GREY);
    }
}
