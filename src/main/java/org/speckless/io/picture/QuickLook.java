package org.speckless.io.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Shrinking;
import org.speckless.image.Tile;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.matrix.Pauli;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.survey.DisplayRange;
import org.speckless.image.survey.Survey;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Draft;

/** A PNG or JPEG of a result's first picture, to look at and not to measure. */
public final class QuickLook implements RasterWriter {
    private static final int LONGEST_SIDE = 4096;
    private static final float JPEG_QUALITY = 0.92f;

    private final Raster raster;
    private final boolean asPng;
    private final Draft file;
    private final Job job;
    private final Scratch[] planes;

    /** The raster must be one that firstPicture gave. */
    public QuickLook(Raster raster, boolean asPng, Draft file, Job job) {
        this.raster = raster;
        this.asPng = asPng;
        this.file = file;
        this.job = job;
        Region bounds = raster.stored.bounds();
        planes = new Scratch[raster.stored.axes().planes()];
        Arrays.setAll(planes, plane -> Scratch.oneOf(bounds.area() * planes.length, bounds));
    }

    /** The planes that are shown, with their missing pixels NaN. */
    public static Raster firstPicture(Raster source, Hyperstack result, Consumer<String> notes) {
        MatrixLayout layout = MatrixLayout.at(result.description(), 0);
        if (layout != null) {
            return inPauliColours(MissingPixels.hidden(result), layout, notes);
        }
        int shown = source.description().colour == Description.Colour.RGB
                        && result.axes().channels == source.stored.axes().channels
                ? 3
                : 1;
        if (result.axes().planes() > shown) {
            notes.accept("The quick look shows the first " + (shown == 3 ? "colour picture" : "plane")
                    + " only; a TIFF holds all " + result.axes().planes() + " planes.");
        }
        return new Raster(MissingPixels.hidden(result.withPlanes(new Axes(shown, 1, 1), result::plane)), source.format);
    }

    private static Raster inPauliColours(Hyperstack result, MatrixLayout layout, Consumer<String> notes) {
        Hyperstack colours = result.withPlanes(new Axes(3, 1, 1), colour -> {
            MatrixPlane matrices = MatrixPlane.of(result, layout);
            Pauli pauli = new Pauli(matrices, new Job(0, finding -> {}));
            notes.accept(pauli.caption() + ".");
            return pauli.colour(matrices, colour);
        });
        return new Raster(colours.withType(SampleFormat.UINT8.type()), SampleFormat.UINT8);
    }

    @Override
    public void accept(int plane, Tile tile) {
        planes[plane].write(tile);
    }

    @Override
    public void finish(Description description) {
        Region bounds = raster.stored.bounds();
        int step = (Math.max(bounds.width, bounds.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
        List<Plane> small = Stream.of(planes)
                .map(plane -> Shrinking.by(step, plane.plane()))
                .collect(Collectors.toList());
        double[] range = {0, 255};
        if (!raster.stored.type().isByte()) {
            range = DisplayRange.of(small.stream()
                    .map(plane -> Survey.of(plane, job))
                    .reduce(Survey::and)
                    .orElseThrow(IllegalStateException::new));
        }
        job.notes.aboutFile(
                "The quick look runs from " + Words.rounded(range[0]) + " (black) to " + Words.rounded(range[1])
                        + " (white)" + (step > 1 ? ", at 1/" + step + " of the size" : "")
                        + ", and keeps no values, history or georeferencing.");
        boolean inverted = raster.description().colour == Description.Colour.INVERTED;
        byte[] bytes = encode(draw(small, range[inverted ? 1 : 0], range[inverted ? 0 : 1]));
        file.write(0, bytes, bytes.length);
    }

    private BufferedImage draw(List<Plane> small, double black, double white) {
        Region bounds = small.get(0).bounds();
        BufferedImage picture = new BufferedImage(
                bounds.width,
                bounds.height,
                small.size() == 3 ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY);
        List<Region> strips = bounds.cut(bounds.width, 16);
        for (int band = 0; band < small.size(); band++) {
            int colour = band;
            Plane levels = small.get(band)
                    .map(value -> Math.max(0, Math.min(255, Math.rint(255 * (value - black) / (white - black)))));
            job.inParallel(strips.size(), i -> {
                Tile tile = levels.read(strips.get(i));
                for (int y = 0; y < tile.height(); y++) {
                    picture.getRaster().setSamples(0, tile.region().y + y, bounds.width, 1, colour, tile.row(y));
                }
            });
        }
        return picture;
    }

    private byte[] encode(BufferedImage picture) {
        javax.imageio.ImageWriter writer =
                ImageIO.getImageWritersByFormatName(asPng ? "png" : "jpeg").next();
        javax.imageio.ImageWriteParam settings = writer.getDefaultWriteParam();
        if (!asPng) {
            settings.setCompressionMode(javax.imageio.ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(JPEG_QUALITY);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (javax.imageio.stream.ImageOutputStream stream =
                new javax.imageio.stream.MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(null, new javax.imageio.IIOImage(picture, null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    @Override
    public void close() {
        Stream.of(planes).forEach(Scratch::close);
    }
}
