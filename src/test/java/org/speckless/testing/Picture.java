package org.speckless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.speckless.Speckless;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Naming;
import org.speckless.io.Opening;
import org.speckless.io.Reading;
import org.speckless.io.format.Formats;
import org.speckless.io.source.LocalFile;

/** One plane of floats, row after row. */
public record Picture(int width, int height, float[] pixels) {
    /** A value for each position. */
    public interface Formula {
        double at(int x, int y);
    }

    public static Picture of(int width, int height, Formula formula) {
        float[] pixels = new float[width * height];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) formula.at(i % width, i / width);
        }
        return new Picture(width, height, pixels);
    }

    /** Two levels with a slanted edge between them, under noise with a sigma of about 0.2. */
    public static Picture noisy(int width, int height, long seed) {
        Random random = new Random(seed);
        return of(width, height, (x, y) -> (2 * x + y < width ? 40 : 150) * Math.exp(0.2 * random.nextGaussian()));
    }

    public static Picture read(Path path) {
        return readAll(path).get(0);
    }

    /** One of the stored inputs, or a result from outside this code. */
    public static Picture expected(String name) {
        return read(Path.of("src/test/resources/expected", name + ".tif"));
    }

    /** As the planes of an 8-bit image, rounded and clamped. */
    public static Img<UnsignedByteType> bytes(List<Picture> planes) {
        Img<UnsignedByteType> image = ArrayImgs.unsignedBytes(planes.get(0).width, planes.get(0).height, planes.size());
        Iterator<UnsignedByteType> samples = image.iterator();
        for (Picture plane : planes) {
            for (float pixel : plane.pixels) {
                samples.next().set(Math.max(0, Math.min(255, Math.round(pixel))));
            }
        }
        return image;
    }

    public static List<Picture> readAll(Path path) {
        try (Opening opening = new Opening(Reading.USUAL)) {
            return render(Formats.open(new LocalFile(path), opening).image(), new Job(1, note -> {}));
        }
    }

    public static List<Picture> render(Hyperstack image, Job job) {
        Region bounds = image.bounds();
        List<Picture> planes = Stream.generate(() -> of(bounds.width, bounds.height, (x, y) -> 0))
                .limit(image.axes().planes())
                .toList();
        job.render(image, bounds, (plane, tile) -> {
            for (int y = 0; y < tile.height(); y++) {
                int start = (tile.region().y + y) * bounds.width + tile.region().x;
                System.arraycopy(tile.row(y), 0, planes.get(plane).pixels, start, tile.width());
            }
        });
        return planes;
    }

    public static Hyperstack stack(Axes axes, List<Picture> planes) {
        Picture first = planes.get(0);
        return new Hyperstack(
                first.width,
                first.height,
                axes,
                SampleType.FLOAT,
                index -> planes.get(index).plane());
    }

    /** The names have spaces between. */
    public static Hyperstack bands(String names, Picture... bands) {
        Hyperstack image = stack(new Axes(bands.length, 1, 1), List.of(bands));
        return image.withDescription(Naming.interpreted(image.description()
                .with(named ->
                        IntStream.range(0, bands.length).forEach(i -> named.band(i).name = names.split(" ")[i]))));
    }

    public static Picture of(Img<?> image) {
        float[] pixels = new float[(int) image.size()];
        Iterator<?> samples = Views.flatIterable(image).iterator();
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = ((RealType<?>) samples.next()).getRealFloat();
        }
        return new Picture((int) image.dimension(0), pixels.length / (int) image.dimension(0), pixels);
    }

    public static Picture of(ImageProcessor processor) {
        return of(processor.getWidth(), processor.getHeight(), processor::getf);
    }

    /** Options are written as in a macro. */
    public Picture through(String command, String options) {
        return new Run(command, options).on(this);
    }

    /** Mirrors beyond the edges. */
    public float at(int x, int y) {
        return pixels[mirror(y, height) * width + mirror(x, width)];
    }

    private static int mirror(int position, int length) {
        if (position < 0) {
            return mirror(-1 - position, length);
        }
        return position < length ? position : mirror(2 * length - 1 - position, length);
    }

    public Picture map(DoubleUnaryOperator change) {
        return of(width, height, (x, y) -> change.applyAsDouble(at(x, y)));
    }

    /** Missing wherever the other is. */
    public Picture where(Picture other) {
        return of(width, height, (x, y) -> Float.isNaN(other.at(x, y)) ? Double.NaN : at(x, y));
    }

    public Picture decibels() {
        return map(value -> 10 * Math.log10(value));
    }

    public Picture crop(int left, int top, int newWidth, int newHeight) {
        return of(newWidth, newHeight, (x, y) -> at(left + x, top + y));
    }

    public Picture inset(int margin) {
        return crop(margin, margin, width - 2 * margin, height - 2 * margin);
    }

    public Picture withHoles(double share, long seed, double mark) {
        Random random = new Random(seed);
        return map(value -> random.nextDouble() < share ? mark : value);
    }

    public DoubleStream values() {
        return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).filter(Double::isFinite);
    }

    public double mean() {
        return values().average().orElseThrow();
    }

    public double variance() {
        double mean = mean();
        return values().map(value -> (value - mean) * (value - mean)).average().orElseThrow();
    }

    public double enl() {
        return mean() * mean() / variance();
    }

    public double rmsError(Picture truth) {
        return Math.sqrt(of(width, height, (x, y) -> Math.pow(at(x, y) - truth.at(x, y), 2))
                .mean());
    }

    public double psnr(Picture truth) {
        return 20 * Math.log10(255 / rmsError(truth));
    }

    public Picture transposed() {
        return of(height, width, (x, y) -> at(y, x));
    }

    /** One of the figures of assess, with this as the noisy image. */
    public double assess(Picture filtered, String figure, Object... options) {
        Object[] all = Stream.concat(Stream.of("filtered", filtered.img()), Stream.of(options))
                .toArray();
        return (Double) Speckless.measure("assess", img(), all).get(0).get(figure);
    }

    public Plane plane() {
        return Plane.of(pixels, 0, width, height);
    }

    public Img<FloatType> img() {
        return ArrayImgs.floats(pixels.clone(), width, height);
    }

    public FloatProcessor processor() {
        return new FloatProcessor(width, height, pixels.clone());
    }

    public Path save(Path path) {
        assertThat(new ij.io.FileSaver(new ImagePlus("", processor())).saveAsTiff(path.toString()))
                .isTrue();
        return path;
    }

    public void assertEquals(Picture expected) {
        assertCloseTo(expected, 0);
    }

    public void assertCloseTo(Picture expected, double relativeError) {
        assertCloseTo(expected, relativeError, 0);
    }

    public void assertCloseTo(Picture expected, double relativeError, double absoluteError) {
        assertThat(List.of(width, height)).isEqualTo(List.of(expected.width, expected.height));
        for (int i = 0; i < pixels.length; i++) {
            float wanted = expected.pixels[i];
            boolean close = Float.isFinite(wanted)
                    && Math.abs(pixels[i] - wanted) <= relativeError * Math.abs(wanted) + absoluteError;
            if (!close && Float.compare(pixels[i], wanted) != 0) {
                throw new AssertionError(
                        "At %d, %d: expected %s but was %s".formatted(i % width, i / width, wanted, pixels[i]));
            }
        }
    }
}
