package org.speckless.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imagej.ImgPlus;
import net.imagej.axis.Axes;
import net.imagej.axis.CalibratedAxis;
import net.imagej.axis.DefaultLinearAxis;
import net.imglib2.RandomAccess;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.speckless.Speckless;
import org.speckless.host.ImagePlusImg;
import org.speckless.testing.CommandLine;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;

/** Scripts on stacks whose planes are read only when they are asked for. */
class VirtualStackTest {
    private static ImagePlus virtual(int size, IntFunction<ImageProcessor> read) {
        ImageProcessor first = read.apply(1);
        return new ImagePlus("virtual", new VirtualStack(first.getWidth(), first.getHeight(), size) {
            @Override
            public ImageProcessor getProcessor(int position) {
                return read.apply(position);
            }
        });
    }

    private static List<Float> values(Object image) {
        List<Float> values = new ArrayList<>();
        ((Img<?>) image).forEach(pixel -> values.add(((RealType<?>) pixel).getRealFloat()));
        return values;
    }

    @ParameterizedTest
    @ValueSource(strings = {"8-bit", "16-bit", "32-bit", "RGB"})
    void aVirtualStackHasThePixelsOfItsFile(String type, @TempDir Path folder) throws Exception {
        ImagePlus loaded = IJ.createImage("scene", type + " noise", 23, 17, 4);
        List<Float> expected = new ArrayList<>();
        for (int position = 1; position <= 4; position++) {
            ImageProcessor plane = loaded.getStack().getProcessor(position);
            for (int colour = 0; colour < plane.getNChannels(); colour++) {
                for (float value : (float[]) plane.toFloat(colour, null).getPixels()) {
                    expected.add(value);
                }
            }
        }
        IJ.saveAsTiff(loaded, folder + "/scene.tif");
        ImagePlus virtual = IJ.openVirtual(folder + "/scene.tif");
        assertThat(values(ImagePlusImg.of(virtual))).isEqualTo(expected);
        assertThat(values(ImagePlusImg.of(virtual).copy())).isEqualTo(expected);
        try (Context context = new Context(CommandService.class)) {
            assertThat(values(context.service(CommandService.class)
                            .run(MedianCommand.class, true, "input", virtual)
                            .get()
                            .getOutput("output")))
                    .isEqualTo(values(Speckless.run("median", loaded)));
        }
    }

    @Test
    void planesAreReadWhenAskedForAndOneAtATime() {
        AtomicInteger reads = new AtomicInteger();
        AtomicInteger place = new AtomicInteger();
        ImagePlus virtual = virtual(8, position -> {
            reads.incrementAndGet();
            place.set(position);
            IJ.wait(5);
            return Picture.noisy(5, 5, 1).map(value -> place.get()).processor();
        });
        reads.set(0);
        Img<?> img = ImagePlusImg.of(virtual);
        assertThat(reads).hasValue(0);
        assertThat(IntStream.range(0, 16).parallel().map(i -> {
                    RandomAccess<?> access = img.randomAccess();
                    return (int) ((FloatType) access.setPositionAndGet(2, 2, i % 8)).get() - i % 8;
                }))
                .containsOnly(1);
        assertThat(reads).hasValue(8);
    }

    /** Measures 160 MB of planes. */
    public static final class LargerThanMemory {
        public static void main(String[] arguments) {
            ImageProcessor plane = Picture.noisy(1000, 1000, 1).processor();
            ImagePlus virtual = virtual(40, position -> plane.duplicate());
            System.out.println(Speckless.measure("estimate", virtual, "region", "0,0,64,64", "scale", "intensity")
                            .size()
                    + " rows");
            try {
                Speckless.run("median", virtual);
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void aStackLargerThanMemoryIsMeasuredAndItsResultIsRefused(@TempDir Path folder) throws Exception {
        CommandLine run = CommandLine.launch(
                folder,
                InstalledImageJ.JAVA,
                "-Xmx80m",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                LargerThanMemory.class.getName());
        assertThat(run.succeeded().out()).contains("40 rows", "The result needs 152 MB");
    }

    @Test
    void theDatasetOfAClosedStackIsRefusedInWords() {
        ImagePlus image = IJ.createImage("scene", "32-bit noise", 20, 20, 3);
        class ImagePlusLoader extends AbstractList<FloatArray> {
            @Override
            public FloatArray get(int index) {
                return new FloatArray((float[]) image.getStack().getPixels(index + 1));
            }

            @Override
            public int size() {
                return image.getStackSize();
            }
        }
        var wrapped =
                new PlanarImg<FloatType, FloatArray>(new ImagePlusLoader(), new long[] {20, 20, 3}, new Fraction());
        wrapped.setLinkedType(new FloatType(wrapped));
        ImgPlus<?> dataset = new ImgPlus<>(
                wrapped,
                "scene",
                "XYZ"
                        .chars()
                        .mapToObj(letter -> new DefaultLinearAxis(Axes.get(Character.toString(letter)), "m", 1, 0))
                        .toArray(CalibratedAxis[]::new));
        assertThat(values(Speckless.run("median", dataset))).isEqualTo(values(Speckless.run("median", image)));
        image.flush();
        assertThatThrownBy(() -> Speckless.run("median", dataset)).hasMessageContaining("its window is closed");
    }
}
