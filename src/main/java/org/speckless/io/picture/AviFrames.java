package org.speckless.io.picture;

import ij.IJ;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Blocks;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;

/** The only class that needs ImageJ's video reader, which is loaded only for such files. */
final class AviFrames {
    private AviFrames() {}

    static Raster read(Path path, Bytes file, Opening opening) {
        ByteBuffer header = file.read(0, 72, ByteOrder.LITTLE_ENDIAN);
        file.checkInside(8, Integer.toUnsignedLong(header.getInt(4)));
        Region bounds = Limits.bounds(header.getInt(64), Math.abs((long) header.getInt(68)), file);
        Limits.inMemory(4.0 * bounds.area(), file);
        AviLayout layout = new AviLayout(file);
        Raster raster = layout.codec.matches("Y800|Y8  |GREY") && !layout.frames.isEmpty()
                ? grey(layout, bounds, file, opening)
                : throughImageJ(path, layout, bounds, file, opening);
        Spacing spacing = new Spacing(
                Double.NaN, Double.NaN, Double.NaN, "", header.getInt(32) / 1e6 * layout.ticksBetweenFrames(opening));
        return raster.described(image -> image.spacing = spacing);
    }

    /** ImageJ takes the rows to be padded to four bytes, which only some writers do. */
    private static Raster grey(AviLayout layout, Region bounds, Bytes file, Opening opening) {
        int padded = (bounds.width + 3) / 4 * 4;
        IntFunction<Plane> planes = index -> {
            long[] frame = layout.frames.get(index);
            if (frame[1] < bounds.area()) {
                throw file.damaged("a frame is too short");
            }
            Region rows =
                    new Region(0, 0, frame[1] < (long) padded * bounds.height ? bounds.width : padded, bounds.height);
            return new Blocks(
                            Arrays.asList(layout, index),
                            bounds,
                            rows,
                            1,
                            opening,
                            unused -> file.read(frame[0], (int) rows.area()))
                    .plane(SampleFormat.UINT8, ByteOrder.LITTLE_ENDIAN, 0);
        };
        return Raster.of(bounds, Limits.axes(1, 1, layout.frames.size(), file), SampleFormat.UINT8, planes);
    }

    private static Raster throughImageJ(Path path, AviLayout layout, Region bounds, Bytes file, Opening opening) {
        ImageStack stack = new ij.plugin.AVI_Reader().makeStack(path.toString(), 1, 0, true, false, false);
        if (stack == null
                || stack.size() == 0
                || stack.getWidth() != bounds.width
                || stack.getHeight() != bounds.height) {
            // Only pictures keep more than eight bits.
            throw file.unsupported(
                    "video that ImageJ cannot decode",
                    layout.bits == 16 || layout.bits > 32
                            ? "ffmpeg -i IN -vsync 0 frame-%05d.png"
                            : AviFormat.CONVERSION);
        }
        ImageProcessor first = frame(stack, 0, file);
        int colours = first.getNChannels();
        SampleFormat format = first.getBitDepth() == 16 ? SampleFormat.UINT16 : SampleFormat.UINT8;
        IntFunction<Plane> planes = index -> new Blocks(
                        Arrays.asList(stack, index / colours),
                        bounds,
                        bounds,
                        Integer.BYTES,
                        opening,
                        unused -> words(frame(stack, index / colours, file)))
                .plane(format, ByteOrder.LITTLE_ENDIAN, colours - 1 - index % colours);
        Raster raster = Raster.of(bounds, Limits.axes(colours, 1, stack.size(), file), format, planes)
                .described(image -> image.colour = colours == 3 ? Description.Colour.RGB : Description.Colour.GREY);
        boolean indexed = first.getBitDepth() == 8 && (first.isColorLut() || first.isInvertedLut());
        return indexed
                ? PictureFormat.palette((IndexColorModel) first.getColorModel()).colour(raster, opening)
                : raster;
    }

    private static ImageProcessor frame(ImageStack stack, int index, Bytes file) {
        IJ.redirectErrorMessages();
        ImageProcessor frame = stack.getProcessor(index + 1);
        IJ.redirectErrorMessages(false);
        if (frame == null) {
            throw file.unsupported("a frame that ImageJ cannot decode", AviFormat.CONVERSION);
        }
        return frame;
    }

    private static byte[] words(ImageProcessor frame) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES * frame.getPixelCount()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < frame.getPixelCount(); i++) {
            bytes.putInt(frame.get(i));
        }
        return bytes.array();
    }
}
