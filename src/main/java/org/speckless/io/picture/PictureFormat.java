package org.speckless.io.picture;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Role;
import org.speckless.io.Format;
import org.speckless.io.JdkCodecs;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Palette;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** PNG, GIF and BMP, as the numbers that they store, with no gamma or colour profile applied. */
public final class PictureFormat implements Format {
    @Override
    public boolean recognises(Location location, String head) {
        return !kind(head).isEmpty();
    }

    private static String kind(String head) {
        return head.startsWith("\u0089PNG")
                ? "png"
                : head.startsWith("GIF8") ? "gif" : head.startsWith("BM") && head.startsWith("\0\0\0", 15) ? "bmp" : "";
    }

    @Override
    public Raster read(Location location, Opening opening) {
        return decoded(opening.bytes(location), opening);
    }

    static Raster decoded(Bytes file, Opening opening) {
        String kind = kind(file.text(0, 32));
        ImageReader reader = JdkCodecs.reader(kind);
        try {
            reader.setInput(new MemoryCacheImageInputStream(file.stream(0, file.length())), false, true);
            Region bounds = Limits.bounds(reader.getWidth(0), reader.getHeight(0), file);
            Limits.inMemory(
                    (double) bounds.area()
                            * Math.max(
                                    8,
                                    reader.getImageTypes(0)
                                            .next()
                                            .getColorModel()
                                            .getPixelSize())
                            / 8,
                    file);
            int frames = kind.equals("gif") ? reader.getNumImages(true) : 1;
            if (frames > 1 || (kind.equals("png") && file.text(0, 1024).contains("acTL"))) {
                throw file.unsupported("an animation", "ffmpeg -i IN -c:v rawvideo -pix_fmt bgr24 out.avi");
            }
            if (kind.equals("gif")
                    && !file.text(Math.max(0, file.length() - 64), 64).matches("(?s).*\0;.*")) {
                throw new EOFException();
            }
            return raster(reader.read(0), opening);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw file.problem("is cut off or damaged: its picture cannot be decoded; copy or download it again.");
        } finally {
            reader.dispose();
        }
    }

    private static Raster raster(BufferedImage picture, Opening opening) {
        java.awt.image.Raster samples = picture.getRaster();
        int bands = samples.getNumBands();
        SampleFormat format = samples.getSampleModel().getSampleSize(0) > 8 ? SampleFormat.UINT16 : SampleFormat.UINT8;
        IntFunction<Plane> planes = band -> new Plane(picture.getWidth(), picture.getHeight(), tile -> {
            for (int y = 0; y < tile.height(); y++) {
                samples.getSamples(tile.region().x, tile.region().y + y, tile.width(), 1, band, tile.row(y));
            }
        });
        // A BMP of 16 bits has five or six for each colour.
        IntFunction<Plane> filled = band -> {
            int top = (1 << samples.getSampleModel().getSampleSize(band)) - 1;
            return bands >= 3 && top < 255
                    ? planes.apply(band).map(value -> Math.rint(value * 255 / top))
                    : planes.apply(band);
        };
        Raster raster = Raster.of(
                        new Region(0, 0, picture.getWidth(), picture.getHeight()),
                        new Axes(bands, 1, 1),
                        format,
                        filled)
                .described(image -> {
                    image.colour = bands >= 3 ? Description.Colour.RGB : Description.Colour.GREY;
                    image.band(bands - 1).role = bands % 2 == 0 ? Role.ALPHA : Role.MEASUREMENT;
                });
        return picture.getColorModel() instanceof IndexColorModel
                ? palette((IndexColorModel) picture.getColorModel()).colour(raster, opening)
                : raster.maskedByAlpha();
    }

    public static Palette palette(IndexColorModel model) {
        return new Palette(
                0,
                Stream.<IntUnaryOperator>of(model::getRed, model::getGreen, model::getBlue, model::getAlpha)
                        .map(part ->
                                IntStream.range(0, model.getMapSize()).map(part).toArray())
                        .toArray(int[][]::new));
    }
}
